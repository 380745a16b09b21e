/* 4-SUM: four numbers that add up to zero. Sums are exact over the whole 64-bit range. */
#ifndef DIAMOND_SUM4_H
#define DIAMOND_SUM4_H

#include <diamond/count.h>
#include <diamond/detect.h>
#include <diamond/estimate.h>

#define DIA_MAX_NUMBERS 100000000U /* in one array */

/* With one array, a solution is a set of four different positions in it. With four, it is one
 * position in each. Equal values at different positions count apart. */
typedef struct {
    size_t array_count; /* 1 or 4 */
    const int64_t *arrays[4];
    size_t lengths[4];
} dia_sum4;

/* Each function that takes numbers fails with DIA_INVALID on any other count of arrays, and with
 * DIA_TOO_LARGE on an array past DIA_MAX_NUMBERS. An empty array may be NULL. The same numbers and
 * request give the same result on any threads, and every witness has been checked.
 *
 * The requests and results are those of graphs. A witness's `vertices` are positions, from 0:
 * rising for one array, and by array for four. A request's `pattern` is not looked at, and
 * `product` and `through` must be NULL. Below, n is the longest length and t the number of
 * solutions. */

/* Checks a request without running it: DIA_OK, or DIA_INVALID with the choices that would do. */
dia_status dia_sum4_detect_check(dia_run *run, const dia_detect_request *request);

/* Looks for one solution, with the algorithm "auto", "exact" or "sensitive". The first two are
 * certain, and take about n^2 steps at most. The last takes about n^2 / t^(1/3), and fewer where t
 * passes n. Its "no" is certain for four arrays, and for one holds but for a chance of delta. */
dia_status dia_sum4_detect(dia_run *run, const dia_sum4 *numbers, const dia_detect_request *request,
                           dia_detection *result);

/* Counts the solutions, in O(n log n + d^2) steps for d different values, and O(n) memory for
 * each thread. */
dia_status dia_sum4_count(dia_run *run, const dia_sum4 *numbers, dia_total *count);

/* Checks a request without running it: DIA_OK, or DIA_INVALID with the choices that would do. */
dia_status dia_sum4_estimate_check(dia_run *run, const dia_estimate_request *request);

/* Estimates the number of solutions, with the algorithms and guarantees of dia_estimate. */
dia_status dia_sum4_estimate(dia_run *run, const dia_sum4 *numbers,
                             const dia_estimate_request *request, dia_estimation *result);

#endif
