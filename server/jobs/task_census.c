/* The task "census": the exact numbers of all eleven patterns. */
#include "jobs/exact_count.h"

static const field FIELDS[] = {{0}};

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    return check_no_pattern(spec, "counts all eleven patterns", why) &&
           check_no_algorithm(run, spec, why);
}

static json_t *counts_json(const dia_total counts[DIA_PATTERNS])
{
    json_t *json = json_object();
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        if (json_object_set_new(json, dia_pattern_name(pattern), total_json(counts[pattern]))) {
            json_decref(json);
            return NULL;
        }
    }
    return json;
}

static json_t *census(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    (void)spec;
    dia_total counts[DIA_PATTERNS];
    if (!exact_count(run, input, DIA_CENSUS, counts, why))
        return NULL;
    return json_pack("{s:o}", "counts", counts_json(counts));
}

const task CENSUS_TASK = {"census", FIELDS, check, .run_with_store = census};
