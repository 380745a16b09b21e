/* The task "profile": the paper's measures, and the diamonds by vertex and by edge as rows. */
#include "jobs/task.h"

static const field FIELDS[] = {{0}};

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    return check_no_pattern(spec, "describes diamonds alone", why) &&
           check_no_algorithm(run, spec, why);
}

static json_t *result_of(const dia_diamond_profile *answer)
{
    /* clang-format off */
    return json_pack("{s:o, s:I, s:I, s:I, s:{s:I, s:I}}",
                     "count", total_json(answer->count),
                     "vertices_in_diamonds", (json_int_t)answer->vertices_in_diamonds,
                     "deg3_vertices", (json_int_t)answer->deg3_vertices,
                     "chords", (json_int_t)answer->chords,
                     "heaviness", "low", (json_int_t)answer->heaviness_low,
                                  "high", (json_int_t)answer->heaviness_high);
    /* clang-format on */
}

static json_t *profile(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    (void)spec;
    row_set rows = {.run = run, .graph = input->graph};
    json_t *result = NULL;
    if (succeeded(dia_profile(run, input->graph, &rows.profile), run, why) &&
        task_add_rows(input, &rows, why))
        result = result_of(&rows.profile);
    dia_profile_free(&rows.profile);
    return result;
}

const task PROFILE_TASK = {"profile", FIELDS, check, .check_size = dia_profile_check,
                           .run_with_store = profile};
