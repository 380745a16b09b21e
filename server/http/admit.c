#include "http/admit.h"

#include "http/router.h"

#include <stdio.h>

#define OWNED_PATHS "/v1/"
#define ID_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-"

/* A proxy's id is kept, so that its log and ours can be joined. */
static void label(exchange *self, const char *method, const char *path)
{
    const char *given = http_header(&self->request, "X-Request-Id");
    size_t length = given ? strspn(given, ID_CHARACTERS) : 0;
    if (length > 0 && length < sizeof self->id && !given[length])
        memcpy(self->id, given, length + 1);
    strncat(self->method, method, sizeof self->method - 1);
    strncat(self->path, path, sizeof self->path - 1);
}

/* Returns what follows the base path, or NULL if `path` is outside it. */
static const char *below(const char *base, const char *path)
{
    const char *rest = strncmp(path, base, strlen(base)) == 0 ? path + strlen(base) : NULL;
    return rest && (rest[0] == '/' || !rest[0]) ? rest : NULL;
}

/* A request with no token learns nothing of the routes, so that fault comes before theirs. */
static bool find_route(exchange *self, const char *method, const char *path)
{
    const http_options *options = &self->server->options;
    const char *inner = below(options->base_path, path);
    problem lost = {0};
    self->route = router_find(options->routes, method, inner ? inner : path, &self->request,
                              &self->allowed, &lost);
    if (!inner && options->base_path[0] && !(self->route && self->route->probe)) {
        self->route = NULL;
        return fail(&self->why, PROBLEM_NOT_FOUND,
                    "This daemon is served under %s/. Begin the path with that, or have the proxy "
                    "keep it.",
                    options->base_path);
    }
    if (inner && strncmp(inner, OWNED_PATHS, strlen(OWNED_PATHS)) == 0 &&
        !access_identify(options->access, &self->request, &self->why))
        return false;
    return self->route || fail(&self->why, lost.kind, "%s", lost.detail);
}

static bool has_room(exchange *self)
{
    if (self->route->intake)
        exchange_refuse_from(self, HTTP_DRAINING);
    if (self->route->probe)
        return !exchange_has_failed(self);
    exchange_refuse_from(self, HTTP_CLOSING);
    if (!peer_take_place(self->peer))
        fail(&self->why, PROBLEM_UNAVAILABLE,
             "The daemon is at its limit of %u connections. Try again soon, or raise "
             "--max-connections.",
             self->server->peers.limit);
    return !exchange_has_failed(self);
}

/* The console's links are relative, so its page must end with a slash. */
static bool redirect_bare_base(exchange *self, const char *path)
{
    if (strcmp(path, self->server->options.base_path) != 0)
        return false;
    self->reply.status = MHD_HTTP_PERMANENT_REDIRECT;
    snprintf(self->reply.location, sizeof self->reply.location, "/");
    return true;
}

bool admit(exchange *self, const char *method, const char *path)
{
    const http_options *options = &self->server->options;
    http_request *request = &self->request;
    problem *why = &self->why;
    label(self, method, path);
    if (exchange_has_failed(self) || !access_check_source(options->access, request, why) ||
        access_answer_preflight(request, method, &self->reply) || redirect_bare_base(self, path))
        return false;
    return find_route(self, method, path) && has_room(self) &&
           router_read_query(self->route, request->connection, request, why) &&
           (!self->route->screen || self->route->screen(request, why)) &&
           body_begin(&self->body, request->connection, self->route->body, options->max_upload,
                      options->spool_folder, why);
}
