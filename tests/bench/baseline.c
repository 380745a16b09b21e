/* A plain count of induced diamonds on one thread, which shares no code with the library.
 *
 * Two triangles on one edge make a diamond or a 4-clique, and a 4-clique is made so at each of its
 * six edges. So the count is the sum over edges of C(triangles, 2), less six times the 4-cliques.
 *
 * The file that peers/baseline.py writes holds the numbers of vertices and of arcs, the offsets,
 * and the sorted neighbour lists. Vertices come by falling degree, so that a vertex has few
 * neighbours before it. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

struct graph {
    uint32_t vertices;
    uint64_t *offsets;
    uint32_t *neighbours;
};

struct list {
    const uint32_t *begin, *end;
};

/* How many ends of the edge (u, v) at hand a vertex is joined to, u being the first. */
enum mark { NEAR_NONE, NEAR_U, NEAR_BOTH };

static struct list neighbours_of(const struct graph *graph, uint32_t vertex)
{
    return (struct list){graph->neighbours + graph->offsets[vertex],
                         graph->neighbours + graph->offsets[vertex + 1]};
}

/* Changes the marks `from` in the list into `to`, and returns how many there were. */
static uint64_t change_marks(struct list list, uint8_t *marks, uint8_t from, uint8_t to)
{
    uint64_t changed = 0;
    for (const uint32_t *w = list.begin; w < list.end; w++) {
        if (marks[*w] == from) {
            marks[*w] = to;
            changed++;
        }
    }
    return changed;
}

/* Counts the 4-cliques u > v > w > x, given the marks of the edge (u, v). */
static uint64_t cliques_below(const struct graph *graph, uint32_t v, const uint8_t *marks)
{
    uint64_t cliques = 0;
    struct list of_v = neighbours_of(graph, v);
    for (const uint32_t *w = of_v.begin; w < of_v.end && *w < v; w++) {
        if (marks[*w] != NEAR_BOTH)
            continue;
        struct list of_w = neighbours_of(graph, *w);
        for (const uint32_t *x = of_w.begin; x < of_w.end && *x < *w; x++)
            cliques += marks[*x] == NEAR_BOTH;
    }
    return cliques;
}

/* Takes and leaves all marks at NEAR_NONE. The count is right modulo 2^64. */
static uint64_t count_diamonds(const struct graph *graph, uint8_t *marks)
{
    uint64_t triangle_pairs = 0;
    uint64_t cliques = 0;
    for (uint32_t u = 0; u < graph->vertices; u++) {
        struct list of_u = neighbours_of(graph, u);
        change_marks(of_u, marks, NEAR_NONE, NEAR_U);
        for (const uint32_t *v = of_u.begin; v < of_u.end && *v < u; v++) {
            struct list of_v = neighbours_of(graph, *v);
            uint64_t triangles = change_marks(of_v, marks, NEAR_U, NEAR_BOTH);
            triangle_pairs += triangles * (triangles - 1) / 2;
            cliques += cliques_below(graph, *v, marks);
            change_marks(of_v, marks, NEAR_BOTH, NEAR_U);
        }
        change_marks(of_u, marks, NEAR_U, NEAR_NONE);
    }
    return triangle_pairs - 6 * cliques;
}

/* The caller frees the graph's arrays, after a failure too. */
static bool read_graph(FILE *file, struct graph *graph)
{
    uint32_t sizes[2];
    if (fread(sizes, sizeof sizes, 1, file) != 1)
        return false;
    graph->vertices = sizes[0];
    size_t offsets = (size_t)sizes[0] + 1;
    size_t arcs = sizes[1];
    graph->offsets = calloc(offsets, sizeof *graph->offsets);
    graph->neighbours = calloc(arcs, sizeof *graph->neighbours);
    return graph->offsets && graph->neighbours &&
           fread(graph->offsets, sizeof *graph->offsets, offsets, file) == offsets &&
           fread(graph->neighbours, sizeof *graph->neighbours, arcs, file) == arcs;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool print_count(const struct graph *graph)
{
    double start = now();
    uint8_t *marks = calloc(graph->vertices, sizeof *marks);
    if (!marks)
        return false;
    uint64_t diamonds = count_diamonds(graph, marks);
    printf("diamonds %" PRIu64 "\nseconds %.9f\n", diamonds, now() - start);
    free(marks);
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: baseline FILE\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *file = fopen(argv[1], "rb");
    if (!file) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    struct graph graph = {0};
    bool counted = read_graph(file, &graph) && print_count(&graph);
    if (!counted)
        fprintf(stderr, "%s is cut off, or does not fit in memory\n", argv[1]);
    free(graph.offsets);
    free(graph.neighbours);
    fclose(file);
    return counted ? EXIT_SUCCESS : EXIT_FAILURE;
}
