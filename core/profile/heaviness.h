/* Bounds on the paper's r_max, the largest clique that holds three vertices of a diamond. That is
 * the largest clique on any chord. */
#ifndef CORE_PROFILE_HEAVINESS_H
#define CORE_PROFILE_HEAVINESS_H

#include "profile/tables.h"

/* Returns the steps that the search gets: a small share of the profile's, and enough to settle a
 * small graph. It depends on the graph alone. */
uint64_t heaviness_allowance(const profile_tables *tables);

/* Sets `heaviness_low` and lowers `heaviness_high`, after tables_settle, by a search of about
 * `allowance` steps. They meet unless the steps run out. */
dia_status heaviness_bound(const profile_tables *tables, uint64_t allowance,
                           dia_diamond_profile *result);

#endif
