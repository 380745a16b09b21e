/* For each v and each of its roles, takes every x, gathers the candidates for y and for z, and
 * hands over the pairs between them. The sets are those of the direct search, which finds the
 * vertices apart from one as cheaply as those joined to it, so no complement is built. */
#include "list/walk.h"

#include "list/roles.h"

#include <string.h>

/* A role's candidates for y are sifted once it has done this much work in vain for each. */
#define WASTE_BEFORE_SIFTING 16
#define WORK_PER_COPY 4
/* A candidate with so many partners passes the sieve without a look at the rest. */
#define MANY_PARTNERS 32

static const uint32_t LEAST_DEGREES[DIA_PATTERNS] = {
    [DIA_DIAMOND] = 2, [DIA_CYCLE] = 2, [DIA_PAW] = 1,      [DIA_CLAW] = 1,
    [DIA_CLIQUE] = 3,  [DIA_PATH] = 1,  [DIA_CO_CYCLE] = 1,
};

typedef struct {
    finder *sets; /* `among` has the vertices of high enough degree for the pattern */
    copy_visitor *visit;
    void *context;
    uint64_t copies;

    dia_vertex v;
    subset far; /* apart from v. Its list is that of `among`, unless few of those are left. */
    const role *part;
    anchoring anchor;
    const subset *ys, *zs;    /* the role's candidates, whatever x is */
    subset partners;          /* of the sifted candidates for y */
    uint32_t *clique_degrees; /* by neighbour of v: see has_twin_in_clique */
} walker;

static void hand_over(walker *self, const copy_batch *batch)
{
    self->copies += batch->count;
    if (!self->sets->stopped && !self->visit(self->context, batch, self->sets->work))
        self->sets->stopped = true;
}

static const subset *side_of(const walker *self, relation how)
{
    return how == JOINED ? &self->sets->near : &self->far;
}

static bool may_be_x(const walker *self, dia_vertex u)
{
    return self->anchor == NO_ANCHOR || self->anchor == SOLE ||
           role_leads(self->sets->graph, self->v, u, self->anchor == UNDER_X ? APART : JOINED);
}

static bool may_be_y_or_z(const walker *self, dia_vertex u)
{
    return self->anchor != OVER_OTHERS || role_leads(self->sets->graph, self->v, u, JOINED);
}

/* Keeps those of the `count` vertices in the queue that may be z after `y`. Returns how many. */
static uint32_t keep_partners(const walker *self, dia_vertex y, uint32_t count)
{
    if (!role_swaps_yz(self->part))
        return count;
    dia_vertex *queue = self->sets->queue;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        dia_vertex z = queue[kept] = queue[i];
        kept += role_leads(self->sets->graph, y, z, self->part->yz) && may_be_y_or_z(self, z);
    }
    return kept;
}

/* Keeps the candidates for y that have a partner z at all, and if each has few, only those partners
 * for z. A clique less an edge is left with one pair, where every x would search it whole again. */
static void sift(walker *self)
{
    finder *sets = self->sets;
    const subset *ys = self->ys, *zs = self->zs;
    subset_clear(sets, &sets->rest);
    subset_clear(sets, &self->partners);
    bool all_known = true;
    for (uint32_t i = 0; i < ys->listed && !sets->stopped; i++) {
        dia_vertex y = ys->list[i];
        if (!bit_test(ys->bits, y) || !may_be_y_or_z(self, y))
            continue;
        uint32_t count = subset_scan(sets, zs, y, self->part->yz, sets->queue, MANY_PARTNERS);
        uint32_t kept = keep_partners(self, y, count);
        all_known &= count < MANY_PARTNERS;
        if (kept > 0 || count == MANY_PARTNERS)
            subset_append(&sets->rest, y);
        for (uint32_t j = 0; j < kept; j++)
            bit_set(self->partners.bits, sets->queue[j]);
    }
    for (uint32_t i = 0; i < zs->listed; i++) {
        if (bit_test(self->partners.bits, zs->list[i]))
            subset_append(&self->partners, zs->list[i]);
    }
    finder_count(sets, (uint64_t)ys->listed + zs->listed);
    self->ys = &sets->rest;
    self->zs = all_known ? &self->partners : zs;
}

