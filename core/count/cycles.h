#ifndef CORE_COUNT_CYCLES_H
#define CORE_COUNT_CYCLES_H

#include "count/plan.h"

#include <diamond/count.h>

/* Counts the 4-cycles, induced or not, on the run's threads. O(m^1.5) time; O(n) memory a thread.
 */
dia_status count_cycles(const count_plan *plan, dia_total *cycles);

#endif
