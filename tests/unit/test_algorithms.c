/* Every algorithm of dia_detect, end to end. Each routine's own lemma has a file of its own. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/detect.h>

#include <string.h>

static const struct {
    const char *name;
    const char *deciders; /* the routines that may answer for it */
    bool certain;         /* of every "no" */
} ALGORITHMS[] = {
    {"auto", "exact vertex", true},
    {"vertex", "vertex", true},
    {"heavy", "heavy", true},
    {"deg3", "deg3", true},
    {"algebraic", "algebraic", false},
    {"light", "light deg3", false},
    {"combinatorial", "vertex light", false},
    {"sensitive", "heavy light deg3 algebraic", false},
};

static dia_detection detect(const dia_graph *graph, dia_detect_request request, unsigned threads)
{
    dia_run *run = run_with(threads, threads == 3 ? DIA_KERNELS_PORTABLE : DIA_KERNELS_BEST);
    dia_detection result;
    assert_ok(run, dia_detect(run, graph, &request, &result));
    dia_run_free(run);
    if (result.found)
        assert_witness(graph, request.pattern, &result.witness);
    assert_true(result.certain ? result.miss_probability == 0
                               : !result.found && result.miss_probability <= DIA_DETECT_DELTA);
    return result;
}

static void assert_all_decide(const dia_graph *graph, bool present, uint64_t seed)
{
    for (size_t a = 0; a < COUNT_OF(ALGORITHMS); a++) {
        dia_detect_request request = {.algorithm = ALGORITHMS[a].name, .seed = seed};
        dia_detection result = detect(graph, request, 1);
        if (result.found != present)
            fail_msg("%s is wrong with seed %u", request.algorithm, (unsigned)seed);
        assert_non_null(strstr(ALGORITHMS[a].deciders, result.algorithm));
        assert_true(result.certain || !ALGORITHMS[a].certain);
    }
}

static void each_algorithm_decides_each_family(void **state)
{
    (void)state;
    for (size_t f = 0; f < FAMILY_COUNT; f++) {
        for (uint32_t size = 4; size <= 70; size += 33) {
            uint64_t diamonds;
            dia_graph *graph = graph_of_family(FAMILIES[f].name, size, f + size, &diamonds);
            assert_all_decide(graph, diamonds > 0, f + size);
            dia_graph_free(graph);
        }
    }
}

static void each_algorithm_agrees_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 120; seed++) {
        dia_graph *graph = seed % 2 ? graph_of_cliques(10 + seed / 2, seed % 5, seed)
                                    : graph_gnp(seed / 8, 0.3, seed);
        assert_all_decide(graph, enumerate_diamonds_by_chord(graph) > 0, seed);
        dia_graph_free(graph);
    }
}

static void each_algorithm_decides_graphs_too_sparse_for_a_matrix(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 4; seed++) {
        dia_graph *graph = graph_of_cliques(2100, seed % 2 * 300, seed);
        assert_all_decide(graph, enumerate_diamonds_by_chord(graph) > 0, seed);
        dia_graph_free(graph);
    }
}

static void a_seed_gives_one_result_on_any_threads_kernels_and_product(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("rewired biclique", 200, 1, NULL);
    for (size_t a = 0; a < COUNT_OF(ALGORITHMS); a++) {
        dia_detect_request request = {.algorithm = ALGORITHMS[a].name, .seed = a};
        dia_detection first = detect(graph, request, 1);
        for (unsigned threads = 2; threads <= 3; threads++) {
            bool bits_only = strcmp(request.algorithm, "combinatorial") == 0;
            request.product = threads == 2 && !bits_only ? "blas" : "bits";
            dia_detection again = detect(graph, request, threads);
            assert_memory_equal(&again.witness, &first.witness, sizeof first.witness);
            assert_string_equal(again.algorithm, first.algorithm);
        }
    }
    dia_graph_free(graph);
}

static void mark_diamond(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    for (int i = 0; i < 4 && pattern == DIA_DIAMOND; i++)
        ((bool *)context)[four[i]] = true;
}

static void check_each_vertex(const dia_graph *graph)
{
    bool inside[64] = {0};
    enumerate_sets(graph, mark_diamond, inside);
    for (dia_vertex v = 0; v < dia_graph_vertices(graph); v++) {
        dia_detection result = detect(graph, (dia_detect_request){.through = &v}, 1);
        const dia_vertex *four = result.witness.vertices;
        assert_true(result.certain && result.found == inside[v]);
        assert_true(!result.found || four[0] == v || four[1] == v || four[2] == v || four[3] == v);
    }
}

static void through_finds_exactly_the_vertices_in_diamonds(void **state)
{
    (void)state;
    for_every_small_graph(6, check_each_vertex);
    for (uint32_t seed = 0; seed < 100; seed++) {
        dia_graph *graph = graph_of_cliques(30, seed % 8, seed);
        check_each_vertex(graph);
        dia_graph_free(graph);
    }
}

/* Of ten diamonds apart from each other, each is as likely to be found. */
static void vertex_takes_the_vertices_in_random_order(void **state)
{
    (void)state;
    sketch drawing = {0};
    for (uint32_t first = 0; first < 40; first += 4) {
        sketch_clique(&drawing, first, 3, 1);
        sketch_clique(&drawing, first + 1, 3, 1);
    }
    dia_graph *graph = sketch_finish(&drawing, 0);
    unsigned times[10] = {0};
    for (uint64_t seed = 0; seed < 2000; seed++) {
        dia_detect_request request = {.algorithm = "vertex", .seed = seed};
        times[detect(graph, request, 1).witness.vertices[0] / 4]++;
    }
    for (size_t d = 0; d < COUNT_OF(times); d++)
        assert_in_range(times[d], 150, 250);
    dia_graph_free(graph);
}

static void a_request_that_does_not_fit_names_what_would(void **state)
{
    (void)state;
    static const dia_vertex FIRST = 0, ABSENT = 5;
    static const struct {
        dia_detect_request request;
        const char *remedy;
    } CASES[] = {
        {{.algorithm = "heavy", .through = &FIRST}, "Use auto, exact or vertex."},
        {{DIA_CLIQUE, .algorithm = "light"}, "Use auto or exact."},
        {{DIA_CYCLE, .algorithm = "heavy"}, "Use auto, exact, light or algebraic."},
        {{.algorithm = "combinatorial", .product = "blas"}, "Leave product out"},
        {{.through = &ABSENT}, "below 5"},
        {{.product = "gpu"}, "Use auto, bits or blas."},
    };
    dia_graph *graph = graph_gnp(5, 0.5, 1);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        dia_detection result;
        assert_int_equal(dia_detect(run, graph, &CASES[i].request, &result), DIA_INVALID);
        assert_non_null(strstr(dia_run_error(run), CASES[i].remedy));
        dia_run_free(run);
    }
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_algorithm_decides_each_family),
        cmocka_unit_test(each_algorithm_agrees_with_enumeration),
        cmocka_unit_test(each_algorithm_decides_graphs_too_sparse_for_a_matrix),
        cmocka_unit_test(a_seed_gives_one_result_on_any_threads_kernels_and_product),
        cmocka_unit_test(through_finds_exactly_the_vertices_in_diamonds),
        cmocka_unit_test(vertex_takes_the_vertices_in_random_order),
        cmocka_unit_test(a_request_that_does_not_fit_names_what_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
