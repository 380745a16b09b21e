#include "jobs/runs.h"

#include <omp.h>

dia_run *run_open(const dia_run_options *options, problem *why)
{
    dia_run *run = dia_run_new(options);
    if (!run)
        fail_without_memory(why);
    return run;
}

/* OpenMP keeps a team for each thread that has ever led one. In time that is every thread of the
 * pool, and on a large machine the idle teams would come to thousands of threads. */
void run_close(dia_run *run)
{
    dia_run_free(run);
    omp_pause_resource_all(omp_pause_soft);
}
