/* Each edge is two arcs, one from each end. To put each arc straight into its source's list would
 * miss the cache every time, so it is done in two steps. The arcs are first dealt into about a
 * thousand buckets, each for a range of sources. Then each bucket, which fits the cache, is split
 * into lists and these are sorted. The buckets lie in the array that becomes `neighbours`. */
#include "graph/adjacency.h"

#include "graph/list_sort.h"
#include "run/memory.h"
#include "run/parallel.h"

#include <string.h>

#define SLICE_EDGES ((size_t)1 << 18) /* what one thread deals at a time */
#define BUCKET_EDGES ((size_t)1 << 14)
#define MOST_BUCKETS ((size_t)1024) /* passed only where the shift would pass its limit */
#define LARGEST_SHIFT 16            /* a source within its bucket fits 16 bits */
#define POLLED_LENGTH 256
#define AHEAD 32 /* arcs */

typedef struct {
    dia_run *run;
    dia_graph *graph;
    const dia_edge *edges;
    unsigned shift; /* the bucket of a source is source >> shift */
    size_t slices, buckets;
    size_t *cursors;   /* for each slice and bucket: its number of arcs, then where the next goes */
    size_t *starts;    /* of each bucket, and the end of the last */
    size_t *kept;      /* for each bucket, its arcs without the repeats */
    uint16_t *sources; /* beside each arc's target, its source within the bucket */
} dealer;

static unsigned choose_shift(uint32_t vertices, size_t edge_count)
{
    size_t wanted = edge_count / BUCKET_EDGES + 1;
    if (wanted > MOST_BUCKETS)
        wanted = MOST_BUCKETS;
    unsigned shift = 0;
    while (shift < LARGEST_SHIFT && vertices >> shift >= wanted)
        shift++;
    return shift;
}

static void count_slice(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const dealer deal = *(const dealer *)context;
    size_t *counts = deal.cursors + begin / SLICE_EDGES * deal.buckets;
    for (size_t i = begin; i < end; i++) {
        dia_edge edge = deal.edges[i];
        if (edge.u != edge.v) {
            counts[edge.u >> deal.shift]++;
            counts[edge.v >> deal.shift]++;
        }
    }
}

/* Turns the counts into places, and returns the number of arcs. */
static size_t place_buckets(const dealer *deal)
{
    size_t arcs = 0;
    for (size_t bucket = 0; bucket < deal->buckets; bucket++) {
        deal->starts[bucket] = arcs;
        for (size_t slice = 0; slice < deal->slices; slice++) {
            size_t *cursor = &deal->cursors[slice * deal->buckets + bucket];
            size_t count = *cursor;
            *cursor = arcs;
            arcs += count;
        }
    }
    deal->starts[deal->buckets] = arcs;
    return arcs;
}

static void deal_slice(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const dealer deal = *(const dealer *)context;
    size_t *cursors = deal.cursors + begin / SLICE_EDGES * deal.buckets;
    dia_vertex *targets = deal.graph->neighbours;
    uint32_t within = (1U << deal.shift) - 1;
    for (size_t i = begin; i < end; i++) {
        dia_edge edge = deal.edges[i];
        if (edge.u == edge.v)
            continue;
        size_t forth = cursors[edge.u >> deal.shift]++;
        size_t back = cursors[edge.v >> deal.shift]++;
        /* The CPU follows only a few streams of writes by itself. */
        __builtin_prefetch(targets + forth + AHEAD, 1);
        __builtin_prefetch(targets + back + AHEAD, 1);
        __builtin_prefetch(deal.sources + forth + AHEAD, 1);
        __builtin_prefetch(deal.sources + back + AHEAD, 1);
        targets[forth] = edge.v;
        targets[back] = edge.u;
        deal.sources[forth] = (uint16_t)(edge.u & within);
        deal.sources[back] = (uint16_t)(edge.v & within);
    }
}

/* Copies the targets to `lists`, grouped by source, and leaves in `ends` where each group ends. */
static void group_by_source(const uint16_t *sources, const dia_vertex *targets, size_t arcs,
                            dia_vertex *lists, uint64_t *ends, size_t vertices)
{
    memset(ends, 0, vertices * sizeof *ends);
    for (size_t i = 0; i < arcs; i++)
        ends[sources[i]]++;
    uint64_t start = 0;
    for (size_t v = 0; v < vertices; v++) {
        uint64_t count = ends[v];
        ends[v] = start;
        start += count;
    }
    for (size_t i = 0; i < arcs; i++)
        lists[ends[sources[i]]++] = targets[i];
}

