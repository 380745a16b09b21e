/* The lemmas behind FindDeg3Vertex, each by enumeration, on both back ends and on lists. */
#include "detect/find_clustering.h"
#include "detect/find_partition.h"
#include "detect/separating_family.h"
#include "detect/verify_clustering.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <math.h>

#define MOST_VERTICES 256

/* The last stands for lists. */
static const char *const PRODUCTS[] = {"bits", "blas", NULL};

typedef struct {
    search quest;
    partitioner partitions;
} bench;

static auxiliary_graph *bench_start(bench *self, const dia_graph *graph, const char *back_end)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    assert_ok(run,
              search_start(&self->quest, run, graph, &(dia_detect_request){.product = back_end}));
    assert_ok(run, partitioner_start(&self->partitions, &self->quest, back_end != NULL));
    return &self->partitions.h;
}

static void bench_end(bench *self)
{
    assert_ok(self->quest.run, arena_release(&self->quest.scratch));
    dia_run_free(self->quest.run);
}

static bool is_valid(const dia_graph *graph, const neighbourhood *row)
{
    for (const neighbour *a = row->members; a < row->members + row->size; a++) {
        for (const neighbour *b = row->members; b < a; b++) {
            if (a->vertex == b->vertex ||
                dia_graph_has_edge(graph, a->vertex, b->vertex) != (a->cluster == b->cluster))
                return false;
        }
    }
    return true;
}

static bool is_deg3(const dia_graph *graph, dia_vertex v)
{
    const dia_vertex *list = graph_neighbours(graph, v), *end = list + graph_degree(graph, v);
    for (const dia_vertex *middle = list; middle < end; middle++) {
        for (const dia_vertex *a = list; a < end; a++) {
            for (const dia_vertex *b = list; b < a && dia_graph_has_edge(graph, *middle, *a); b++) {
                if (dia_graph_has_edge(graph, *middle, *b) && !dia_graph_has_edge(graph, *a, *b))
                    return true;
            }
        }
    }
    return false;
}

/* Cliques of random sizes that share one vertex, shuffled. */
static dia_graph *cliques_at_a_vertex(uint32_t seed)
{
    random_stream stream = {seed};
    sketch drawing = {0};
    uint32_t next = 1;
    for (uint32_t largest = 1 + seed % 12; next < 2 + seed % 100;) {
        uint32_t size = 1 + (uint32_t)random_below(&stream, largest);
        sketch_clique(&drawing, next, size, 1);
        for (uint32_t end = next + size; next < end; next++)
            sketch_edge(&drawing, 0, next);
    }
    return sketch_finish(&drawing, seed + 1);
}

static void find_clustering_finds_the_cliques(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 300; seed++) {
        dia_graph *graph = cliques_at_a_vertex(seed);
        bench test;
        auxiliary_graph *h = bench_start(&test, graph, PRODUCTS[seed / 100]);
        for (dia_vertex v = 0; v < graph->vertices; v++)
            auxiliary_add(h, v);
        assert_true(find_clustering(h) <= ceil(log2(graph->max_degree)));
        for (dia_vertex v = 0; v < graph->vertices; v++) {
            assert_true(is_valid(graph, &h->rows[v]));
            for (uint32_t i = 0; i < graph_degree(graph, v); i++)
                assert_true(dia_graph_has_edge(graph, v, h->rows[v].members[i].vertex));
        }
        bench_end(&test);
        dia_graph_free(graph);
    }
}

static unsigned verdicts[2];

/* Tries every way to cut each list of neighbours into clusters. The graphs come in every numbering,
 * so that is every clustering, those whose degrees are right and whose edges are not among them. */
static void check_verifier(const dia_graph *graph)
{
    static unsigned turn;
    bench test;
    auxiliary_graph *h = bench_start(&test, graph, PRODUCTS[turn++ % 3]);
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        for (uint32_t cuts = 0; cuts < 1U << graph_degree(graph, v); cuts += 2) {
            neighbourhood *row = auxiliary_add(h, v);
            for (uint32_t i = 1; i < row->size; i++)
                row->members[i].cluster = row->members[i - 1].cluster + (cuts >> i & 1);
        }
    }
    verify_clustering(h);
    for (uint32_t r = 0; r < h->count; r++) {
        assert_int_equal(h->rows[r].valid, is_valid(graph, &h->rows[r]));
        verdicts[h->rows[r].valid]++;
    }
    bench_end(&test);
}

static void verify_clustering_accepts_exactly_the_valid(void **state)
{
    (void)state;
    for_every_small_graph(5, check_verifier);
    assert_true(verdicts[0] > 1000 && verdicts[1] > 1000);
}

