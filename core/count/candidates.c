#include "count/candidates.h"

#include <math.h>

/* ---- Counting ---- */

static double pairs(double n)
{
    return n * (n - 1) / 2;
}

static double triples(double n)
{
    return n * (n - 1) * (n - 2) / 6;
}

static double vertices(const anchor *at)
{
    return at->hubs->graph->vertices;
}

/* ---- Drawing ---- */

static uint32_t below(anchor *at, uint32_t bound)
{
    return (uint32_t)random_below(at->stream, bound);
}

/* Returns a place below `count` other than `a`. */
static uint32_t second_place(anchor *at, uint32_t count, uint32_t a)
{
    uint32_t place = below(at, count - 1);
    return place + (place >= a);
}

/* Returns a place below `count` that is neither of two different ones. */
static uint32_t third_place(anchor *at, uint32_t count, uint32_t a, uint32_t b)
{
    uint32_t place = second_place(at, count - 1, a < b ? a : b);
    return place + (place >= (a < b ? b : a));
}

static void three_places(anchor *at, uint32_t count, uint32_t places[3])
{
    places[0] = below(at, count);
    places[1] = second_place(at, count, places[0]);
    places[2] = third_place(at, count, places[0], places[1]);
}

static dia_vertex neighbour(const anchor *at, uint32_t place)
{
    return graph_neighbours(at->hubs->graph, at->v)[place];
}

static uint32_t even_senior(anchor *at)
{
    return at->senior_places[below(at, at->seniors)];
}

static uint32_t tilted_senior(anchor *at)
{
    double point = random_unit(at->stream) * at->tilt;
    uint32_t low = 0;
    for (uint32_t length = at->seniors; length > 1; length -= length / 2)
        low += at->tilts_up_to[low + length / 2 - 1] <= point ? length / 2 : 0;
    return at->senior_places[low];
}

/* Returns a neighbour of `u`, which is a neighbour of v, other than v. */
static dia_vertex onward_from(anchor *at, dia_vertex u)
{
    const dia_vertex *list = graph_neighbours(at->hubs->graph, u);
    uint32_t place = below(at, graph_degree(at->hubs->graph, u) - 1);
    return list[place] < at->v ? list[place] : list[place + 1];
}

static dia_vertex any_vertex(anchor *at)
{
    return below(at, at->hubs->graph->vertices);
}

/* ---- Testing. It is quickest with the vertex of higher degree first. ---- */

static bool joined(const anchor *at, dia_vertex a, dia_vertex b)
{
    return hubs_adjacent(at->hubs, a, b);
}

static bool apart(const anchor *at, dia_vertex a, dia_vertex b)
{
    return a != b && !joined(at, a, b);
}

static bool apart_from_all(const anchor *at, dia_vertex x, dia_vertex a, dia_vertex b)
{
    return apart(at, at->v, x) && apart(at, a, x) && apart(at, b, x);
}

/* ---- The cycle: v is its most junior vertex, and the far one is sought from the lesser side ----
 *
 * Two seniors of degrees x <= y are drawn with weight sqrt((x - 1)(y - 1)), and kept with the
 * chance that brings that down to x - 1. Each pair comes in both orders. */

static double cycle_tilt(uint32_t degree)
{
    return sqrt(degree - 1);
}

static double cycle_count(const anchor *at)
{
    return at->seniors < 2 ? 0 : at->tilt * at->tilt / 2;
}

static bool cycle_draw(anchor *at, dia_vertex others[3])
{
    const dia_graph *graph = at->hubs->graph;
    dia_vertex a = neighbour(at, tilted_senior(at)), b = neighbour(at, tilted_senior(at));
    dia_vertex lesser = others[0] = graph_outranks(graph, a, b) ? b : a;
    dia_vertex greater = others[1] = a ^ b ^ lesser;
    double kept =
        cycle_tilt(graph_degree(graph, lesser)) / cycle_tilt(graph_degree(graph, greater));
    if (a == b || random_unit(at->stream) >= kept)
        return false;
    dia_vertex far = others[2] = onward_from(at, lesser);
    return is_senior(at->classes, far, at->v) && joined(at, greater, far) &&
           !joined(at, greater, lesser) && !joined(at, far, at->v);
}

/* ---- The path: v is the junior end of its middle edge ---- */

static double onward_tilt(uint32_t degree)
{
    return degree - 1;
}

static double path_count(const anchor *at)
{
    return (at->degree - 1) * at->tilt;
}

static bool path_draw(anchor *at, dia_vertex others[3])
{
    uint32_t middle = tilted_senior(at);
    dia_vertex w = others[0] = neighbour(at, middle);
    dia_vertex near = others[1] = neighbour(at, second_place(at, at->degree, middle));
    dia_vertex far = others[2] = onward_from(at, w);
    return !joined(at, w, near) && !joined(at, far, at->v) && !joined(at, near, far);
}

/* ---- The paw: an edge from the centre to the junior of the triangle's other two vertices ----
 *
 * v is that edge's junior end. Either end may be the centre, from which the tail hangs. */

static double paw_tails_at_v(const anchor *at)
{
    return (double)at->seniors * (at->degree - 2);
}

static double paw_count(const anchor *at)
{
    return (at->degree - 1) * (at->tilt + paw_tails_at_v(at));
}

