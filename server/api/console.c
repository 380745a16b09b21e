/* / and /web/{id}: the console's files. They are in memory, so these run on the loop. */
#include "api/handlers.h"
#include "base/array.h"
#include "http/accept.h"
#include "web/files.h"

#include <microhttpd.h>

/* Nothing from another host, nothing inline, and no way to turn a string into markup. */
#define POLICY                                                                                     \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; "        \
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "            \
    "require-trusted-types-for 'script'"

static const char *content_type_of(const web_file *file)
{
    static const char *const TYPES[][2] = {{".html", "text/html; charset=utf-8"},
                                           {".js", "text/javascript; charset=utf-8"},
                                           {".css", "text/css; charset=utf-8"},
                                           {".svg", "image/svg+xml"}};
    const char *ending = strrchr(file->name, '.');
    for (size_t i = 0; ending && i < LENGTH(TYPES); i++)
        if (strcmp(ending, TYPES[i][0]) == 0)
            return TYPES[i][1];
    return "text/plain; charset=utf-8";
}

static bool send_file(const char *name, const http_request *request, http_reply *reply,
                      problem *why)
{
    const web_file *file = WEB_FILES;
    while (file->name && strcmp(file->name, name) != 0)
        file++;
    if (!file->name)
        return fail(why, PROBLEM_NOT_FOUND, "The console has no file %s. Load its page again.",
                    name);

    const char *cached = http_header(request, MHD_HTTP_HEADER_IF_NONE_MATCH);
    bool gzipped = accept_rank(http_header(request, MHD_HTTP_HEADER_ACCEPT_ENCODING), "gzip") > 0;
    web_bytes bytes = gzipped ? file->gzipped : file->plain;
    reply->status = cached && strstr(cached, file->etag) ? MHD_HTTP_NOT_MODIFIED : MHD_HTTP_OK;
    reply->content_type = content_type_of(file);
    reply->body = bytes.begin;
    reply->length = (uintptr_t)bytes.end - (uintptr_t)bytes.begin;
    if (gzipped)
        http_reply_header(reply, MHD_HTTP_HEADER_CONTENT_ENCODING, "gzip");
    http_reply_header(reply, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ACCEPT_ENCODING);
    http_reply_header(reply, MHD_HTTP_HEADER_ETAG, file->etag);
    http_reply_header(reply, MHD_HTTP_HEADER_CACHE_CONTROL, "no-cache");
    http_reply_header(reply, "Content-Security-Policy", POLICY);
    return true;
}

bool get_console(void *context, http_request *request, http_reply *reply, problem *why)
{
    (void)context;
    return send_file(request->id[0] ? request->id : "index.html", request, reply, why);
}