/* Two clusters of one size trade members, so every degree still fits. Each bit has its turn. */
static void verify_clustering_sees_an_edge_between_any_two_clusters(void **state)
{
    (void)state;
    enum { BLADES = 17 };
    sketch drawing = {0};
    for (uint32_t v = 1; v <= 2 * BLADES; v++) {
        sketch_edge(&drawing, 0, v);
        if (v % 2)
            sketch_edge(&drawing, v, v + 1);
    }
    dia_graph *graph = sketch_finish(&drawing, 0);
    for (size_t p = 0; p < COUNT_OF(PRODUCTS); p++) {
        bench test;
        auxiliary_graph *h = bench_start(&test, graph, PRODUCTS[p]);
        for (size_t a = 0; a < BLADES; a++) {
            for (size_t b = 0; b <= a; b++) {
                neighbourhood *row = auxiliary_add(h, 0);
                for (uint32_t i = 0; i < row->size; i++)
                    row->members[i].cluster = i / 2;
                row->members[2 * a].vertex = (dia_vertex)(2 * b + 1);
                row->members[2 * b].vertex = (dia_vertex)(2 * a + 1);
                row->tag = a == b;
            }
        }
        verify_clustering(h);
        for (uint32_t r = 0; r < h->count; r++)
            assert_int_equal(h->rows[r].valid, h->rows[r].tag);
        bench_end(&test);
    }
    dia_graph_free(graph);
}

/* Returns the points, as bits, at which two elements share a set. */
static uint32_t shared_points(separating_family sets, uint32_t a, uint32_t b)
{
    uint32_t shared = 0;
    for (uint32_t point = 0; point < sets.points; point++) {
        uint32_t set = separating_set(sets, point, a);
        assert_true(set < sets.base);
        shared |= (uint32_t)(set == separating_set(sets, point, b)) << point;
    }
    return shared;
}

/* Tries all b, c and d, taking as one those that share the same sets with `a`. */
static void assert_separated(separating_family sets, uint32_t size, uint32_t a)
{
    bool seen[1 << 10] = {0};
    uint32_t kinds[1 << 10], count = 0, all = (1U << sets.points) - 1;
    assert_true(all < COUNT_OF(seen));
    for (uint32_t b = 0; b < size; b++) {
        uint32_t shared = b == a ? 0 : shared_points(sets, a, b);
        if (!seen[shared])
            kinds[count++] = shared;
        seen[shared] = true;
    }
    for (uint32_t i = 0; i < count * count * count; i++)
        assert_true((kinds[i % count] | kinds[i / count % count] | kinds[i / count / count]) !=
                    all);
}

static void the_family_separates_one_from_any_three(void **state)
{
    (void)state;
    for (uint32_t size = 1; size <= 343; size += size < 67 ? 1 : 92) {
        for (uint32_t a = 0; a < size; a++)
            assert_separated(separating_family_for(size), size, a);
    }
    assert_separated(separating_family_for(14641), 14641, 9999);
    static const uint32_t SETS[][2] = {{20, 20}, {25, 20}, {64, 44}, {343, 49}, {1000000, 221}};
    for (size_t i = 0; i < COUNT_OF(SETS); i++) {
        separating_family sets = separating_family_for(SETS[i][0]);
        assert_int_equal(sets.base * sets.points, SETS[i][1]);
    }
}

static void check_partition(const dia_graph *graph, const char *back_end, uint32_t step)
{
    dia_vertex sample[MOST_VERTICES];
    bool deg3[MOST_VERTICES];
    uint32_t size = 0;
    for (dia_vertex v = 0; v < graph->vertices; v += step)
        sample[size++] = v;
    bench test;
    bench_start(&test, graph, back_end);
    assert_ok(test.quest.run, find_partition(&test.partitions, sample, size, deg3));
    for (uint32_t i = 0; i < size; i++)
        assert_int_equal(deg3[i], is_deg3(graph, sample[i]));
    bench_end(&test);
}

static void check_partition_of_all(const dia_graph *graph)
{
    check_partition(graph, "bits", 1);
    check_partition(graph, NULL, 1);
}

static void find_partition_flags_exactly_the_deg3_vertices(void **state)
{
    (void)state;
    for_every_small_graph(5, check_partition_of_all);
    for (uint32_t seed = 0; seed < 90; seed++) {
        dia_graph *graph = seed % 2 ? graph_of_cliques(20 + 2 * seed, seed % 7 * 3, seed)
                                    : graph_gnp(20 + seed, 0.12, seed);
        check_partition(graph, PRODUCTS[seed % 3], seed % 5 ? 1 : 3);
        dia_graph_free(graph);
    }
    for (size_t i = 0; i < 3 * FAMILY_COUNT; i++) {
        dia_graph *graph = graph_of_family(FAMILIES[i / 3].name, 24, i + 1, NULL);
        check_partition(graph, PRODUCTS[i % 3], 1);
        dia_graph_free(graph);
    }
}

