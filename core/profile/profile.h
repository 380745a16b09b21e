/* A profile from a given plan. */
#ifndef CORE_PROFILE_PROFILE_H
#define CORE_PROFILE_PROFILE_H

#include "profile/tables.h"

/* As dia_profile, with `own_bytes` as in tables_start. It releases the plan's arena on the way, to
 * make room for the sorting. */
dia_status profile_by_plan(const count_plan *plan, size_t own_bytes, dia_diamond_profile *result);

#endif
