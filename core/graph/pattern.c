#include "graph/pattern.h"

#include "graph/graph.h"
#include "run/run.h"

/* On four vertices, the sorted degrees tell every graph from every other. */
static const struct {
    const char *name;
    unsigned degrees; /* as decimal digits, falling */
} PATTERNS[DIA_PATTERNS] = {
    [DIA_DIAMOND] = {"diamond", 3322},
    [DIA_CYCLE] = {"cycle", 2222},
    [DIA_PAW] = {"paw", 3221},
    [DIA_CLAW] = {"claw", 3111},
    [DIA_CLIQUE] = {"clique", 3333},
    [DIA_PATH] = {"path", 2211},
    [DIA_CO_DIAMOND] = {"co-diamond", 1100},
    [DIA_CO_CYCLE] = {"co-cycle", 1111},
    [DIA_CO_PAW] = {"co-paw", 2110},
    [DIA_CO_CLAW] = {"co-claw", 2220},
    [DIA_INDEPENDENT] = {"independent", 0},
};

const char *dia_pattern_name(dia_pattern pattern)
{
    return (unsigned)pattern < DIA_PATTERNS ? PATTERNS[pattern].name : NULL;
}

dia_status pattern_check(dia_run *run, dia_pattern pattern)
{
    if (!dia_pattern_name(pattern))
        return run_fail(run, DIA_INVALID, "There is no pattern %d. Use a dia_pattern.", pattern);
    return run_status(run);
}

dia_status vertex_check(dia_run *run, const dia_graph *graph, dia_vertex v)
{
    if (v >= graph->vertices)
        return run_fail(run, DIA_INVALID, "There is no vertex %u. Use a number below %u.", v,
                        graph->vertices);
    return run_status(run);
}

/* Sorts four vertices by falling degree among themselves, and returns what they induce. */
static dia_pattern classify(const dia_graph *graph, const dia_vertex four[4], dia_witness *sorted)
{
    unsigned degrees[4] = {0};
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < i; j++) {
            bool adjacent = dia_graph_has_edge(graph, four[i], four[j]);
            degrees[i] += adjacent;
            degrees[j] += adjacent;
        }
    }
    unsigned digits = 0, placed = 0;
    for (unsigned degree = 4; degree-- > 0;) {
        for (int i = 0; i < 4; i++) {
            if (degrees[i] == degree) {
                sorted->vertices[placed++] = four[i];
                digits = digits * 10 + degree;
            }
        }
    }
    dia_pattern pattern = DIA_DIAMOND;
    while (pattern < DIA_INDEPENDENT && PATTERNS[pattern].degrees != digits)
        pattern++;
    return pattern;
}

dia_pattern dia_pattern_of(const dia_graph *graph, const dia_vertex four[4])
{
    dia_witness sorted;
    return classify(graph, four, &sorted);
}

static bool are_different_vertices(const dia_graph *graph, const dia_vertex four[4])
{
    for (int i = 0; i < 4; i++) {
        if (four[i] >= graph->vertices)
            return false;
        for (int j = 0; j < i; j++) {
            if (four[i] == four[j])
                return false;
        }
    }
    return true;
}

dia_status witness_confirm(dia_run *run, const dia_graph *graph, dia_pattern pattern,
                           dia_witness *witness)
{
    dia_witness claimed = *witness;
    if (!are_different_vertices(graph, claimed.vertices) ||
        classify(graph, claimed.vertices, witness) != pattern)
        return run_fail(run, DIA_INTERNAL,
                        "A witness failed its check, so no answer is given. This is a fault in "
                        "diamondd: please report it, with the graph and the request.");
    return run_status(run);
}
