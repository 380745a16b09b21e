/* The context of one computation: its memory budget, threads, deadline, progress and failure. */
#ifndef DIAMOND_RUN_H
#define DIAMOND_RUN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    DIA_OK = 0,
    DIA_INVALID,   /* a request has a value that is unknown or out of range */
    DIA_NO_MEMORY, /* the budget, or the machine, has too little left */
    DIA_CANCELLED,
    DIA_TIMED_OUT,
    DIA_BAD_INPUT, /* a graph file is broken */
    DIA_AMBIGUOUS, /* a graph file has two likely readings */
    DIA_TOO_LARGE, /* a stated limit was passed */
    DIA_IO_ERROR,
    DIA_DISK_FULL,
    DIA_DAMAGED,  /* a stored graph fails its checks */
    DIA_INTERNAL, /* a self-check failed, so no answer is given */
} dia_status;

/* ---- Memory budgets ---- */

/* A limit on memory, shared by any number of runs and graphs on any threads. */
typedef struct dia_budget dia_budget;

/* Frees memory that is charged to a budget but not needed, such as a cached graph. It is called on
 * the thread whose allocation does not fit, and returns whether it freed anything. */
typedef bool dia_reclaimer(void *context);

/* Returns a budget of `limit` bytes, or NULL when out of memory. `reclaim` may be NULL. */
dia_budget *dia_budget_new(size_t limit, dia_reclaimer *reclaim, void *context);

/* Frees a budget (or NULL), once the runs and graphs charged to it are gone. */
void dia_budget_free(dia_budget *budget);

/* Returns the bytes charged at this moment. */
size_t dia_budget_used(const dia_budget *budget);

/* ---- Kernels ---- */

/* The instruction sets that the inner loops are written for. All give the same results. */
typedef enum {
    DIA_KERNELS_BEST = 0,
    DIA_KERNELS_PORTABLE,
    DIA_KERNELS_AVX2,
    DIA_KERNELS_AVX512,
} dia_kernels;

/* Returns the set that a run uses when it asks for `wanted`: that one if this CPU has it, and
 * otherwise the best that it has. Never returns DIA_KERNELS_BEST. */
dia_kernels dia_kernels_resolve(dia_kernels wanted);

/* Returns "best", "portable", "avx2" or "avx512", or NULL for any other value. */
const char *dia_kernels_name(dia_kernels kernels);

/* ---- Runs ---- */

/* A run serves one call at a time. Its first failure stays, and fails every later call on it.
 * Other threads may use only the functions below that say so. */
typedef struct dia_run dia_run;

typedef struct {
    dia_budget *budget;     /* default: no limit */
    unsigned threads;       /* the most that the run uses; default 1 */
    double timeout_seconds; /* counted from dia_run_new; default: none */
    dia_kernels kernels;
} dia_run_options;

typedef struct {
    const char *phase; /* a static string, such as "counting" */
    double fraction;   /* of that phase, from 0 to 1 */
    uint64_t work;     /* words and list entries read so far */
} dia_progress;

/* Returns a new run, or NULL when out of memory. `options` may be NULL. */
dia_run *dia_run_new(const dia_run_options *options);

/* Frees a run (or NULL). Graphs that it made live on. */
void dia_run_free(dia_run *run);

/* From any thread: makes the computation return DIA_CANCELLED within milliseconds. */
void dia_run_cancel(dia_run *run);

/* From any thread: lets the computation use `threads` from now on, kept between 1 and the number
 * in its options. Results never depend on it. */
void dia_run_set_threads(dia_run *run, unsigned threads);

/* From any thread: returns how far the computation is. */
dia_progress dia_run_progress(const dia_run *run);

/* Returns DIA_OK if a computation could go on with this run, and else why not: it has failed, was
 * cancelled or is out of time. For a caller that waits between calls. */
dia_status dia_run_check(dia_run *run);

/* Returns the cause and remedy of the run's failure as valid UTF-8, or "" if there was none. It
 * may quote the input. The text lives as long as the run. */
const char *dia_run_error(const dia_run *run);

/* Returns the line of the input, from 1, at which the run failed, or 0 if no line is at fault. */
uint64_t dia_run_error_line(const dia_run *run);

/* ---- OpenBLAS, one of the two back ends of matrix products ---- */

/* Checks that the OpenBLAS in use is safe on threads and gets a small product right: DIA_OK, or
 * DIA_INTERNAL with the remedy. Like any product, it sets OpenBLAS itself to one thread. */
dia_status dia_blas_check(dia_run *run);

/* Returns the name of the kernels that OpenBLAS chose for this CPU, such as "Haswell". */
const char *dia_blas_name(void);

#endif
