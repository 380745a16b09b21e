#include "count/drawer.h"
#include "count/stopping.h"
#include "run/parallel.h"

#define ENTRIES_PER_CHUNK (1 << 14)
#define HITS_BETWEEN_POLLS 4096

static void find_classes(sampler *self)
{
    for (dia_vertex v = 0; v < self->graph->vertices; v++) {
        uint32_t degree = graph_degree(self->graph, v);
        uint32_t *highest = &self->class_degrees[self->classes[v] = degree_class(degree)];
        if (degree > *highest)
            *highest = degree;
    }
    for (size_t c = 0; c < DEGREE_CLASSES; c++) {
        uint64_t degree = self->class_degrees[c];
        self->class_pairs[c] = degree < 3 ? 0 : degree * (degree - 1) / 2;
    }
}

static void count_candidates(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const sampler *self = context;
    for (dia_vertex v = (dia_vertex)begin; v < end; v++)
        self->counts[v] = self->method->count_at(self, v);
}

dia_status sampler_start(sampler *self, const dia_graph *graph, dia_pattern pattern, uint64_t seed,
                         arena *scratch)
{
    dia_run *run = scratch->run;
    uint32_t n = graph->vertices;
    arena_reserve(scratch, (size_t)n * 16);
    *self = (sampler){
        .graph = graph,
        .pattern = pattern,
        .method = pattern == DIA_DIAMOND ? &CHORD_METHOD : &ANCHOR_METHOD,
        .scratch = scratch,
        .seed = seed,
        .hubs = {.graph = graph},
        .classes = arena_new(scratch, n, sizeof *self->classes),
        .counts = arena_new(scratch, n, sizeof *self->counts),
    };
    if (run_status(run))
        return run_status(run);
    find_classes(self);
    if (parallel_for_weighted(run, graph->offsets, n, ENTRIES_PER_CHUNK, count_candidates, self))
        return run_status(run);
    for (dia_vertex v = 0; v < n; v++)
        self->candidates += self->counts[v];
    run_add_work(run, n + graph->offsets[n]);
    return DIA_OK;
}

typedef struct {
    const sampler *source;
    double time;
    uint64_t seed;
    arena scratch;
    drawer *drawers; /* by worker */
} sampling_round;

static void draw_at_vertices(void *context, unsigned worker, size_t begin, size_t end)
{
    sampling_round *job = context;
    const sampler *source = job->source;
    drawer mine = job->drawers[worker];
    if (!mine.source)
        mine = (drawer){source, job->time, .steps = {.run = job->scratch.run},
                        .state = source->method->new_state(source, &job->scratch)};
    mine.stream = random_open(job->seed, begin);
    mine.wait = random_exponential(&mine.stream);
    for (dia_vertex v = (dia_vertex)begin; v < end && !run_status(mine.steps.run); v++) {
        double mean = job->time * source->counts[v];
        if (mean > mine.wait)
            source->method->draw_at(&mine, v);
        else
            mine.wait -= mean;
    }
    meter_flush(&mine.steps);
    job->drawers[worker] = mine;
}

/* Keeps the witness at the earliest vertex, which no thread's luck can change. */
static void add_tally(sample_tally *sum, const sample_tally *part)
{
    if (part->hits && (!sum->hits || part->witness.vertices[0] < sum->witness.vertices[0]))
        sum->witness = part->witness;
    sum->draws += part->draws;
    sum->hits += part->hits;
    sum->cost += part->cost;
}

void drawer_keep(drawer *self, dia_witness copy)
{
    if (self->kept_count == self->kept_room) {
        size_t room = 2 * self->kept_room + 64;
        dia_witness *grown = memory_resize(self->steps.run, self->kept, room, sizeof copy);
        if (!grown)
            return;
        self->kept = grown;
        self->kept_room = room;
    }
    self->kept[self->kept_count++] = copy;
}

/* Each thread's hits rise by vertex, so merging them gives one order on any threads. */
static void hand_on_hits(const sampler *self, drawer *drawers)
{
    dia_run *run = self->scratch->run;
    for (size_t handed = 0; handed % HITS_BETWEEN_POLLS != 0 || !run_stopped(run); handed++) {
        drawer *next = NULL;
        for (drawer *at = drawers; at < drawers + run->max_threads; at++) {
            if (at->handed_on < at->kept_count &&
                (!next ||
                 at->kept[at->handed_on].vertices[0] < next->kept[next->handed_on].vertices[0]))
                next = at;
        }
        if (!next)
            return;
        self->take_hit(self->hit_context, next->kept[next->handed_on++]);
    }
}

dia_status sampler_run(sampler *self, double time)
{
    dia_run *run = self->scratch->run;
    const dia_graph *graph = self->graph;
    if (!self->hubs.built && time * self->candidates > (double)graph->edges / 64)
        hubs_build(&self->hubs, self->scratch);
    sampling_round job = {self, time, random_open(self->seed, ++self->rounds).state,
                          .scratch = {.run = run}};
    job.drawers = arena_new_zeroed(&job.scratch, run->max_threads, sizeof *job.drawers);
    if (parallel_for_weighted(run, graph->offsets, graph->vertices, ENTRIES_PER_CHUNK / 4,
                              draw_at_vertices, &job) == DIA_OK) {
        for (unsigned worker = 0; worker < run->max_threads; worker++)
            add_tally(&self->tally, &job.drawers[worker].tally);
        self->time += time;
        if (self->take_hit)
            hand_on_hits(self, job.drawers);
    }
    for (unsigned worker = 0; job.drawers && worker < run->max_threads; worker++)
        memory_free(job.drawers[worker].kept);
    return arena_release(&job.scratch);
}