static void visit_pairs(walker *self, dia_vertex x, const subset *ys, const subset *zs)
{
    finder *sets = self->sets;
    for (uint32_t i = 0; i < ys->count && zs->count > 0 && !sets->stopped; i++) {
        dia_vertex y = ys->list[i];
        if (!may_be_y_or_z(self, y))
            continue;
        uint32_t count = subset_scan(sets, zs, y, self->part->yz, sets->queue, UINT32_MAX);
        hand_over(self, &(copy_batch){{self->v, x, y}, sets->queue, keep_partners(self, y, count)});
    }
}

/* Returns whether the candidates for z are all the common neighbours of a diamond's chord. */
static bool is_on_chord(const walker *self)
{
    return self->part->pattern == DIA_DIAMOND && self->zs == &self->sets->near;
}

/* A chord vx without a diamond has a clique as its common neighbours. A member of that clique with
 * no more neighbours in common with v has the same ones, so it has no diamond either. */
static bool has_twin_in_clique(const walker *self, dia_vertex x, const subset *common)
{
    return is_on_chord(self) && self->clique_degrees[x] == common->count;
}

static void note_clique(walker *self, const subset *members, uint32_t degree)
{
    for (uint32_t i = 0; is_on_chord(self) && i < members->count; i++)
        self->clique_degrees[members->list[i]] = degree;
}

static void visit_at_x(walker *self, dia_vertex x)
{
    finder *sets = self->sets;
    const role *part = self->part;
    const subset *ys = self->ys, *zs = self->zs;
    if (role_swaps_xy(part))
        subset_meet_after(sets, &sets->left, ys, x, part->xy, opposite(part->xy));
    else
        subset_meet(sets, &sets->left, ys, x, part->xy);
    if (sets->left.count == 0)
        return;
    bool same = ys == zs && role_swaps_yz(part);
    if (!same)
        subset_meet(sets, &sets->right, zs, x, part->xz);
    const subset *lasts = same ? &sets->left : &sets->right;
    if (has_twin_in_clique(self, x, lasts))
        return;
    uint64_t before = self->copies;
    visit_pairs(self, x, &sets->left, lasts);
    if (self->copies == before)
        note_clique(self, lasts, lasts->count);
}

/* Returns the vertices that close a cycle with two neighbours of v, in no order. */
static subset reach_twice(walker *self)
{
    finder *sets = self->sets;
    subset once = {.bits = sets->odd, .list = sets->right.list}, *twice = &sets->side;
    subset_clear(sets, &sets->right);
    subset_clear(sets, twice);
    for (uint32_t i = 0; i < sets->near.count; i++) {
        dia_vertex y = sets->near.list[i];
        if (!may_be_y_or_z(self, y))
            continue;
        uint32_t count = subset_scan(sets, &self->far, y, JOINED, sets->queue, UINT32_MAX);
        for (uint32_t j = 0; j < count; j++) {
            dia_vertex x = sets->queue[j];
            if (!bit_test(twice->bits, x))
                subset_append(bit_test(once.bits, x) ? twice : &once, x);
        }
    }
    subset_clear(sets, &once);
    return *twice;
}

