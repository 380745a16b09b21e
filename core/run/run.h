/* What the library's own code does with a run: fail it, poll it, and report to it. */
#ifndef CORE_RUN_RUN_H
#define CORE_RUN_RUN_H

#include <diamond/run.h>

#include <stdatomic.h>

#define RUN_ERROR_SIZE 1024

struct dia_run {
    dia_budget *budget; /* NULL for no limit */
    dia_kernels kernels;
    unsigned max_threads;
    double timeout_seconds, deadline; /* the deadline is on the monotonic clock */
    const char *timeout_advice;       /* a static string, or NULL for the usual one */

    atomic_uint threads;
    atomic_bool cancelled;
    _Atomic(const char *) phase;
    _Atomic double fraction;
    _Atomic uint64_t work;

    /* The thread that moves `status` from DIA_OK writes the two fields after it. */
    _Atomic dia_status status;
    uint64_t error_line;
    char error[RUN_ERROR_SIZE];
};

/* Fails the run, unless it has failed already, and returns its status. The message names the cause
 * and the remedy in whole sentences. Any of the run's threads may call it. */
dia_status run_fail(dia_run *run, dia_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* As run_fail, for a fault at `line` of the input. */
dia_status run_fail_at(dia_run *run, dia_status status, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Returns the run's first failure, or DIA_OK. */
static inline dia_status run_status(const dia_run *run)
{
    return atomic_load_explicit(&run->status, memory_order_relaxed);
}

/* Returns whether to stop: the run has failed, was cancelled or is out of time. It reads the
 * clock, so long loops call it every few microseconds at most, and every millisecond at least. */
bool run_stopped(dia_run *run);

/* Starts a phase. `name` is a static string. */
void run_phase(dia_run *run, const char *name);

/* Says how much of the phase is done. */
void run_advance(dia_run *run, double fraction);

/* Counts `steps` words or list entries as read. */
static inline void run_add_work(dia_run *run, uint64_t steps)
{
    atomic_fetch_add_explicit(&run->work, steps, memory_order_relaxed);
}

static inline uint64_t run_work(const dia_run *run)
{
    return atomic_load_explicit(&run->work, memory_order_relaxed);
}

/* Counts one thread's work, and polls the run only after a good deal of it. Start one as
 * `meter steps = {.run = run}`, and end with meter_flush. */
typedef struct {
    dia_run *run;
    uint64_t pending;
} meter;

static inline void meter_flush(meter *steps)
{
    run_add_work(steps->run, steps->pending);
    steps->pending = 0;
}

/* Counts `more` steps, and returns whether the run has stopped. */
static inline bool meter_stopped(meter *steps, uint64_t more)
{
    steps->pending += more;
    if (steps->pending < 1U << 18)
        return false;
    meter_flush(steps);
    return run_stopped(steps->run);
}

#endif
