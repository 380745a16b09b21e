/* What stays of an exchange: its line in the log, and its part in the metrics. */
#ifndef SERVER_HTTP_RECORD_H
#define SERVER_HTTP_RECORD_H

#include "http/exchange.h"

/* On the loop: records an exchange that has ended. Its query and headers are never logged. */
void record_exchange(const exchange *self);

#endif
