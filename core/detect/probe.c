#include "detect/probe.h"

#include "kernel/kernel.h"

#include <string.h>

/* Marks are stamps that only rise, so nothing is cleared between vertices. The centre's neighbours
 * get the even stamp `around`, and a group's members a later even one. The odd stamp after a
 * group's marks the outsiders that are known to have a neighbour in it. */
struct probe {
    const hub_rows *hubs;
    const dia_graph *graph;
    const kernel_set *kernels;
    meter steps;
    uint64_t fruitless;
    uint32_t *marks;
    uint32_t around, stamp;
    dia_vertex centre;
    dia_vertex *members; /* of the group in hand, the pivot first */
    uint32_t member_count;
    dia_witness witness;
};

probe *probe_new(const hub_rows *hubs, arena *scratch)
{
    probe *self = arena_new(scratch, 1, sizeof *self);
    if (!self)
        return NULL;
    *self = (probe){
        .hubs = hubs,
        .graph = hubs->graph,
        .kernels = kernels_of(scratch->run),
        .steps = {.run = scratch->run},
        .marks = arena_new_zeroed(scratch, hubs->graph->vertices, sizeof *self->marks),
        .members = arena_new(scratch, (size_t)hubs->graph->max_degree + 1, sizeof *self->members),
    };
    return run_status(scratch->run) ? NULL : self;
}

uint64_t probe_fruitless_work(const probe *self)
{
    return self->fruitless;
}

void probe_flush(probe *self)
{
    meter_flush(&self->steps);
}

static bool is_around(const probe *self, uint32_t mark)
{
    return (mark >= self->around) & (mark % 2 == 0);
}

/* Finishes a diamond that is known to have the centre, its neighbour `chord_end` and `tip`. The
 * fourth vertex is the other tip if the centre is adjacent to `tip`, and on the chord if not. */
static bool complete_diamond(probe *self, dia_vertex chord_end, dia_vertex tip)
{
    const dia_vertex *list = graph_neighbours(self->graph, chord_end);
    bool on_chord = !is_around(self, self->marks[tip]);
    uint32_t i = 0, last = graph_degree(self->graph, chord_end) - 1;
    while (i < last && (list[i] == tip || !is_around(self, self->marks[list[i]]) ||
                        hubs_adjacent(self->hubs, tip, list[i]) != on_chord))
        i++;
    self->steps.pending += i;
    self->witness = (dia_witness){{self->centre, chord_end, tip, list[i]}};
    return true;
}

void probe_centre(probe *self, dia_vertex centre)
{
    const dia_vertex *list = graph_neighbours(self->graph, centre);
    uint32_t degree = graph_degree(self->graph, centre);
    /* A group has two members or more, and takes two stamps. */
    if (self->stamp > UINT32_MAX - 4 - degree) {
        memset(self->marks, 0, self->graph->vertices * sizeof *self->marks);
        self->stamp = 0;
    }
    uint32_t around = self->around = self->stamp += 2;
    for (uint32_t i = 0; i < degree; i++)
        self->marks[list[i]] = around;
    self->centre = centre;
    self->steps.pending += degree;
}

/* Lists the pivot and its neighbours among the centre's. */
static void gather_members(probe *self, dia_vertex pivot)
{
    self->members[0] = pivot;
    self->member_count = 1;
    const uint64_t *row = hub_row(self->hubs, pivot), *centre_row;
    if (row && (centre_row = hub_row(self->hubs, self->centre))) {
        self->steps.pending += self->hubs->rows.stride;
        if (!self->kernels->rows_meet(row, centre_row, self->hubs->rows.stride))
            return;
    }
    const dia_vertex *list = graph_neighbours(self->graph, pivot);
    uint32_t degree = graph_degree(self->graph, pivot);
    for (uint32_t i = 0; i < degree; i++) {
        if (is_around(self, self->marks[list[i]]))
            self->members[self->member_count++] = list[i];
    }
    self->fruitless += self->member_count == 1 ? degree : 0;
    self->steps.pending += degree;
}

/* Stamps the members. One that has a group already lies between two pivots that are not adjacent.
 */
static bool groups_overlap(probe *self)
{
    self->stamp += 2;
    for (uint32_t i = 0; i < self->member_count; i++) {
        dia_vertex member = self->members[i];
        if (self->marks[member] != self->around)
            return complete_diamond(self, member, self->members[0]);
        self->marks[member] = self->stamp;
    }
    return false;
}

static bool centre_owns_group(const probe *self)
{
    for (uint32_t i = 1; i < self->member_count; i++) {
        if (graph_outranks(self->graph, self->members[i], self->centre))
            return false;
    }
    return true;
}

/* Checks that a member sees all the others, and no outsider that the centre or an earlier member
 * sees. */
static bool member_shows_diamond(probe *self, dia_vertex member)
{
    const dia_vertex *list = graph_neighbours(self->graph, member);
    uint32_t degree = graph_degree(self->graph, member), inside = self->stamp, seen = 0;
    self->steps.pending += degree;
    for (uint32_t i = 0; i < degree; i++) {
        uint32_t mark = self->marks[list[i]];
        if (mark == inside)
            seen++;
        else if (list[i] != self->centre && (mark == inside + 1 || is_around(self, mark)))
            return complete_diamond(self, member, list[i]);
        else
            self->marks[list[i]] = inside + 1;
    }
    return seen + 1 < self->member_count && complete_diamond(self, self->members[0], member);
}

static bool group_shows_diamond(probe *self, dia_vertex pivot, probe_scope scope)
{
    gather_members(self, pivot);
    if (self->member_count == 1)
        return false;
    if (groups_overlap(self))
        return true;
    if (scope == PROBE_OWNED && !centre_owns_group(self))
        return false;
    for (uint32_t i = 0; i < self->member_count && !meter_stopped(&self->steps, 0); i++) {
        if (member_shows_diamond(self, self->members[i]))
            return true;
    }
    return false;
}

bool probe_edge(probe *self, dia_vertex neighbour, dia_witness *witness)
{
    bool found = group_shows_diamond(self, neighbour, PROBE_ALL);
    if (found)
        *witness = self->witness;
    return found;
}

const dia_vertex *probe_group(const probe *self, uint32_t *count)
{
    *count = self->member_count;
    return self->members;
}

bool probe_group_has(const probe *self, dia_vertex v)
{
    return self->member_count > 1 && self->marks[v] == self->stamp;
}

bool probe_vertex(probe *self, dia_vertex v, probe_scope scope, dia_witness *witness)
{
    const dia_vertex *list = graph_neighbours(self->graph, v);
    uint32_t degree = graph_degree(self->graph, v);
    self->steps.pending++;
    /* A triangle that a vertex of degree 2 owns has no edge to the outside. */
    if (degree < (scope == PROBE_OWNED ? 3 : 2))
        return false;
    probe_centre(self, v);
    for (uint32_t i = 0; i < degree; i++) {
        if (self->marks[list[i]] != self->around ||
            (scope == PROBE_OWNED && graph_outranks(self->graph, list[i], v)))
            continue;
        if (group_shows_diamond(self, list[i], scope)) {
            *witness = self->witness;
            return true;
        }
        if (meter_stopped(&self->steps, 0))
            break;
    }
    return false;
}
