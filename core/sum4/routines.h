/* The routines that search among numbers. A search's `numbers` is a dia_sum4. */
#ifndef CORE_SUM4_ROUTINES_H
#define CORE_SUM4_ROUTINES_H

#include "detect/search.h"

extern const routine SUM4_EXACT_ROUTINE;
extern const routine SUM4_DRAW_FOUR_ROUTINE;
extern const routine SUM4_CANONICAL_ROUTINE;

/* The canonical algorithm without P = (1,1,1,1), for a team that has the exact pass. It bounds no
 * miss. */
extern const routine SUM4_CANONICAL_SAMPLES_ROUTINE;

#endif
