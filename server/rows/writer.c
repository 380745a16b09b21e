#include "rows/writer.h"

#include "rows/blocks.h"

#include <stdlib.h>

#define GROUP_SIZE 32
#define ROWS_PER_STRETCH 16384

/* Which of GROUP_SIZE successive vertices are in some row, and how many such come before them. */
typedef struct {
    uint32_t used, before;
} name_group;

typedef struct {
    const row_set *set;
    rows_header header;
    name_group *groups;
    size_t group_count;
    block_writer out;
} writer;

static bool may_go_on(const writer *self)
{
    dia_run *run = self->set->run;
    return self->out.why->kind == PROBLEM_NONE && succeeded(dia_run_check(run), run, self->out.why);
}

/* Does one step for the rows of a table from `first` up to `end`. */
typedef void stretch_step(writer *self, row_table table, uint64_t first, uint64_t end);

static void for_all_rows(writer *self, stretch_step *step)
{
    for (row_table table = 0; table < ROW_TABLES; table++) {
        uint64_t rows = self->header.rows[table];
        for (uint64_t at = 0; at < rows && may_go_on(self); at += ROWS_PER_STRETCH)
            step(self, table, at, rows - at < ROWS_PER_STRETCH ? rows : at + ROWS_PER_STRETCH);
    }
}

/* ---- Names ---- */

/* Without the instruction, the compiler's own is a call, which took much of the time here. */
static inline uint32_t count_bits(uint32_t bits)
{
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

static void mark(writer *self, dia_vertex v)
{
    self->groups[v / GROUP_SIZE].used |= 1U << v % GROUP_SIZE;
}

/* The ends of a chord have rows of their own, so the edges add no name. */
static void mark_names(writer *self, row_table table, uint64_t first, uint64_t end)
{
    for (uint64_t row = first; table == ROWS_WITNESSES && row < end; row++)
        for (size_t i = 0; i < 4; i++)
            mark(self, self->set->listing.copies[row].vertices[i]);
    for (uint64_t row = first; table == ROWS_VERTICES && row < end; row++)
        mark(self, self->set->profile.vertices[row].vertex);
}

typedef void name_step(writer *self, const char *name);

static void for_all_names(writer *self, name_step *step)
{
    for (size_t group = 0; group < self->group_count; group++) {
        if (group % (ROWS_PER_STRETCH / GROUP_SIZE) == 0 && !may_go_on(self))
            return;
        dia_vertex first = (dia_vertex)(group * GROUP_SIZE);
        for (uint32_t left = self->groups[group].used; left; left &= left - 1)
            step(self, dia_graph_name(self->set->graph, first + (dia_vertex)__builtin_ctz(left)));
    }
}

static void measure_name(writer *self, const char *name)
{
    self->header.text_bytes += strlen(name);
}

static void put_offset(writer *self, const char *name)
{
    blocks_put(&self->out, &self->header.text_bytes, sizeof self->header.text_bytes);
    measure_name(self, name);
}

static void put_text(writer *self, const char *name)
{
    blocks_put(&self->out, name, strlen(name));
}

static void number_names(writer *self)
{
    for_all_rows(self, mark_names);
    for (size_t group = 0; group < self->group_count; group++) {
        self->groups[group].before = self->header.names;
        self->header.names += count_bits(self->groups[group].used);
    }
    for_all_names(self, measure_name);
}

/* The offsets are found by measuring the names once more. */
static void put_names(writer *self)
{
    self->header.text_bytes = 0;
    for_all_names(self, put_offset);
    put_offset(self, "");
    for_all_names(self, put_text);
}

/* ---- Records ---- */

static inline uint32_t number_of(const writer *self, dia_vertex v)
{
    name_group group = self->groups[v / GROUP_SIZE];
    return group.before + count_bits(group.used & ((1U << v % GROUP_SIZE) - 1));
}

static uint8_t edges_of(const dia_graph *graph, const dia_witness *copy)
{
    unsigned edges = 0, pair = 0;
    for (size_t i = 0; i < 4; i++)
        for (size_t j = i + 1; j < 4; j++)
            edges |= (unsigned)dia_graph_has_edge(graph, copy->vertices[i], copy->vertices[j])
                     << pair++;
    return (uint8_t)edges;
}

static void put_witnesses(writer *self, uint64_t first, uint64_t end)
{
    const row_set *set = self->set;
    /* In the other patterns, the order by degree settles which pairs are edges. */
    bool varies =
        set->pattern == DIA_CYCLE || set->pattern == DIA_PATH || set->pattern == DIA_CO_CYCLE;
    uint8_t edges = 0;
    for (uint64_t row = first; row < end; row++) {
        const dia_witness *copy = &set->listing.copies[row];
        if (varies || row == first)
            edges = edges_of(set->graph, copy);
        uint32_t names[4];
        for (size_t i = 0; i < 4; i++)
            names[i] = number_of(self, copy->vertices[i]);
        blocks_put(&self->out, names, sizeof names);
        blocks_put(&self->out, &edges, sizeof edges);
    }
}

static void put_records(writer *self, row_table table, uint64_t first, uint64_t end)
{
    if (table == ROWS_WITNESSES)
        put_witnesses(self, first, end);
    for (uint64_t row = first; table == ROWS_VERTICES && row < end; row++) {
        const dia_vertex_diamonds *vertex = &self->set->profile.vertices[row];
        uint32_t name = number_of(self, vertex->vertex);
        blocks_put(&self->out, &name, sizeof name);
        blocks_put(&self->out, &vertex->as_chord, sizeof vertex->as_chord);
        blocks_put(&self->out, &vertex->as_tip, sizeof vertex->as_tip);
    }
    for (uint64_t row = first; table == ROWS_EDGES && row < end; row++) {
        const dia_edge_diamonds *edge = &self->set->profile.edges[row];
        uint32_t names[] = {number_of(self, edge->u), number_of(self, edge->v)};
        blocks_put(&self->out, names, sizeof names);
        blocks_put(&self->out, &edge->as_chord, sizeof edge->as_chord);
    }
}

/* ---- The whole ---- */

static bool put_all(writer *self)
{
    const row_set *set = self->set;
    self->header = (rows_header){
        .magic = ROWS_MAGIC,
        .version = ROWS_VERSION,
        .rows = {set->listing.count, set->profile.vertices_in_diamonds, set->profile.chords},
    };
    number_names(self);
    blocks_put(&self->out, &self->header, sizeof self->header);
    for_all_rows(self, put_records);
    put_names(self);
    return blocks_finish(&self->out);
}

bool rows_write(const void *context, byte_sink *sink, problem *why)
{
    const row_set *set = context;
    size_t group_count = dia_graph_vertices(set->graph) / GROUP_SIZE + 1;
    name_group *groups = calloc(group_count, sizeof *groups);
    writer *self = groups ? calloc(1, sizeof *self) : NULL;
    if (self) {
        self->set = set;
        self->groups = groups;
        self->group_count = group_count;
        self->out.run = set->run;
        self->out.sink = sink;
        self->out.why = why;
    }
    bool written = self ? put_all(self) : fail_without_memory(why);
    free(self);
    free(groups);
    return written;
}