static void visit_role(walker *self)
{
    finder *sets = self->sets;
    const role *part = self->part;
    const subset *unsifted = self->ys = side_of(self, part->vy);
    self->zs = side_of(self, part->vz);
    if (self->ys->count == 0 || self->zs->count == 0)
        return;
    subset xs = part->pattern == DIA_CYCLE ? reach_twice(self) : *side_of(self, part->vx);
    note_clique(self, &sets->near, 0);
    uint64_t work_before = sets->work, copies_before = self->copies;
    for (uint32_t i = 0; i < xs.listed && self->ys->count > 0 && !sets->stopped; i++) {
        dia_vertex x = xs.list[i];
        finder_count(sets, 1);
        if (!bit_test(xs.bits, x) || !may_be_x(self, x))
            continue;
        uint64_t fair_work = (self->copies - copies_before) * WORK_PER_COPY +
                             (uint64_t)unsifted->count * WASTE_BEFORE_SIFTING;
        if (self->ys == unsifted && sets->work - work_before > fair_work)
            sift(self);
        visit_at_x(self, x);
        hand_over(self, &(copy_batch){0});
    }
}

/* Sorts the vertices into near and far, in time for the degree of `v` and not for the graph. */
static void turn_to(walker *self, dia_vertex v)
{
    finder *sets = self->sets;
    self->v = v;
    subset_meet(sets, &sets->near, &sets->among, v, JOINED);
    self->far = sets->among;
    self->far.bits = sets->far.bits;
    self->far.count -= sets->near.count + 1;
    bit_clear(self->far.bits, v);
    for (uint32_t i = 0; i < sets->near.count; i++)
        bit_clear(self->far.bits, sets->near.list[i]);
    if (self->far.count < sets->near.count) {
        self->far.list = sets->far.list;
        self->far.listed = bits_list(self->far.bits, sets->words, self->far.list);
        finder_count(sets, sets->words);
    }
}

static void turn_away(walker *self)
{
    bit_set(self->far.bits, self->v);
    for (uint32_t i = 0; i < self->sets->near.count; i++)
        bit_set(self->far.bits, self->sets->near.list[i]);
}

static void visit_vertex(walker *self, dia_vertex v, bool anchored)
{
    if (!bit_test(self->sets->among.bits, v))
        return;
    size_t count;
    const role *parts = roles_of(self->sets->pattern, &count);
    turn_to(self, v);
    for (self->part = parts; self->part < parts + count; self->part++) {
        self->anchor = anchored ? self->part->anchor : NO_ANCHOR;
        if (!anchored || self->anchor != NO_ANCHOR)
            visit_role(self);
    }
    turn_away(self);
}

static void gather_eligible(finder *sets)
{
    for (dia_vertex v = 0; v < sets->graph->vertices; v++) {
        if (graph_degree(sets->graph, v) >= LEAST_DEGREES[sets->pattern])
            subset_append(&sets->among, v);
    }
    memcpy(sets->far.bits, sets->among.bits, sets->words * sizeof *sets->far.bits);
    finder_count(sets, sets->graph->vertices);
}

dia_status walk_copies(dia_run *run, const dia_graph *graph, const dia_list_request *request,
                       copy_visitor *visit, void *context)
{
    uint32_t n = graph->vertices;
    search quest;
    search_start(&quest, run, graph, &(dia_detect_request){.pattern = request->pattern});
    walker self = {
        .sets = finder_new(&quest, NULL, n),
        .visit = visit,
        .context = context,
        .partners = {arena_new_zeroed(&quest.scratch, block_words_for(n), sizeof(uint64_t)),
                     .list = arena_new(&quest.scratch, n, sizeof(dia_vertex))},
        .clique_degrees = arena_new(&quest.scratch, n, sizeof *self.clique_degrees),
    };
    if (!self.sets || run_status(run))
        return arena_release(&quest.scratch);
    gather_eligible(self.sets);
    if (request->through)
        visit_vertex(&self, *request->through, false);
    for (dia_vertex v = 0; !request->through && v < n && !self.sets->stopped; v++) {
        if (v % 256 == 0)
            run_advance(run, (double)v / n);
        visit_vertex(&self, v, true);
    }
    meter_flush(&self.sets->steps);
    return arena_release(&quest.scratch);
}
