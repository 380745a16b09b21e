/* From a reply or a problem to libmicrohttpd's response. On the loop thread. */
#ifndef SERVER_HTTP_RESPOND_H
#define SERVER_HTTP_RESPOND_H

#include "http/route.h"

#include <microhttpd.h>

/* Sends a reply, whose body must last until the request is completed. If it is a stream,
 * its bytes are asked of `read_stream`. */
enum MHD_Result respond(struct MHD_Connection *connection, const http_reply *reply,
                        MHD_ContentReaderCallback read_stream, void *context);

/* Sends a problem. `allowed` lists the methods for a 405. */
enum MHD_Result respond_with_problem(struct MHD_Connection *connection, const problem *why,
                                     const char *allowed);

#endif
