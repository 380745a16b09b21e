#include "profile/sieve.h"

#include "kernel/bits.h"
#include "run/parallel.h"

#define THIN_MAX_DEGREE 32
#define THIN_EDGES_PER_VERTEX 2
#define LEAST_SHRINKAGE 4
#define VERTICES_PER_CHUNK 4096

typedef struct {
    const dia_graph *graph;
    dia_run *run;
    uint64_t *kept; /* a bit for each vertex */
} sieving;

static void keep(const sieving *job, dia_vertex v)
{
    __atomic_fetch_or(&job->kept[v / 64], (uint64_t)1 << v % 64, __ATOMIC_RELAXED);
}

/* Returns the list entries that it read. */
static uint32_t sieve_edge(const sieving *job, dia_vertex u, dia_vertex v)
{
    const dia_vertex *a = graph_neighbours(job->graph, u), *b = graph_neighbours(job->graph, v);
    uint32_t a_length = graph_degree(job->graph, u), b_length = graph_degree(job->graph, v);
    uint32_t i = 0, j = 0, count = 0;
    dia_vertex common[THIN_MAX_DEGREE];
    while (i < a_length && j < b_length) {
        dia_vertex x = common[count] = a[i], y = b[j];
        count += x == y;
        i += x <= y;
        j += y <= x;
    }
    if (count >= 2) {
        keep(job, u);
        keep(job, v);
        while (count > 0)
            keep(job, common[--count]);
    }
    return i + j;
}

static void sieve_vertices(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const sieving *job = context;
    const dia_graph *graph = job->graph;
    dia_vertex junctions[VERTICES_PER_CHUNK] = {0};
    uint64_t count = 0, steps = end - begin;
    for (dia_vertex u = (dia_vertex)begin; u < end; u++) {
        junctions[count] = u;
        count += graph_degree(graph, u) >= 3;
    }
    for (size_t k = 0; k < count; k++) {
        dia_vertex u = junctions[k];
        for (uint32_t i = 0; i < graph_degree(graph, u); i++, steps++) {
            dia_vertex v = graph_neighbours(graph, u)[i];
            if ((v < u) & (graph_degree(graph, v) >= 3))
                steps += sieve_edge(job, u, v);
        }
    }
    run_add_work(job->run, steps);
}

/* Lists the kept vertices, and returns their number, or more than `most` if they do not fit. */
static uint32_t list_kept(const sieving *job, dia_vertex *vertex_of, uint32_t most)
{
    uint32_t count = 0;
    meter steps = {.run = job->run};
    for (size_t w = 0; w < words_for(job->graph->vertices) && count <= most; w++) {
        if (meter_stopped(&steps, 1))
            break;
        for (uint64_t rest = job->kept[w]; rest && count <= most; rest &= rest - 1)
            vertex_of[count++] = (dia_vertex)(w * 64 + lowest_bit(rest));
    }
    meter_flush(&steps);
    return count;
}

/* Makes the graph on the `vertices` of the part, unless it has too many edges. */
static void induce(const sieving *job, graph_part *part, uint32_t vertices)
{
    size_t most = job->graph->edges / LEAST_SHRINKAGE, count = 0;
    dia_edge *edges = memory_new(job->run, most + THIN_MAX_DEGREE, sizeof *edges);
    meter steps = {.run = job->run};
    for (uint32_t i = 0; edges && i < vertices && count <= most; i++) {
        dia_vertex u = part->vertex_of[i];
        for (uint32_t k = 0; k < graph_degree(job->graph, u); k++) {
            dia_vertex v = graph_neighbours(job->graph, u)[k];
            if (v < u && bit_test(job->kept, v))
                edges[count++] = (dia_edge){i, list_count_below(part->vertex_of, i, v)};
        }
        if (meter_stopped(&steps, graph_degree(job->graph, u)))
            break;
    }
    meter_flush(&steps);
    if (run_status(job->run) == DIA_OK && count <= most)
        dia_graph_from_edges(job->run, vertices, edges, count, &part->graph);
    memory_free(edges);
}

dia_status sieve_graph(dia_run *run, const dia_graph *graph, graph_part *part)
{
    *part = (graph_part){0};
    uint32_t n = graph->vertices, most = n / LEAST_SHRINKAGE;
    if (graph->max_degree > THIN_MAX_DEGREE || graph->edges > (uint64_t)n * THIN_EDGES_PER_VERTEX)
        return run_status(run);
    run_phase(run, "sieving");
    sieving job = {graph, run, memory_new_zeroed(run, words_for(n), sizeof *job.kept)};
    part->vertex_of = memory_new(run, (size_t)most + 1, sizeof *part->vertex_of);
    if (parallel_for(run, n, VERTICES_PER_CHUNK, sieve_vertices, &job) == DIA_OK) {
        uint32_t vertices = list_kept(&job, part->vertex_of, most);
        if (vertices <= most)
            induce(&job, part, vertices);
    }
    memory_free(job.kept);
    if (!part->graph || run_status(run))
        graph_part_free(part);
    return run_status(run);
}

void graph_part_free(graph_part *part)
{
    dia_graph_free(part->graph);
    memory_free(part->vertex_of);
    *part = (graph_part){0};
}
