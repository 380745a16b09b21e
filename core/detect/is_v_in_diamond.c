/* IsvInDiamond: whether one vertex v is in a diamond, in O(n + m).
 *
 * v is on a chord exactly when some component of the graph on its neighbours is not a clique. If
 * all are cliques, v is a tip exactly when some outsider has two neighbours in one of them. A probe
 * checks both in one walk, which reads only the lists of v's neighbours. */
#include "detect/probe.h"
#include "detect/routines.h"

static step_outcome step(search *quest, void *state)
{
    (void)state;
    probe *walker = search_probe(quest, 0);
    if (!walker)
        return STEP_GOES_ON;
    bool found = probe_vertex(walker, *quest->request.through, PROBE_ALL, &quest->witness);
    probe_flush(walker);
    return found ? STEP_FOUND : STEP_CLEARED;
}

const routine IS_V_IN_DIAMOND_ROUTINE = {.name = "vertex", .step = step};
