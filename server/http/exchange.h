/* The life of one request:
 *
 *   headers -> route -> body (-> spool)* -> handler (-> wait -> handler)* -> reply (-> piece)*
 *
 * It belongs to the loop thread, except while its connection is suspended for an errand on the
 * pool. libmicrohttpd leaves a suspended connection alone, even when its client has gone, so the
 * errand has the exchange to itself and there is no lock. */
#ifndef SERVER_HTTP_EXCHANGE_H
#define SERVER_HTTP_EXCHANGE_H

#include "http/lane.h"
#include "http/linger.h"
#include "http/pump.h"
#include "http/route.h"

/* What all exchanges share. It is the `host` of the callbacks below. */
typedef struct {
    const http_route *routes;
    void *context;
    uint64_t max_upload;
    int spool_folder;

    pump pump;
    lane lanes[LANE_LOOP];
    waiting_room waiting;
    lingering lingering;
    bool stopping; /* refuse what has not reached its handler */
    size_t busy;   /* exchanges that are suspended, or that owe their handler's reply */
} exchange_host;

/* libmicrohttpd's callbacks for a request's first line, for its steps, and for its end. */
void *exchange_begin(void *host, const char *uri, struct MHD_Connection *connection);
enum MHD_Result exchange_step(void *host, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *piece,
                              size_t *piece_size, void **context);
void exchange_end(void *host, struct MHD_Connection *connection, void **context,
                  enum MHD_RequestTerminationCode reason);

#endif
