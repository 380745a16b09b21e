/* libmicrohttpd's callbacks, which take an exchange through its life. `server` is the http_server.
 */
#ifndef SERVER_HTTP_STEPS_H
#define SERVER_HTTP_STEPS_H

#include <microhttpd.h>

/* For a request's first line, for its steps, and for its end. */
void *exchange_begin(void *server, const char *uri, struct MHD_Connection *connection);
enum MHD_Result exchange_step(void *server, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *piece,
                              size_t *piece_size, void **context);
void exchange_end(void *server, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason);

/* For the peers: refuses an exchange whose client has used up its time. */
void exchange_too_slow(void *context);

#endif