/* Runs the algorithm, checks its answer, and returns its work. */
static uint64_t detect(const dia_graph *graph, bool present, dia_detect_request request,
                       unsigned threads)
{
    dia_run *run = run_with(threads, DIA_KERNELS_BEST);
    dia_detection result;
    request.algorithm = "deg3";
    assert_ok(run, dia_detect(run, graph, &request, &result));
    assert_true(result.certain && result.found == present);
    assert_string_equal(result.algorithm, "deg3");
    if (present)
        assert_witness(graph, DIA_DIAMOND, &result.witness);
    uint64_t work = run_work(run);
    dia_run_free(run);
    return work;
}

static void each_family_is_decided_alike_on_any_back_end(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        uint64_t diamonds;
        dia_graph *graph = graph_of_family(FAMILIES[f].name, 45, f + 1, &diamonds);
        assert_int_equal(detect(graph, diamonds, (dia_detect_request){.product = "bits"}, 1),
                         detect(graph, diamonds, (dia_detect_request){.product = "blas"}, 2));
        dia_graph_free(graph);
    }
}

/* Cliques of four, of which the first `spoiled` lack an edge. With a hub, all share one vertex. */
static dia_graph *small_cliques(uint32_t cliques, uint32_t spoiled, bool hub)
{
    sketch drawing = {0};
    for (uint32_t c = 0; c < cliques; c++) {
        sketch_clique(&drawing, 4 * c + 1, 3, 1);
        for (uint32_t i = 1 + (c < spoiled); i <= 3; i++)
            sketch_edge(&drawing, hub ? 0 : 4 * c, 4 * c + i);
    }
    return sketch_finish(&drawing, 1);
}

static void work_falls_as_deg3_vertices_multiply(void **state)
{
    (void)state;
    uint64_t before = UINT64_MAX;
    for (uint32_t spoiled = 1; spoiled <= 64; spoiled *= 8) {
        dia_graph *graph = small_cliques(150, spoiled, false);
        uint64_t work = 0;
        for (uint64_t seed = 0; seed < 15; seed++)
            work += detect(graph, true, (dia_detect_request){.seed = seed}, 1);
        assert_true(work < before / 4);
        before = work;
        dia_graph_free(graph);
    }
}

static void a_hub_does_not_make_lists_quadratic(void **state)
{
    (void)state;
    uint64_t work[2];
    for (uint32_t i = 0; i < 2; i++) {
        dia_graph *graph = small_cliques(i ? 8000 : 1000, 0, true);
        work[i] = detect(graph, false, (dia_detect_request){0}, 1);
        dia_graph_free(graph);
    }
    assert_true(work[1] < 16 * work[0]);
}

static void a_tight_budget_gives_the_answer_or_a_refusal(void **state)
{
    (void)state;
    dia_graph *graph = small_cliques(40, 1, true);
    unsigned answers = 0, refusals = 0;
    for (size_t limit = 512; limit < 1 << 23; limit += limit / 4) {
        dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
        dia_run *run = must_have(dia_run_new(&(dia_run_options){.threads = 1, .budget = budget}));
        dia_detection result;
        dia_status status =
            dia_detect(run, graph, &(dia_detect_request){.algorithm = "deg3"}, &result);
        answers += status == DIA_OK;
        refusals += status != DIA_OK;
        assert_true(status == DIA_OK ? result.found : status == DIA_NO_MEMORY);
        dia_run_free(run);
        assert_int_equal(dia_budget_used(budget), 0);
        dia_budget_free(budget);
    }
    assert_true(answers > 0 && refusals > 0);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(find_clustering_finds_the_cliques),
        cmocka_unit_test(verify_clustering_accepts_exactly_the_valid),
        cmocka_unit_test(verify_clustering_sees_an_edge_between_any_two_clusters),
        cmocka_unit_test(the_family_separates_one_from_any_three),
        cmocka_unit_test(find_partition_flags_exactly_the_deg3_vertices),
        cmocka_unit_test(each_family_is_decided_alike_on_any_back_end),
        cmocka_unit_test(work_falls_as_deg3_vertices_multiply),
        cmocka_unit_test(a_hub_does_not_make_lists_quadratic),
        cmocka_unit_test(a_tight_budget_gives_the_answer_or_a_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
