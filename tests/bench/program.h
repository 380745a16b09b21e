/* What the programs that time the kernels share. */
#ifndef TESTS_BENCH_PROGRAM_H
#define TESTS_BENCH_PROGRAM_H

#include "run/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Returns a run with the kernels of that name, or NULL if memory is short. */
static inline dia_run *run_with_kernels(const char *name)
{
    dia_run_options options = {0};
    for (dia_kernels kernels = 0; dia_kernels_name(kernels); kernels++)
        if (strcmp(name, dia_kernels_name(kernels)) == 0)
            options.kernels = kernels;
    return dia_run_new(&options);
}

/* Frees the arena and its run, prints any failure, and returns the program's exit status. */
static inline int finish(arena *scratch)
{
    dia_run *run = scratch->run;
    dia_status status = arena_release(scratch);
    fputs(dia_run_error(run), stderr);
    dia_run_free(run);
    return status == DIA_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

#endif
