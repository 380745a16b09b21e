/* The routines that search graphs. Each has a file of its own. */
#ifndef CORE_DETECT_ROUTINES_H
#define CORE_DETECT_ROUTINES_H

#include "detect/search.h"

/* For diamonds. */
extern const routine EXACT_ROUTINE;
extern const routine IS_V_IN_DIAMOND_ROUTINE; /* at the request's `through` */
extern const routine FIND_VERTEX_IN_DIAMOND_ROUTINE;
extern const routine EARLY_VERTEX_ROUTINE; /* the same, until another sweep is well on its way */
extern const routine FIND_HEAVY_ROUTINE;
extern const routine FIND_DEG3_VERTEX_ROUTINE;

/* For every pattern with a modular test: all but the clique and the independent set. */
extern const routine ALGEBRAIC_ROUTINE;
extern const routine SENSITIVE_DETECTION_ROUTINE;

/* For every pattern but the diamond, with or without `through`. */
extern const routine DIRECT_ROUTINE;

#endif
