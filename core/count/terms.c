#include "count/terms.h"

#include "count/stopping.h"
#include "run/request.h"

static const char *const ALGORITHMS[] = {
    [ESTIMATE_AUTO] = "auto", [ESTIMATE_SAMPLING] = "sampling", [ESTIMATE_ORACLE] = "oracle", NULL};

estimate_terms terms_read(dia_run *run, const dia_estimate_request *request)
{
    estimate_terms terms = {*request, .algorithm = (estimate_algorithm)request_choice(
                                          run, "algorithm", request->algorithm, ALGORITHMS)};
    request_fraction(run, "epsilon", request->epsilon);
    if (request_fraction(run, "delta", request->delta))
        return terms;
    if (request->epsilon == 0)
        terms.request.epsilon = DIA_ESTIMATE_EPSILON;
    if (request->delta == 0)
        terms.request.delta = DIA_ESTIMATE_DELTA;
    terms.wanted_hits = stopping_hits(terms.request.epsilon, terms.request.delta);
    return terms;
}

double terms_allowance(const estimate_terms *terms, double exact_cost)
{
    /* Whoever names sampling gets it, even on an input so small that counting is far cheaper. */
    return terms->algorithm == ESTIMATE_AUTO ? exact_cost / 2 : 16 * exact_cost + 1e8;
}

void terms_answer_by_time(const estimate_terms *terms, double time, dia_estimation *result)
{
    result->estimate = (double)(terms->wanted_hits - 1) / time;
    result->low = result->estimate / (1 + terms->request.epsilon);
    result->high = result->estimate / (1 - terms->request.epsilon);
    result->algorithm = ALGORITHMS[ESTIMATE_SAMPLING];
}

void terms_answer_by_count(dia_total count, dia_estimation *result)
{
    result->estimate = result->low = result->high = (double)count;
    result->exact = true;
    result->algorithm = "exact";
}
