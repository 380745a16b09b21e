#include "http/router.h"

#include <stdio.h>
#include <string.h>

#define ID_SEGMENT "{id}"

bool router_check_uri(const char *uri, problem *why)
{
    if (strstr(uri, "%00"))
        return fail(why, PROBLEM_BAD_REQUEST, "The URL holds %%00, a NUL byte. Remove it.");
    const char *slash = strcasestr(uri, "%2f");
    if (slash && slash < strchrnul(uri, '?'))
        return fail(why, PROBLEM_NOT_FOUND,
                    "No path holds %%2F, an escaped slash. Write the slash as it is.");
    return true;
}

/* ---- Paths ---- */

static bool matches(const char *pattern, const char *path, http_request *request)
{
    const char *hole = strstr(pattern, ID_SEGMENT);
    if (!hole)
        return strcmp(pattern, path) == 0;
    size_t before = (size_t)(hole - pattern);
    if (strncmp(pattern, path, before) != 0)
        return false;
    const char *id = path + before;
    size_t length = strcspn(id, "/");
    if (length == 0 || strcmp(hole + strlen(ID_SEGMENT), id + length) != 0)
        return false;
    /* One that is cut here is still too long to be anything's id. */
    snprintf(request->id, sizeof request->id, "%.*s", (int)length, id);
    return true;
}

const http_route *router_find(const http_route *routes, const char *method, const char *path,
                              http_request *request, name_list *allowed, problem *why)
{
    const char *wanted = strcmp(method, "HEAD") == 0 ? "GET" : method;
    for (const http_route *route = routes; route->path; route++) {
        if (!matches(route->path, path, request))
            continue;
        if (strcmp(route->method, wanted) == 0)
            return route;
        name_list_add(allowed, strcmp(route->method, "GET") == 0 ? "GET, HEAD" : route->method);
    }
    if (allowed->text[0])
        fail(why, PROBLEM_METHOD_NOT_ALLOWED, "%.200s does not take %.20s. Use one of: %s.", path,
             method, allowed->text);
    else
        fail(why, PROBLEM_NOT_FOUND, "There is no route %.200s. GET /openapi.yaml lists them.",
             path);
    return NULL;
}

/* ---- Queries ---- */

/* Returns the name of the route's parameter `index`, or NULL past the last. */
static const char *parameter_name(const http_route *route, size_t index)
{
    size_t named = 0;
    while (named < HTTP_MAX_NAMED_PARAMETERS && route->parameters[named])
        named++;
    if (index < named)
        return route->parameters[index];
    return route->more_parameters ? route->more_parameters(index - named) : NULL;
}

static bool is_parameter(const http_route *route, const char *name, problem *why)
{
    name_list known = {0};
    const char *candidate;
    for (size_t i = 0; (candidate = parameter_name(route, i)); i++) {
        if (strcmp(candidate, name) == 0)
            return true;
        name_list_add(&known, candidate);
    }
    return fail(why, PROBLEM_UNKNOWN_FIELD, "%s %s has no query parameter \"%.80s\". It takes %s.",
                route->method, route->path, name, known.text[0] ? known.text : "none");
}

typedef struct {
    const http_route *route;
    http_request *request;
    problem *why;
} query_reading;

static bool add_parameter(const query_reading *reading, const char *name, const char *value)
{
    http_request *request = reading->request;
    problem *why = reading->why;
    if (!name[0] && !value) /* a stray & */
        return true;
    if (!is_parameter(reading->route, name, why))
        return false;
    if (request->query_count == HTTP_MAX_PARAMETERS)
        return fail(why, PROBLEM_BAD_REQUEST, "The query has more than %d parameters. Give fewer.",
                    HTTP_MAX_PARAMETERS);
    const char *repeatable = reading->route->repeatable;
    if (http_query(request, name) && !(repeatable && strcmp(name, repeatable) == 0))
        return fail(why, PROBLEM_BAD_REQUEST,
                    "The query parameter \"%s\" is given more than once. Give it once.", name);
    if (!value)
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The query parameter \"%s\" has no value. Write %s=VALUE.", name, name);
    if (!text_is_utf8(value, strlen(value)))
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The query parameter \"%s\" is not valid UTF-8. Encode it so.", name);
    request->query[request->query_count++] = (http_parameter){name, value};
    return true;
}

static enum MHD_Result on_parameter(void *reading, enum MHD_ValueKind kind, const char *name,
                                    const char *value)
{
    (void)kind;
    return add_parameter(reading, name, value) ? MHD_YES : MHD_NO;
}

bool router_read_query(const http_route *route, struct MHD_Connection *connection,
                       http_request *request, problem *why)
{
    query_reading reading = {route, request, why};
    MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, on_parameter, &reading);
    return why->kind == PROBLEM_NONE;
}
