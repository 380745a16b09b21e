/* All that is decided by a request's headers. On the loop thread. */
#ifndef SERVER_HTTP_ADMIT_H
#define SERVER_HTTP_ADMIT_H

#include "http/exchange.h"

/* Readies the exchange for its body and its handler, and returns true. Or else it fails the
 * exchange, or fills in the reply itself. */
bool admit(exchange *self, const char *method, const char *path);

#endif
