/* Requests for the same thing share a run of their handler, so that polling costs little.
 *
 * Sharing never gives an old answer. A reply goes to the requests that had come before its run
 * began. Those that came later share the next run, unless the reply is `lasting`: that one is kept
 * until there is a notice for its id. All but sharing_forget belongs to the loop thread. */
#ifndef SERVER_HTTP_SHARING_H
#define SERVER_HTTP_SHARING_H

#include "http/exchange.h"

/* Returns NULL when out of memory. */
sharing *sharing_new(void);

/* Frees the table (or NULL), once no request is in it. */
void sharing_free(sharing *table);

/* On any thread: drops what is kept for `id`, and keeps nothing from a run that has begun. */
void sharing_forget(sharing *table, const char *id);

/* Fills in the reply, or the problem, if a lasting one is kept for the request. */
bool sharing_recall(exchange *self);

/* Returns true if a suspended request will be resumed with another's reply, or be named by
 * sharing_end. Otherwise the caller runs its handler, and then calls sharing_end. */
bool sharing_join(exchange *self);

/* Resumes those who shared the run that has ended. Returns the request whose handler must run next,
 * or NULL. */
exchange *sharing_end(exchange *self);

#endif
