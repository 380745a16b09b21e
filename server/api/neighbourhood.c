/* /v1/graphs/{id}/neighbourhood, on the pool: a few vertices, the centres, with as much of what
 * surrounds them as a drawing can show. Neighbours that touch the most centres come first. Those
 * that touch one are taken from each centre in turn, so that a hub does not crowd the others out.
 */
#include "api/borrow.h"
#include "api/handlers.h"
#include "base/text.h"
#include "jobs/witness.h"

#include <microhttpd.h>

#define MAX_CENTRES 8
#define DEFAULT_LIMIT 50
#define MAX_LIMIT 500
#define MAX_EDGES 10000

/* The first vertices that were offered to it. */
typedef struct {
    dia_vertex at[MAX_CENTRES + MAX_LIMIT];
    size_t count;
} shortlist;

typedef struct {
    const dia_graph *graph;
    shortlist centres;
    shortlist touching[MAX_CENTRES + 1]; /* by the number of centres, from 2 */
    shortlist alone[MAX_CENTRES];        /* by their one centre */
    uint64_t neighbours;
} surroundings;

static void offer(shortlist *list, dia_vertex v, size_t room)
{
    if (list->count < room)
        list->at[list->count++] = v;
}

static bool holds(const shortlist *list, dia_vertex v)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->at[i] == v)
            return true;
    return false;
}

/* ---- The request ---- */

static bool read_limit(const http_request *request, uint64_t *limit, problem *why)
{
    const char *given = http_query(request, "limit");
    return !given || text_number(given, 0, MAX_LIMIT, limit) ||
           fail(why, PROBLEM_INVALID_VALUE,
                "The query parameter \"limit\" must be an integer from 0 to %d, not \"%.80s\".",
                MAX_LIMIT, given);
}

static bool find_centres(surroundings *self, const http_request *request, problem *why)
{
    for (const http_parameter *at = request->query; at < request->query + request->query_count;
         at++) {
        if (strcmp(at->name, "vertex") != 0)
            continue;
        dia_vertex v = dia_graph_find(self->graph, at->value);
        if (v == DIA_NO_VERTEX)
            return fail(why, PROBLEM_INVALID_VALUE,
                        "The graph has no vertex \"%.200s\". Spell it as in the upload.",
                        at->value);
        if (!holds(&self->centres, v))
            offer(&self->centres, v, MAX_CENTRES + 1);
    }
    return (self->centres.count > 0 && self->centres.count <= MAX_CENTRES) ||
           fail(why, PROBLEM_INVALID_VALUE, "Name from 1 to %d vertices, each as vertex=NAME.",
                MAX_CENTRES);
}

/* ---- Choosing ---- */

static dia_vertex neighbour_at(const surroundings *self, size_t centre, uint32_t index)
{
    dia_vertex v = self->centres.at[centre];
    return index < dia_graph_degree(self->graph, v) ? dia_graph_neighbours(self->graph, v)[index]
                                                    : DIA_NO_VERTEX;
}

/* Merges the centres' sorted lists. */
static void sort_out_neighbours(surroundings *self)
{
    uint32_t next[MAX_CENTRES] = {0};
    for (;;) {
        dia_vertex least = DIA_NO_VERTEX;
        for (size_t i = 0; i < self->centres.count; i++)
            if (neighbour_at(self, i, next[i]) < least)
                least = neighbour_at(self, i, next[i]);
        if (least == DIA_NO_VERTEX)
            return;
        size_t touches = 0;
        size_t centre = 0;
        for (size_t i = 0; i < self->centres.count; i++) {
            if (neighbour_at(self, i, next[i]) == least) {
                next[centre = i]++;
                touches++;
            }
        }
        if (!holds(&self->centres, least)) {
            offer(touches > 1 ? &self->touching[touches] : &self->alone[centre], least, MAX_LIMIT);
            self->neighbours++;
        }
    }
}

static shortlist choose(const surroundings *self, size_t limit)
{
    shortlist chosen = self->centres;
    size_t room = chosen.count + limit;
    for (size_t touches = self->centres.count; touches > 1; touches--)
        for (size_t i = 0; i < self->touching[touches].count; i++)
            offer(&chosen, self->touching[touches].at[i], room);
    for (size_t turn = 0; turn < limit; turn++)
        for (size_t centre = 0; centre < self->centres.count; centre++)
            if (turn < self->alone[centre].count)
                offer(&chosen, self->alone[centre].at[turn], room);
    return chosen;
}

/* ---- The reply ---- */

/* Adds a chosen vertex, and its edges to those before it. Returns false when out of memory. */
static bool add_vertex(const dia_graph *graph, const shortlist *chosen, size_t index,
                       json_t *vertices, json_t *edges)
{
    dia_vertex v = chosen->at[index];
    for (size_t i = 0; i < index; i++)
        if (dia_graph_has_edge(graph, chosen->at[i], v) &&
            json_array_append_new(edges, pair_json(graph, chosen->at[i], v)) != 0)
            return false;
    return json_array_append_new(vertices,
                                 json_pack("{s:s, s:I}", "name", dia_graph_name(graph, v), "degree",
                                           (json_int_t)dia_graph_degree(graph, v))) == 0;
}

static json_t *describe(const surroundings *self, const shortlist *chosen)
{
    json_t *vertices = json_array();
    json_t *edges = json_array();
    size_t shown = 0;
    bool whole = true;
    while (whole && shown < chosen->count && json_array_size(edges) + shown <= MAX_EDGES)
        whole = add_vertex(self->graph, chosen, shown++, vertices, edges);
    json_t *view = json_pack("{s:o, s:o, s:I, s:b}", "vertices", vertices, "edges", edges,
                             "neighbours", (json_int_t)self->neighbours, "complete",
                             shown == self->centres.count + self->neighbours);
    if (whole)
        return view;
    json_decref(view);
    return NULL;
}

bool get_neighbourhood(void *context, http_request *request, http_reply *reply, problem *why)
{
    const api *app = context;
    uint64_t limit = DEFAULT_LIMIT;
    if (!read_limit(request, &limit, why))
        return false;
    surroundings found = {.graph = borrow_graph(app, request, why)};
    if (!found.graph)
        return false;
    bool done = find_centres(&found, request, why);
    if (done) {
        sort_out_neighbours(&found);
        shortlist chosen = choose(&found, limit);
        done = http_reply_json(reply, MHD_HTTP_OK, describe(&found, &chosen), why);
    }
    graph_cache_release(app->cache, found.graph);
    return done;
}
