#include "count/sampler.h"

#include "count/stopping.h"
#include "run/parallel.h"

#include <math.h>
#include <string.h>

#define ENTRIES_PER_CHUNK (1 << 14)
#define DRAWS_BETWEEN_POLLS 4096.0
#define WORK_PER_DRAW 8

/* Eight classes to each doubling. A byte for each vertex stays in the cache; degrees would not. */
static uint8_t class_of(uint32_t degree)
{
    unsigned top = 31 - (unsigned)__builtin_clz(degree | 1);
    return (uint8_t)(top * 8 + ((uint64_t)degree << 3 >> top & 7));
}

static bool is_senior(const uint8_t *classes, dia_vertex u, dia_vertex v)
{
    return classes[u] + (u < v) > classes[v];
}

static double candidates_at(const sampler *self, dia_vertex v)
{
    double others = (double)graph_degree(self->graph, v) - 1;
    return self->seniors[v] * others * (others - 1) / 2;
}

static void count_seniors(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const sampler *self = context;
    for (dia_vertex v = (dia_vertex)begin; v < end; v++) {
        const dia_vertex *list = graph_neighbours(self->graph, v);
        uint32_t degree = graph_degree(self->graph, v), seniors = 0;
        for (uint32_t i = 0; degree >= 3 && i < degree; i++)
            seniors += is_senior(self->classes, list[i], v);
        self->seniors[v] = seniors;
    }
}

dia_status sampler_start(sampler *self, const dia_graph *graph, uint64_t seed, arena *scratch)
{
    dia_run *run = scratch->run;
    uint32_t n = graph->vertices;
    *self = (sampler){
        .graph = graph,
        .scratch = scratch,
        .seed = seed,
        .hubs = {.graph = graph},
        .classes = arena_new(scratch, n, sizeof *self->classes),
        .seniors = arena_new(scratch, n, sizeof *self->seniors),
    };
    if (run_status(run))
        return run_status(run);
    for (dia_vertex v = 0; v < n; v++)
        self->classes[v] = class_of(graph_degree(graph, v));
    if (parallel_for_weighted(run, graph->offsets, n, ENTRIES_PER_CHUNK, count_seniors, self))
        return run_status(run);
    for (dia_vertex v = 0; v < n; v++)
        self->candidates += candidates_at(self, v);
    run_add_work(run, n + graph->offsets[n]);
    return DIA_OK;
}

/* One worker's part in a round. */
typedef struct {
    const sampler *source;
    meter steps;
    random_stream stream;
    uint32_t *senior_places; /* in the list of the vertex in hand */
    sample_tally tally;
} drawer;

static void list_seniors(drawer *self, dia_vertex v)
{
    const dia_vertex *list = graph_neighbours(self->source->graph, v);
    uint32_t degree = graph_degree(self->source->graph, v), count = 0;
    for (uint32_t i = 0; i < degree; i++) {
        self->senior_places[count] = i;
        count += is_senior(self->source->classes, list[i], v);
    }
    self->steps.pending += degree;
}

/* Returns a place below `count` that is neither of two different ones. */
static uint32_t third_place(random_stream *stream, uint32_t count, uint32_t a, uint32_t b)
{
    uint32_t place = (uint32_t)random_below(stream, count - 2);
    place += place >= (a < b ? a : b);
    return place + (place >= (a < b ? b : a));
}

static void draw_once(drawer *self, dia_vertex v)
{
    const sampler *source = self->source;
    const dia_vertex *list = graph_neighbours(source->graph, v);
    uint32_t degree = graph_degree(source->graph, v);
    uint32_t chord = self->senior_places[random_below(&self->stream, source->seniors[v])];
    uint32_t tip = (uint32_t)random_below(&self->stream, degree - 1);
    tip += tip >= chord;
    if (!hubs_adjacent(&source->hubs, list[chord], list[tip]))
        return;
    uint32_t other = third_place(&self->stream, degree, chord, tip);
    if (!hubs_adjacent(&source->hubs, list[chord], list[other]) ||
        hubs_adjacent(&source->hubs, list[tip], list[other]))
        return;
    if (self->tally.hits++ == 0)
        self->tally.witness = (dia_witness){{v, list[chord], list[tip], list[other]}};
}

/* Makes one draw at `v`, and a Poisson number more. */
static void draw_at(drawer *self, dia_vertex v, double mean)
{
    list_seniors(self, v);
    uint64_t draws = 1;
    do {
        double part = fmin(mean, DRAWS_BETWEEN_POLLS);
        mean -= part;
        draws += random_poisson(&self->stream, part);
        self->tally.draws += draws;
        self->steps.pending += draws * WORK_PER_DRAW;
        for (; draws > 0; draws--)
            draw_once(self, v);
    } while (!meter_stopped(&self->steps, 0) && mean > 0);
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
    drawer mine = job->drawers[worker];
    if (!mine.source) {
        size_t most = job->source->graph->max_degree;
        mine = (drawer){job->source, .steps = {.run = job->scratch.run},
                        .senior_places = arena_new(&job->scratch, most, sizeof(uint32_t))};
    }
    mine.stream = random_open(job->seed, begin);
    /* One wait runs on through all the vertices that have no draw. */
    double wait = random_exponential(&mine.stream);
    for (dia_vertex v = (dia_vertex)begin; v < end && !run_status(mine.steps.run); v++) {
        wait -= job->time * candidates_at(job->source, v);
        if (wait < 0) {
            draw_at(&mine, v, -wait);
            wait = random_exponential(&mine.stream);
        }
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
}

dia_status sampler_run(sampler *self, double time)
{
    dia_run *run = self->scratch->run;
    const dia_graph *graph = self->graph;
    if (!self->hubs.built && time * self->candidates > (double)graph->edges / 16)
        hubs_build(&self->hubs, self->scratch);
    sampling_round job = {self, time, random_open(self->seed, ++self->rounds).state,
                          .scratch = {.run = run}};
    job.drawers = arena_new_zeroed(&job.scratch, run->max_threads, sizeof *job.drawers);
    if (parallel_for_weighted(run, graph->offsets, graph->vertices, ENTRIES_PER_CHUNK / 4,
                              draw_at_vertices, &job) == DIA_OK) {
        for (unsigned worker = 0; worker < run->max_threads; worker++)
            add_tally(&self->tally, &job.drawers[worker].tally);
        self->time += time;
    }
    return arena_release(&job.scratch);
}
