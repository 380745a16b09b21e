/* The deterministic pass: each vertex checks the cliques that it owns.
 *
 * A graph has no diamond when every edge lies in a closed clique. Take the vertices by falling
 * degree, and an edge from v to a junior. Its group either has a senior of v, whose own edge to v
 * lies in a closed clique that must be this group, or is v's to check. So a large clique is checked
 * once, not once for each member. An edge costs the smaller degree of its ends, which sums to
 * O(m^1.5), or n / 64 words where both ends have bit rows. The vertices need not be sorted. */
#include "detect/routines.h"
#include "detect/sweep.h"

static step_outcome step(search *quest, void *state)
{
    return sweep_step(quest, state, NULL, PROBE_OWNED);
}

static uint64_t next_work(search *quest, void *state)
{
    return sweep_next_work(quest, state);
}

const routine EXACT_ROUTINE = {"exact", sizeof(sweep), step, next_work};
