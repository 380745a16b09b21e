/* The URL of a database, which may hold a password. */
#ifndef SERVER_STORE_POSTGRES_URL_H
#define SERVER_STORE_POSTGRES_URL_H

#include "base/problem.h"

/* Refuses, without quoting it, a URL that is malformed. Also refuses one in which libpq would take
 * a piece of the password for a host, a port or a name, since its messages quote those. */
bool url_check(const char *url, problem *why);

#endif
