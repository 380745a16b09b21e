#include "http/answer.h"

#include "http/stream.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

#define RETRY_SECONDS "1"

/* Keeps only the stream, which is closed with the exchange. */
static bool replace_by_problem(exchange *self)
{
    http_reply *reply = &self->reply;
    free(reply->allocated);
    *reply = (http_reply){.stream = reply->stream};
    problem ignored = {0};
    if (!http_reply_json(reply, problem_status(&self->why), problem_json(&self->why), &ignored))
        return false;
    reply->content_type = "application/problem+json";
    if (reply->status == MHD_HTTP_UNAUTHORIZED)
        http_reply_header(reply, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
    if (reply->status == MHD_HTTP_METHOD_NOT_ALLOWED)
        http_reply_header(reply, MHD_HTTP_HEADER_ALLOW, self->allowed.text);
    if (reply->status == MHD_HTTP_TOO_MANY_REQUESTS ||
        reply->status == MHD_HTTP_SERVICE_UNAVAILABLE)
        http_reply_header(reply, MHD_HTTP_HEADER_RETRY_AFTER, RETRY_SECONDS);
    return true;
}

static bool complete_reply(exchange *self)
{
    const http_server *server = self->server;
    http_reply *reply = &self->reply;
    if (exchange_has_failed(self) && !replace_by_problem(self))
        return false;
    if (reply->content_type)
        http_reply_header(reply, MHD_HTTP_HEADER_CONTENT_TYPE, reply->content_type);
    if (reply->location[0]) {
        char location[TEXT_ITEM_SIZE + sizeof reply->location];
        snprintf(location, sizeof location, "%s%s", server->options.base_path, reply->location);
        http_reply_header(reply, MHD_HTTP_HEADER_LOCATION, location);
    }
    /* Replies quote users' text, which a browser must never take for a page. */
    http_reply_header(reply, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    http_reply_header(reply, "X-Request-Id", self->id);
    if (self->peer->spare || server->phase != HTTP_SERVING)
        http_reply_header(reply, MHD_HTTP_HEADER_CONNECTION, "close");
    access_share(server->options.access, &self->request, reply);
    return true;
}

enum MHD_Result answer(exchange *self)
{
    const http_reply *reply = &self->reply;
    self->stage = AT_REPLY;
    self->peer->awaited = false;
    if (!complete_reply(self))
        return MHD_NO;
    struct MHD_Response *response =
        reply->stream && !exchange_has_failed(self)
            ? stream_begin(self)
            : MHD_create_response_from_buffer(reply->length, (void *)reply->body,
                                              MHD_RESPMEM_PERSISTENT);
    if (!response)
        return MHD_NO;
    enum MHD_Result result = MHD_YES;
    for (size_t i = 0; i < reply->header_count && result == MHD_YES; i++)
        result = MHD_add_response_header(response, reply->headers[i].name, reply->headers[i].value);
    if (result == MHD_YES)
        result = MHD_queue_response(self->request.connection, reply->status, response);
    MHD_destroy_response(response);
    return result;
}

void answer_out_of_turn(exchange *self)
{
    const http_reply *reply = &self->reply;
    if (!complete_reply(self))
        return;
    char head[160];
    snprintf(head, sizeof head, "HTTP/1.1 %u %s\r\nConnection: close\r\nContent-Length: %zu\r\n",
             reply->status, MHD_get_reason_phrase_for(reply->status), reply->length);
    buffer text = {0};
    buffer_print(&text, head);
    for (size_t i = 0; i < reply->header_count; i++) {
        buffer_print(&text, reply->headers[i].name);
        buffer_print(&text, ": ");
        buffer_print(&text, reply->headers[i].value);
        buffer_print(&text, "\r\n");
    }
    buffer_print(&text, "\r\n");
    buffer_add(&text, reply->body, reply->length);
    if (!text.failed)
        send(self->peer->socket, text.text, text.length, MSG_DONTWAIT);
    free(text.text);
}
