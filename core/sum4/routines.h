/* The routines that search among numbers. A search's `numbers` is a dia_sum4. */
#ifndef CORE_SUM4_ROUTINES_H
#define CORE_SUM4_ROUTINES_H

#include "detect/search.h"

extern const routine SUM4_EXACT_ROUTINE;

#endif
