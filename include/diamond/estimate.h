/* Approximate counts, with a guarantee. */
#ifndef DIAMOND_ESTIMATE_H
#define DIAMOND_ESTIMATE_H

#include <diamond/pattern.h>

#define DIA_ESTIMATE_EPSILON 0.05
#define DIA_ESTIMATE_DELTA 0.01

typedef struct {
    dia_pattern pattern;
    const char *algorithm; /* "auto" (the default), "sampling" or "oracle" */
    uint64_t seed;
    double epsilon;      /* relative error, below 1; default DIA_ESTIMATE_EPSILON */
    double delta;        /* chance of a larger error, below 1; default DIA_ESTIMATE_DELTA */
    const char *product; /* for "oracle", as in dia_detect_request */
} dia_estimate_request;

typedef struct {
    double estimate;
    double low, high; /* the count lies between them, but for a chance of delta */
    bool exact;       /* an exact count came cheaper than the samples, and this is it */
    uint64_t samples;
    const char *algorithm; /* the routine that gave the number: a static string */
    bool has_witness;
    dia_witness witness;
    bool empirical; /* the guarantee rests on measured constants, not on a proof */
} dia_estimation;

/* Checks a request without running it: DIA_OK, or DIA_INVALID with the choices that would do. */
dia_status dia_estimate_check(dia_run *run, const dia_estimate_request *request);

/* Estimates the number of copies to within a factor 1 +- epsilon, with chance 1 - delta, on any
 * graph. The same graph and request give the same result on any threads and kernels. It costs at
 * most a small multiple of dia_count, and far less where copies are plentiful. "oracle" is the
 * paper's reduction: it is far slower, and its guarantee is empirical. */
dia_status dia_estimate(dia_run *run, const dia_graph *graph, const dia_estimate_request *request,
                        dia_estimation *result);

#endif
