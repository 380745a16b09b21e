#include "environment.h"

#include <stdbool.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <unistd.h>

static bool set_if_absent(const char *name, const char *value)
{
    return !getenv(name) && setenv(name, value, 0) == 0;
}

void environment_settle(char **argv)
{
    /* An idle OpenMP thread spins for milliseconds. When it shares a core with the thread that it
     * waits for, a short job takes three times as long. */
    bool changed = !getenv("OMP_WAIT_POLICY") && set_if_absent("GOMP_SPINCOUNT", "2000");
    /* Products run on the job's own threads, so OpenBLAS need start none. */
    changed |= set_if_absent("OPENBLAS_NUM_THREADS", "1");

    const char *program = (const char *)getauxval(AT_EXECFN); // NOLINT(performance-no-int-to-ptr)
    if (changed && program)
        execv(program, argv);
}
