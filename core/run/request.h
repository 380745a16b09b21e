/* Checks of a request's fields. Each fails the run with DIA_INVALID, naming what would do. */
#ifndef CORE_RUN_REQUEST_H
#define CORE_RUN_REQUEST_H

#include "run/run.h"

/* Returns the place of `given` among `choices`, which end with NULL. The first is the default: it
 * is also returned for a NULL, and on failure. */
size_t request_choice(dia_run *run, const char *field, const char *given,
                      const char *const *choices);

/* Checks that `value` is below 1, and positive or else 0 for the default. Returns the status. */
dia_status request_fraction(dia_run *run, const char *field, double value);

/* Writes "a, b or c" for `names`, which end with NULL, cut to fit. Returns `text`. */
const char *request_list(char *text, size_t size, const char *const *names);

#endif
