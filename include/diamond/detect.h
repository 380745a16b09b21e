/* Is there a copy of a pattern, and where? */
#ifndef DIAMOND_DETECT_H
#define DIAMOND_DETECT_H

#include <diamond/pattern.h>

#define DIA_DETECT_DELTA 1e-6

typedef struct {
    dia_pattern pattern;
    /* "auto" (the default) or "exact"; or the paper's "sensitive", "heavy", "light", "deg3",
     * "vertex", "combinatorial" or "algebraic", each of which runs alone. */
    const char *algorithm;
    uint64_t seed;
    double delta;              /* the largest chance of a false "no"; default DIA_DETECT_DELTA */
    const char *product;       /* matrix products by "bits" or "blas"; default "auto", the faster */
    const dia_vertex *through; /* a vertex that the copy must have; default: none */
} dia_detect_request;

typedef struct {
    bool found;
    dia_witness witness;     /* if found; it has been checked against the graph */
    bool certain;            /* false only for a "no" from a randomised algorithm */
    double miss_probability; /* at most delta, and 0 if certain */
    const char *algorithm;   /* the routine that decided: a static string */
} dia_detection;

/* Checks a request without running it: DIA_OK, or DIA_INVALID with the choices that would do. */
dia_status dia_detect_check(dia_run *run, const dia_detect_request *request);

/* Looks for one copy, and stops at the first. The same graph and request give the same result on
 * any threads and kernels. With "auto" or "exact", a diamond takes O(m^1.5) time and O(n + m)
 * memory. */
dia_status dia_detect(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                      dia_detection *result);

#endif
