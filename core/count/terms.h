/* What estimates of graphs and of numbers share: the terms of a request, and the form of a result.
 */
#ifndef CORE_COUNT_TERMS_H
#define CORE_COUNT_TERMS_H

#include <diamond/count.h>
#include <diamond/estimate.h>

typedef enum { ESTIMATE_AUTO, ESTIMATE_SAMPLING, ESTIMATE_ORACLE } estimate_algorithm;

typedef struct {
    dia_estimate_request request; /* with its defaults filled in */
    estimate_algorithm algorithm;
    uint64_t wanted_hits; /* by the stopping rule */
} estimate_terms;

/* Reads the algorithm, epsilon and delta. A bad one fails the run. */
estimate_terms terms_read(dia_run *run, const dia_estimate_request *request);

/* Returns what sampling may cost, beside an exact count of this cost. Both are in rough cycles. */
double terms_allowance(const estimate_terms *terms, double exact_cost);

/* Write the answer, from the time of the last wanted hit, or from an exact count. */
void terms_answer_by_time(const estimate_terms *terms, double time, dia_estimation *result);
void terms_answer_by_count(dia_total count, dia_estimation *result);

#endif
