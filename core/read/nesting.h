/* The limit on nesting that GML, XML and JSON share. */
#ifndef CORE_READ_NESTING_H
#define CORE_READ_NESTING_H

#include "run/run.h"

#define MAX_NESTING 256

/* Fails the run for a level past the limit, and returns false. */
static inline bool nesting_refuse(dia_run *run, uint64_t line)
{
    run_fail_at(run, DIA_BAD_INPUT, line,
                "The file nests deeper than the limit of %d levels. Look for something that is "
                "never closed, or export the graph without its attributes.",
                MAX_NESTING);
    return false;
}

#endif
