/* Any pattern through a given vertex v.
 *
 * The other three vertices x, y and z are each near v (adjacent to it) or far, and have a shape of
 * their own. The table lists every way in which that makes each pattern. For each x, the search
 * gathers the candidates for y and for z, and seeks one pair between them.
 *
 * x is chosen so that large sets do not last. It is the middle of a path, so both sets are among
 * its neighbours. Or it is the end of higher degree of a lone edge xy, so there is a copy as soon
 * as the candidates for z pass twice its degree. A pair that is not apart is an edge, so those
 * that fail number about as many as the graph's triangles, O(m^1.5). */
#include "detect/direct/searches.h"

typedef enum {
    NO_EDGE,
    LONE_EDGE, /* xy, where x has the higher degree */
    TWO_EDGES, /* xy and xz */
    TRIANGLE,
} shape;

typedef enum { FAR, NEAR } place;

typedef struct {
    dia_pattern pattern;
    shape triple;
    place x, y, z;
} role;

/* Within a pattern, the roles that are likely to succeed at once come first. */
static const role ROLES[] = {
    {DIA_CYCLE, TWO_EDGES, FAR, NEAR, NEAR},

    {DIA_PAW, LONE_EDGE, NEAR, NEAR, NEAR},    {DIA_PAW, TWO_EDGES, NEAR, FAR, NEAR},
    {DIA_PAW, TRIANGLE, NEAR, FAR, FAR},

    {DIA_CLAW, NO_EDGE, NEAR, NEAR, NEAR},     {DIA_CLAW, TWO_EDGES, NEAR, FAR, FAR},

    {DIA_CLIQUE, TRIANGLE, NEAR, NEAR, NEAR},

    {DIA_PATH, LONE_EDGE, NEAR, FAR, NEAR},    {DIA_PATH, LONE_EDGE, FAR, NEAR, NEAR},
    {DIA_PATH, TWO_EDGES, FAR, NEAR, FAR},

    {DIA_CO_DIAMOND, NO_EDGE, NEAR, FAR, FAR}, {DIA_CO_DIAMOND, LONE_EDGE, FAR, FAR, FAR},

    {DIA_CO_CYCLE, LONE_EDGE, FAR, FAR, NEAR},

    {DIA_CO_PAW, NO_EDGE, FAR, NEAR, NEAR},    {DIA_CO_PAW, LONE_EDGE, NEAR, FAR, FAR},
    {DIA_CO_PAW, LONE_EDGE, FAR, NEAR, FAR},   {DIA_CO_PAW, TWO_EDGES, FAR, FAR, FAR},

    {DIA_CO_CLAW, LONE_EDGE, NEAR, NEAR, FAR}, {DIA_CO_CLAW, TRIANGLE, FAR, FAR, FAR},

    {DIA_INDEPENDENT, NO_EDGE, FAR, FAR, FAR},
};

typedef struct {
    const subset *xs, *ys, *zs;
    relation xy, xz, yz;
    bool x_leads; /* take only the y that come after x by falling degree */
} triple_plan;

static bool find_at_x(finder *self, const triple_plan *plan, dia_vertex x)
{
    subset *ys = &self->left, *zs = &self->right;
    uint32_t count = plan->x_leads ? subset_meet_after(self, ys, plan->ys, x, plan->xy, APART)
                                   : subset_meet(self, ys, plan->ys, x, plan->xy);
    if (count == 0)
        return false;
    if (!plan->x_leads && plan->ys == plan->zs)
        zs = ys;
    else
        subset_meet(self, zs, plan->zs, x, plan->xz);
    self->found[2] = x;
    return find_pair(self, ys, zs, plan->yz);
}

static bool find_role(finder *self, const role *wanted)
{
    const subset *at[] = {[FAR] = &self->far, [NEAR] = &self->near};
    triple_plan plan = {
        .xs = at[wanted->x],
        .ys = at[wanted->y],
        .zs = at[wanted->z],
        .xy = wanted->triple >= LONE_EDGE ? JOINED : APART,
        .xz = wanted->triple >= TWO_EDGES ? JOINED : APART,
        .yz = wanted->triple == TRIANGLE ? JOINED : APART,
        .x_leads = wanted->triple == LONE_EDGE,
    };
    if (plan.ys->count == 0 || plan.zs->count == 0)
        return false;
    if (plan.xy == plan.yz && plan.xs == plan.ys && plan.ys == plan.zs)
        return find_triple(self, plan.xs, plan.xy);
    /* One pass saves asking the same of the same vertices for every x. */
    if (plan.ys == plan.zs && !find_pair(self, plan.ys, plan.zs, plan.yz))
        return false;
    /* With no edge to go by, x is taken from the smaller side. */
    if (wanted->triple == NO_EDGE && plan.xs->count > plan.ys->count) {
        plan.zs = plan.xs;
        plan.xs = plan.ys;
        plan.x_leads = true;
    }
    uint32_t least_degree = (uint32_t)(plan.xy == JOINED) + (plan.xz == JOINED);
    for (uint32_t i = 0; i < plan.xs->count && !self->stopped; i++) {
        dia_vertex x = plan.xs->list[i];
        finder_count(self, 1);
        if (graph_degree(self->graph, x) >= least_degree && find_at_x(self, &plan, x))
            return true;
    }
    return false;
}

bool find_through(finder *self, const subset *among, dia_vertex v)
{
    subset_meet(self, &self->near, among, v, JOINED);
    subset_meet(self, &self->far, among, v, APART);
    for (size_t r = 0; r < sizeof ROLES / sizeof *ROLES; r++) {
        if (ROLES[r].pattern == self->pattern && find_role(self, &ROLES[r]))
            return found_with(self, true, v);
    }
    return false;
}
