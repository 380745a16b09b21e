/* The task "list": copies of the pattern, as the job's rows. */
#include "jobs/task.h"

static const field FIELDS[] = {
    {FIELD(limit, read_positive), .fallback = JSON_OF(DIA_LIST_LIMIT)},
    {FIELD(order, read_string), .fallback = "\"any\""},
    {FIELD(through, read_vertex), .optional = true},
    {0},
};

static dia_list_request request_of(const job_spec *spec, const dia_vertex *through)
{
    return (dia_list_request){
        .pattern = spec->pattern,
        .limit = spec->limit,
        .order = spec->order,
        .seed = spec->seed,
        .through = through,
    };
}

static bool check(dia_run *run, const job_spec *spec, problem *why)
{
    dia_vertex any = 0;
    dia_list_request request = request_of(spec, spec->through ? &any : NULL);
    return check_no_algorithm(run, spec, why) && succeeded(dia_list_check(run, &request), run, why);
}

static json_t *list(dia_run *run, const task_input *input, const job_spec *spec, problem *why)
{
    dia_list_request request = request_of(spec, input->through);
    row_set rows = {.run = run, .graph = input->graph, .pattern = spec->pattern};
    json_t *result = NULL;
    if (succeeded(dia_list(run, input->graph, &request, &rows.listing), run, why) &&
        task_add_rows(input, &rows, why))
        result = json_pack("{s:I, s:b}", "listed", (json_int_t)rows.listing.count, "complete",
                           rows.listing.complete);
    dia_listing_free(&rows.listing);
    return result;
}

const task LIST_TASK = {"list", FIELDS, check, .run_with_store = list};
