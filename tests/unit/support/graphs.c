#include "support/graphs.h"

#include "support/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void sketch_edge(sketch *drawing, uint32_t u, uint32_t v)
{
    if (drawing->count == drawing->room) {
        drawing->room = drawing->room * 2 + 32;
        drawing->edges = must_have(realloc(drawing->edges, drawing->room * sizeof(dia_edge)));
    }
    drawing->edges[drawing->count++] = (dia_edge){u, v};
    uint32_t last = u > v ? u : v;
    if (last >= drawing->vertices)
        drawing->vertices = last + 1;
}

void sketch_clique(sketch *drawing, uint32_t first, uint32_t size, uint32_t step)
{
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t j = 0; j < i; j++)
            sketch_edge(drawing, first + i * step, first + j * step);
    }
}

static void shuffle(sketch *drawing, uint64_t seed)
{
    random_stream stream = random_open(seed, 1);
    uint32_t *number = must_have(calloc((size_t)drawing->vertices + 1, sizeof *number));
    for (uint32_t v = 0; v < drawing->vertices; v++) {
        uint64_t other = random_below(&stream, v + 1);
        number[v] = number[other];
        number[other] = v;
    }
    for (size_t e = 0; e < drawing->count; e++)
        drawing->edges[e] = (dia_edge){number[drawing->edges[e].u], number[drawing->edges[e].v]};
    free(number);
}

dia_graph *sketch_finish(sketch *drawing, uint64_t seed)
{
    if (seed)
        shuffle(drawing, seed);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    dia_graph *graph;
    assert_ok(run,
              dia_graph_from_edges(run, drawing->vertices, drawing->edges, drawing->count, &graph));
    dia_run_free(run);
    free(drawing->edges);
    return graph;
}

dia_graph *graph_of_mask(uint32_t vertices, uint64_t mask)
{
    sketch drawing = {.vertices = vertices};
    for (uint32_t v = 0; v < vertices; v++) {
        for (uint32_t u = 0; u < v; u++, mask >>= 1) {
            if (mask & 1)
                sketch_edge(&drawing, u, v);
        }
    }
    return sketch_finish(&drawing, 0);
}

dia_graph *graph_gnp(uint32_t vertices, double chance, uint64_t seed)
{
    random_stream stream = random_open(seed, 0);
    sketch drawing = {.vertices = vertices};
    for (uint32_t v = 0; v < vertices; v++) {
        for (uint32_t u = 0; u < v; u++) {
            if (random_unit(&stream) < chance)
                sketch_edge(&drawing, u, v);
        }
    }
    return sketch_finish(&drawing, 0);
}

dia_graph *graph_skewed(uint32_t vertices, double top_degree, uint64_t seed)
{
    random_stream stream = random_open(seed, 0);
    sketch drawing = {.vertices = vertices};
    for (size_t edges = (size_t)(top_degree * sqrt(vertices)); edges > 0; edges--) {
        double u = random_unit(&stream), v = random_unit(&stream);
        sketch_edge(&drawing, (uint32_t)(u * u * vertices), (uint32_t)(v * v * vertices));
    }
    return sketch_finish(&drawing, seed + 1);
}

/* Each clique hangs on one earlier vertex, so no cycle leaves a clique. */
dia_graph *graph_of_cliques(uint32_t vertices, uint32_t extra_edges, uint64_t seed)
{
    random_stream stream = random_open(seed, 0);
    sketch drawing = {.vertices = vertices};
    for (uint32_t first = 1, size; first < vertices; first += size) {
        size = 1 + (uint32_t)random_below(&stream, vertices - first < 7 ? vertices - first : 7);
        sketch_clique(&drawing, first, size, 1);
        uint32_t hook = (uint32_t)random_below(&stream, first);
        for (uint32_t v = first; v < first + size; v++)
            sketch_edge(&drawing, hook, v);
    }
    for (; extra_edges > 0; extra_edges--) {
        uint32_t u = (uint32_t)random_below(&stream, vertices);
        sketch_edge(&drawing, u, (uint32_t)random_below(&stream, vertices));
    }
    return sketch_finish(&drawing, seed + 1);
}

dia_graph *graph_of_family(const char *name, uint32_t size, uint64_t seed, uint64_t *diamonds)
{
    size_t f = 0;
    while (f + 1 < FAMILY_COUNT && strcmp(FAMILIES[f].name, name) != 0)
        f++;
    assert_string_equal(FAMILIES[f].name, name);
    sketch drawing = {0};
    uint64_t count = FAMILIES[f].draw(&drawing, size);
    if (diamonds)
        *diamonds = count;
    return sketch_finish(&drawing, seed);
}
