#ifndef CORE_COUNT_CENSUS_H
#define CORE_COUNT_CENSUS_H

#include "count/plan.h"

#include <diamond/count.h>

/* Count one pattern, and all, in a planned graph, on the run's threads. */
dia_status census_one(const count_plan *plan, dia_pattern pattern, dia_total *count);
dia_status census_all(const count_plan *plan, dia_total counts[DIA_PATTERNS]);

#endif