static bool paw_draw(anchor *at, dia_vertex others[3])
{
    bool v_is_centre =
        random_unit(at->stream) * (at->tilt + paw_tails_at_v(at)) < paw_tails_at_v(at);
    uint32_t first = v_is_centre ? even_senior(at) : tilted_senior(at);
    uint32_t second = second_place(at, at->degree, first);
    dia_vertex w = others[0] = neighbour(at, first), third = others[1] = neighbour(at, second);
    dia_vertex side = v_is_centre ? w : at->v;
    if (!is_senior(at->classes, third, side) || !joined(at, w, third))
        return false;
    dia_vertex tail = others[2] = v_is_centre
                                      ? neighbour(at, third_place(at, at->degree, first, second))
                                      : onward_from(at, w);
    return apart(at, third, tail) && !joined(at, side, tail);
}

/* ---- The claw: v is its centre ---- */

static double claw_count(const anchor *at)
{
    return triples(at->degree);
}

static bool claw_draw(anchor *at, dia_vertex others[3])
{
    three_places(at, at->degree, others);
    for (int i = 0; i < 3; i++)
        others[i] = neighbour(at, others[i]);
    return !joined(at, others[0], others[1]) && !joined(at, others[0], others[2]) &&
           !joined(at, others[1], others[2]);
}

/* ---- The clique, and the triangle of a co-claw: v is the most junior vertex ---- */

static double clique_count(const anchor *at)
{
    return triples(at->seniors);
}

static bool clique_draw(anchor *at, dia_vertex others[3])
{
    three_places(at, at->seniors, others);
    for (int i = 0; i < 3; i++)
        others[i] = neighbour(at, at->senior_places[others[i]]);
    return joined(at, others[0], others[1]) && joined(at, others[0], others[2]) &&
           joined(at, others[1], others[2]);
}

static double co_claw_count(const anchor *at)
{
    return pairs(at->seniors) * vertices(at);
}

static bool co_claw_draw(anchor *at, dia_vertex others[3])
{
    uint32_t first = below(at, at->seniors);
    others[0] = neighbour(at, at->senior_places[first]);
    others[1] = neighbour(at, at->senior_places[second_place(at, at->seniors, first)]);
    others[2] = any_vertex(at);
    return joined(at, others[0], others[1]) && apart_from_all(at, others[2], others[0], others[1]);
}

/* ---- The co-paw: v is the middle of its path ---- */

static double co_paw_count(const anchor *at)
{
    return pairs(at->degree) * vertices(at);
}

static bool co_paw_draw(anchor *at, dia_vertex others[3])
{
    uint32_t first = below(at, at->degree);
    others[0] = neighbour(at, first);
    others[1] = neighbour(at, second_place(at, at->degree, first));
    others[2] = any_vertex(at);
    return !joined(at, others[0], others[1]) && apart_from_all(at, others[2], others[0], others[1]);
}

/* ---- The co-diamond: v is the junior end of its edge ---- */

static double co_diamond_count(const anchor *at)
{
    return at->seniors * pairs(vertices(at));
}

static bool co_diamond_draw(anchor *at, dia_vertex others[3])
{
    others[0] = neighbour(at, even_senior(at));
    others[1] = any_vertex(at);
    others[2] = second_place(at, at->hubs->graph->vertices, others[1]);
    return apart(at, at->v, others[1]) && apart(at, others[0], others[1]) &&
           apart_from_all(at, others[2], others[0], others[1]);
}

/* ---- The co-cycle: v is the junior end of one edge, and the other's is numbered before v ---- */

static double co_cycle_count(const anchor *at)
{
    return at->seniors * (double)at->hubs->graph->offsets[at->v];
}

static bool co_cycle_draw(anchor *at, dia_vertex others[3])
{
    const dia_graph *graph = at->hubs->graph;
    uint64_t entry = random_below(at->stream, graph->offsets[at->v]);
    dia_vertex owner = 0;
    for (uint32_t length = at->v; length > 1; length -= length / 2)
        owner += graph->offsets[owner + length / 2] <= entry ? length / 2 : 0;
    dia_vertex w = others[0] = neighbour(at, even_senior(at));
    others[1] = owner;
    others[2] = graph->neighbours[entry];
    return is_senior(at->classes, others[2], owner) && apart(at, others[2], at->v) &&
           apart(at, w, others[2]) && apart(at, w, owner) && apart(at, owner, at->v);
}

/* ---- The independent set: v has its highest number ---- */

static double independent_count(const anchor *at)
{
    return triples(at->v);
}

static bool independent_draw(anchor *at, dia_vertex others[3])
{
    three_places(at, at->v, others);
    return apart(at, at->v, others[0]) && apart(at, at->v, others[1]) &&
           apart(at, others[0], others[1]) && apart_from_all(at, others[2], others[0], others[1]);
}

const candidate_set CANDIDATES[DIA_PATTERNS] = {
    [DIA_CYCLE] = {2, cycle_tilt, cycle_count, cycle_draw},
    [DIA_PAW] = {2, onward_tilt, paw_count, paw_draw},
    [DIA_CLAW] = {3, NULL, claw_count, claw_draw},
    [DIA_CLIQUE] = {3, NULL, clique_count, clique_draw},
    [DIA_PATH] = {2, onward_tilt, path_count, path_draw},
    [DIA_CO_DIAMOND] = {1, NULL, co_diamond_count, co_diamond_draw},
    [DIA_CO_CYCLE] = {1, NULL, co_cycle_count, co_cycle_draw},
    [DIA_CO_PAW] = {2, NULL, co_paw_count, co_paw_draw},
    [DIA_CO_CLAW] = {2, NULL, co_claw_count, co_claw_draw},
    [DIA_INDEPENDENT] = {0, NULL, independent_count, independent_draw},
};
