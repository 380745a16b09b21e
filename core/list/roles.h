/* The ways in which a vertex v takes part in a copy. The other three, x, y and z, are each joined
 * to v or apart from it, and have a shape of their own. Where two of them could change places, the
 * order of degrees says which is which, so a copy through v fills exactly one role in one way. */
#ifndef CORE_LIST_ROLES_H
#define CORE_LIST_ROLES_H

#include "detect/direct/finder.h"

/* A list of the whole graph takes each copy in one role, at one of its vertices. */
typedef enum {
    NO_ANCHOR,   /* not in this role */
    SOLE,        /* no other vertex has the role */
    OVER_X,      /* v comes before x by falling degree */
    UNDER_X,     /* v comes before x by rising degree */
    OVER_OTHERS, /* v comes before all three by falling degree */
} anchoring;

typedef struct {
    dia_pattern pattern;
    relation vx, vy, vz, xy, xz, yz;
    anchoring anchor;
} role;

/* Returns the first of a pattern's roles, and writes how many it has. */
const role *roles_of(dia_pattern pattern, size_t *count);

/* Return whether two vertices of the role could change places. */
static inline bool role_swaps_xy(const role *part)
{
    return part->vx == part->vy && part->xz == part->yz;
}

static inline bool role_swaps_yz(const role *part)
{
    return part->vy == part->vz && part->xy == part->xz;
}

/* Of two such vertices that stand as `how` says, returns whether `a` is the first. That is the
 * higher degree on an edge and the lower off one, since fewer vertices stand so to the second. */
static inline bool role_leads(const dia_graph *graph, dia_vertex a, dia_vertex b, relation how)
{
    uint32_t of_a = graph_degree(graph, a), of_b = graph_degree(graph, b);
    return of_a == of_b ? a < b : (of_a > of_b) == (how == JOINED);
}

#endif
