/* An exchange's reply or problem, on its way to the client. On the loop thread. */
#ifndef SERVER_HTTP_ANSWER_H
#define SERVER_HTTP_ANSWER_H

#include "http/exchange.h"

/* Hands libmicrohttpd the reply, or the problem if the exchange has failed. */
enum MHD_Result answer(exchange *self);

/* Writes the problem straight to the socket, as far as it fits at once. In the middle of a request
 * libmicrohttpd would not send it. */
void answer_out_of_turn(exchange *self);

#endif
