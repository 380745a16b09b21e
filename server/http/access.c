#include "http/access.h"

#include <microhttpd.h>
#include <stdio.h>

#define BEARER "Bearer "
#define LOCALHOST "localhost"

/* ---- Hosts ---- */

/* Returns the length of HOST or HOST:PORT without the port, and without a last dot. */
static size_t name_length(const char *host)
{
    size_t length = strcspn(host, ":");
    return length - (length > 0 && host[length - 1] == '.');
}

static bool same_name(const char *a, const char *b)
{
    return name_length(a) == name_length(b) && strncasecmp(a, b, name_length(a)) == 0;
}

/* Nobody can point an address or a name under localhost at another machine. */
static bool cannot_be_rebound(const char *host)
{
    size_t length = name_length(host);
    const char *dot = memrchr(host, '.', length);
    return host[0] == '[' || strspn(host, "0123456789.") >= length ||
           same_name(dot ? dot + 1 : host, LOCALHOST);
}

/* A page on a name that its owner has pointed at this machine would pass for the daemon's own. It
 * has no token, so the name matters only without them. */
static bool check_host(const access_rules *rules, const char *host, problem *why)
{
    if (rules->any_host || !host || cannot_be_rebound(host) || same_name(host, rules->own_address))
        return true;
    for (size_t i = 0; i < rules->hosts->count; i++)
        if (same_name(host, rules->hosts->items[i]))
            return true;
    return fail(why, PROBLEM_FOREIGN_HOST,
                "This daemon does not answer to the name \"%.200s\". Reach it as localhost or by "
                "its address, or start it with --allow-host and that name.",
                host);
}

/* ---- Origins ---- */

static bool is_listed(const access_rules *rules, const char *origin)
{
    for (size_t i = 0; origin && i < rules->origins->count; i++)
        if (strcasecmp(origin, rules->origins->items[i]) == 0)
            return true;
    return false;
}

/* A proxy may have changed Host, but no page can change Sec-Fetch-Site. */
static bool is_own(const http_request *request, const char *origin, const char *host)
{
    const char *site = http_header(request, "Sec-Fetch-Site");
    if (site)
        return strcmp(site, "same-origin") == 0;
    const char *slashes = strstr(origin, "://");
    return slashes && host && strcasecmp(slashes + strlen("://"), host) == 0;
}

bool access_check_source(const access_rules *rules, const http_request *request, problem *why)
{
    const char *host = http_header(request, MHD_HTTP_HEADER_HOST);
    const char *origin = http_header(request, MHD_HTTP_HEADER_ORIGIN);
    if (!check_host(rules, host, why))
        return false;
    return !origin || is_listed(rules, origin) || is_own(request, origin, host) ||
           fail(why, PROBLEM_FOREIGN_ORIGIN,
                "Pages from \"%.200s\" may not use this daemon. Start it with --cors-origin and "
                "that origin.",
                origin);
}

bool access_answer_preflight(const http_request *request, const char *method, http_reply *reply)
{
    if (strcmp(method, MHD_HTTP_METHOD_OPTIONS) != 0 ||
        !http_header(request, MHD_HTTP_HEADER_ORIGIN) ||
        !http_header(request, "Access-Control-Request-Method"))
        return false;
    reply->status = MHD_HTTP_NO_CONTENT;
    http_reply_header(reply, "Access-Control-Allow-Methods", "GET, HEAD, POST, DELETE");
    /* The star covers any other header, but not Authorization. */
    http_reply_header(reply, "Access-Control-Allow-Headers",
                      "Authorization, Content-Type, Idempotency-Key, X-Request-Id, *");
    http_reply_header(reply, "Access-Control-Allow-Private-Network", "true");
    http_reply_header(reply, "Access-Control-Max-Age", "7200");
    return true;
}

void access_share(const access_rules *rules, const http_request *request, http_reply *reply)
{
    if (rules->origins->count == 0)
        return;
    http_reply_header(reply, MHD_HTTP_HEADER_VARY, MHD_HTTP_HEADER_ORIGIN);
    const char *origin = http_header(request, MHD_HTTP_HEADER_ORIGIN);
    if (!is_listed(rules, origin))
        return;
    http_reply_header(reply, MHD_HTTP_HEADER_ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    http_reply_header(
        reply, "Access-Control-Expose-Headers",
        "Location, Retry-After, Content-Disposition, Idempotent-Replayed, X-Request-Id");
}

/* ---- Tokens ---- */

bool access_identify(const access_rules *rules, http_request *request, problem *why)
{
    if (!rules->tokens)
        return true;
    const char *given = http_header(request, MHD_HTTP_HEADER_AUTHORIZATION);
    if (!given || strncasecmp(given, BEARER, strlen(BEARER)) != 0)
        return fail(why, PROBLEM_UNAUTHORIZED,
                    "This daemon needs a token. Send the header Authorization: Bearer TOKEN.");
    const char *token = given + strlen(BEARER);
    const char *owner = tokens_owner(rules->tokens, token + strspn(token, " "));
    if (!owner)
        return fail(why, PROBLEM_UNAUTHORIZED,
                    "The token is unknown. Check it, or ask the daemon's operator for a new one.");
    snprintf(request->owner, sizeof request->owner, "%s", owner);
    return true;
}
