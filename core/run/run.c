#include "run/run.h"

#include "run/utf8.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

dia_run *dia_run_new(const dia_run_options *options)
{
    dia_run_options given = options ? *options : (dia_run_options){0};
    dia_run *run = calloc(1, sizeof *run);
    if (!run)
        return NULL;
    run->budget = given.budget;
    run->kernels = given.kernels;
    run->max_threads = given.threads ? given.threads : 1;
    run->threads = run->max_threads;
    run->timeout_seconds = given.timeout_seconds;
    run->deadline = given.timeout_seconds > 0 ? now() + given.timeout_seconds : INFINITY;
    run->phase = "starting";
    return run;
}

void dia_run_free(dia_run *run)
{
    free(run);
}

void dia_run_cancel(dia_run *run)
{
    run->cancelled = true;
}

void dia_run_set_threads(dia_run *run, unsigned threads)
{
    if (threads > run->max_threads)
        threads = run->max_threads;
    run->threads = threads ? threads : 1;
}

dia_progress dia_run_progress(const dia_run *run)
{
    return (dia_progress){.phase = run->phase, .fraction = run->fraction, .work = run->work};
}

const char *dia_run_error(const dia_run *run)
{
    return run->error;
}

uint64_t dia_run_error_line(const dia_run *run)
{
    return run->error_line;
}

__attribute__((format(printf, 4, 0))) static void
record_failure(dia_run *run, dia_status status, uint64_t line, const char *format, va_list values)
{
    dia_status none = DIA_OK;
    if (!atomic_compare_exchange_strong(&run->status, &none, status))
        return;
    run->error_line = line;
    vsnprintf(run->error, sizeof run->error, format, values);
    utf8_mend(run->error);
}

dia_status run_fail(dia_run *run, dia_status status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    record_failure(run, status, 0, format, values);
    va_end(values);
    return run_status(run);
}

dia_status run_fail_at(dia_run *run, dia_status status, uint64_t line, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    record_failure(run, status, line, format, values);
    va_end(values);
    return run_status(run);
}

bool run_stopped(dia_run *run)
{
    if (atomic_load_explicit(&run->cancelled, memory_order_relaxed))
        run_fail(run, DIA_CANCELLED, "The computation was cancelled.");
    else if (run->timeout_seconds > 0 && now() > run->deadline)
        run_fail(run, DIA_TIMED_OUT, "The computation did not end within its %g seconds. %s",
                 run->timeout_seconds,
                 run->timeout_advice ? run->timeout_advice : "Raise timeout_seconds.");
    return run_status(run) != DIA_OK;
}

dia_status dia_run_check(dia_run *run)
{
    return run_stopped(run) ? run_status(run) : DIA_OK;
}

void run_phase(dia_run *run, const char *name)
{
    run->fraction = 0;
    run->phase = name;
}

void run_advance(dia_run *run, double fraction)
{
    atomic_store_explicit(&run->fraction, fraction < 1 ? fraction : 1, memory_order_relaxed);
}
