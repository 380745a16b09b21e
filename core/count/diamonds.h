#ifndef CORE_COUNT_DIAMONDS_H
#define CORE_COUNT_DIAMONDS_H

#include "count/plan.h"

#include <diamond/count.h>

/* Counts the diamonds of a planned graph, on the run's threads. */
dia_status count_diamonds(dia_run *run, const count_plan *plan, dia_total *diamonds);

#endif
