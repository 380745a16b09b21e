/* Lets a client hear an early refusal. Many clients send the whole body before they read, and a
 * socket that is closed with bytes unread resets the connection, which takes the reply with it. So
 * the socket is kept for a few seconds, and what arrives is thrown away. On the loop thread. */
#ifndef SERVER_HTTP_LINGER_H
#define SERVER_HTTP_LINGER_H

#include <uv.h>

/* For so long, the rest of a refused body is read and ignored. */
#define LINGER_SECONDS 5

typedef struct {
    uv_loop_t *loop;
    unsigned free_places;
} lingering;

/* Drains a copy of `socket` if there is a place for it. The caller closes its own as usual. */
void linger(lingering *all, int socket);

#endif
