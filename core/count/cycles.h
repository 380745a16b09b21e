#ifndef CORE_COUNT_CYCLES_H
#define CORE_COUNT_CYCLES_H

#include "count/share.h"

#include <diamond/count.h>

/* Counts the 4-cycles, induced or not, whose most senior vertex is in the share. O(m^1.5) time;
 * O(n) memory a thread. */
dia_status count_cycles(const count_plan *plan, rank_share ranks, dia_total *cycles);

#endif