/* Leaves a bucket's lists at its start, and the degree of each of its vertices v in offsets[v + 1].
 */
static void sort_bucket(void *context, unsigned worker, size_t bucket, size_t end)
{
    (void)worker;
    (void)end;
    const dealer *deal = context;
    dia_graph *graph = deal->graph;
    size_t first = bucket << deal->shift;
    size_t vertices =
        bucket + 1 < deal->buckets ? (size_t)1 << deal->shift : graph->vertices - first;
    size_t arcs = deal->starts[bucket + 1] - deal->starts[bucket];
    dia_vertex *targets = graph->neighbours + deal->starts[bucket];
    uint64_t *degrees = graph->offsets + first + 1;
    dia_vertex *lists = memory_new(deal->run, arcs + LIST_SORT_PADDING, sizeof *lists);
    if (!lists)
        return;
    memset(lists + arcs, 0, LIST_SORT_PADDING * sizeof *lists);
    group_by_source(deal->sources + deal->starts[bucket], targets, arcs, lists, degrees, vertices);

    size_t start = 0, kept = 0;
    for (size_t v = 0; v < vertices; v++) {
        size_t length = degrees[v] - start;
        /* A bucket of hubs can hold much of the graph. */
        if (length > POLLED_LENGTH && run_stopped(deal->run))
            break;
        degrees[v] = list_sort_distinct(lists + start, length, graph->vertices, targets + kept);
        start += length;
        kept += degrees[v];
    }
    deal->kept[bucket] = kept;
    memory_free(lists);
}

/* Closes the gaps that repeats left between the buckets, and sums the degrees into offsets. */
static void join_buckets(const dealer *deal)
{
    dia_graph *graph = deal->graph;
    size_t arcs = 0;
    for (size_t bucket = 0; bucket < deal->buckets; bucket++) {
        if (run_stopped(deal->run))
            return;
        if (arcs != deal->starts[bucket])
            memmove(graph->neighbours + arcs, graph->neighbours + deal->starts[bucket],
                    deal->kept[bucket] * sizeof(dia_vertex));
        arcs += deal->kept[bucket];
    }
    graph->offsets[0] = 0;
    for (dia_vertex v = 0; v < graph->vertices; v++)
        graph->offsets[v + 1] += graph->offsets[v];
    graph->edges = arcs / 2;
    adjacency_find_max_degree(graph);

    dia_vertex *fitted = memory_resize(deal->run, graph->neighbours, arcs, sizeof *fitted);
    if (fitted)
        graph->neighbours = fitted;
}

dia_status adjacency_build(dia_run *run, dia_graph *graph, const dia_edge *edges, size_t edge_count,
                           uint64_t *loops)
{
    arena scratch = {.run = run};
    dealer deal = {.run = run, .graph = graph, .edges = edges};
    deal.shift = choose_shift(graph->vertices, edge_count);
    deal.buckets = (graph->vertices >> deal.shift) + 1;
    deal.slices = edge_count / SLICE_EDGES + 1;
    deal.cursors = arena_new_zeroed(&scratch, deal.slices, deal.buckets * sizeof(size_t));
    deal.starts = arena_new(&scratch, deal.buckets + 1, sizeof(size_t));
    deal.kept = arena_new(&scratch, deal.buckets, sizeof(size_t));
    if (parallel_for(run, edge_count, SLICE_EDGES, count_slice, &deal) != DIA_OK)
        return arena_release(&scratch);

    size_t arcs = place_buckets(&deal);
    *loops = edge_count - arcs / 2;
    deal.sources = arena_new(&scratch, arcs + AHEAD, sizeof *deal.sources);
    graph->neighbours = memory_new(run, arcs + AHEAD, sizeof *graph->neighbours);
    graph->offsets = memory_new(run, (size_t)graph->vertices + 1, sizeof *graph->offsets);
    if (parallel_for(run, edge_count, SLICE_EDGES, deal_slice, &deal) == DIA_OK &&
        parallel_for(run, deal.buckets, 1, sort_bucket, &deal) == DIA_OK)
        join_buckets(&deal);
    return arena_release(&scratch);
}

void adjacency_find_max_degree(dia_graph *graph)
{
    uint32_t largest = 0;
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        if (graph_degree(graph, v) > largest)
            largest = graph_degree(graph, v);
    }
    graph->max_degree = largest;
}
