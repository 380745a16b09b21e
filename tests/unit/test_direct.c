/* The direct search: its answers against enumeration, and what they cost. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/detect.h>

#include <string.h>

#define MOST_VERTICES 601

typedef struct {
    bool found;
    dia_witness witness;
    uint64_t work;
} answer;

static bool has_vertex(const dia_vertex four[4], dia_vertex v)
{
    return four[0] == v || four[1] == v || four[2] == v || four[3] == v;
}

static answer detect(dia_run *run, const dia_graph *graph, dia_pattern pattern,
                     const dia_vertex *through)
{
    dia_detect_request request = {.pattern = pattern, .through = through};
    dia_detection result;
    uint64_t before = dia_run_progress(run).work;
    assert_ok(run, dia_detect(run, graph, &request, &result));
    assert_true(result.certain);
    if (result.found) {
        assert_witness(graph, pattern, &result.witness);
        assert_true(!through || has_vertex(result.witness.vertices, *through));
    }
    return (answer){result.found, result.witness, dia_run_progress(run).work - before};
}

/* ---- Small graphs ---- */

/* By pattern, a bit for each vertex in a copy. */
static void mark_copy(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    for (int i = 0; i < 4; i++)
        ((unsigned *)context)[pattern] |= 1U << four[i];
}

static bool degrees_do_not_rise(const dia_graph *graph)
{
    for (dia_vertex v = 1; v < dia_graph_vertices(graph); v++) {
        if (dia_graph_degree(graph, v) > dia_graph_degree(graph, v - 1))
            return false;
    }
    return true;
}

static void check_small(const dia_graph *graph)
{
    uint32_t n = dia_graph_vertices(graph);
    if (n == 6 && !degrees_do_not_rise(graph))
        return;
    unsigned inside[DIA_PATTERNS] = {0};
    enumerate_sets(graph, mark_copy, inside);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
        assert_int_equal(detect(run, graph, pattern, NULL).found, inside[pattern] != 0);
        for (dia_vertex v = 0; n <= 6 && v < n; v++)
            assert_int_equal(detect(run, graph, pattern, &v).found, inside[pattern] >> v & 1);
    }
    dia_run_free(run);
}

static void every_graph_up_to_seven_vertices_and_through_up_to_six(void **state)
{
    (void)state;
    for_every_small_graph(7, check_small);
}

/* ---- Classes of graphs that lack patterns. Each says whether i and j < i are adjacent. ---- */

static bool one_in(uint64_t odds, uint64_t name)
{
    random_stream stream = random_open(7, name);
    return random_below(&stream, odds) == 0;
}

static bool coin(uint32_t i, uint32_t j)
{
    return one_in(2, (uint64_t)i << 32 | j);
}

static bool threshold(uint32_t n, uint32_t i, uint32_t j)
{
    (void)i;
    return coin(n, j);
}

/* The colour of a node in the tree of the numbers' binary digits. */
static bool cograph(uint32_t n, uint32_t i, uint32_t j)
{
    for (i += 1024, j += 1024; i != j; j /= 2)
        i /= 2;
    return coin(n, i);
}

/* A 5-cycle joined to a clique, on which an independent set hangs. */
static bool pseudo_split(uint32_t n, uint32_t i, uint32_t j)
{
    uint32_t end = 6 + n / 40;
    return i < 5 ? (i - j) % 3 == 1 : i < end || (j >= 5 && j < end && coin(i, j));
}

static bool band(uint32_t n, uint32_t i, uint32_t j)
{
    return i - j <= n / 5;
}

static bool ring(uint32_t n, uint32_t i, uint32_t j)
{
    return i - j <= n / 20 + 1 || n - (i - j) <= n / 20 + 1;
}

static bool five_bags(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n;
    return (i - j) % 5 % 3 == 1;
}

static bool no_triangle(uint32_t n, uint32_t i, uint32_t j)
{
    return five_bags(n, i, j) && coin(i, j);
}

static bool three_colours(uint32_t n, uint32_t i, uint32_t j)
{
    return (i - j) % 3 && one_in(n / 12 + 1, (uint64_t)i << 32 | j);
}

static bool multipartite(uint32_t n, uint32_t i, uint32_t j)
{
    return (i - j) % (2 + n % 3) != 0;
}

static bool two_hubs(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n;
    return j < 2 && i >= 2;
}

static bool book(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n, (void)i;
    return j < 2;
}

static bool windmill(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n;
    return j == 0 || (j % 2 && i == j + 1);
}

static bool small_multipartites(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n;
    return i / 6 == j / 6 && (i - j) % (2 + i / 6 % 5);
}

static bool rook(uint32_t n, uint32_t i, uint32_t j)
{
    uint32_t side = 3 + n / 30;
    return i / side == j / side || i % side == j % side;
}

static bool clique(uint32_t n, uint32_t i, uint32_t j)
{
    (void)n;
    return i != j;
}

#define NO(pattern) (1U << DIA_##pattern)
#define MULTIPARTITE_LACKS                                                                         \
    (NO(CO_DIAMOND) | NO(CO_CYCLE) | NO(CO_PAW) | NO(CO_CLAW) | NO(PAW) | NO(PATH))

typedef struct {
    bool (*adjacent)(uint32_t n, uint32_t i, uint32_t j);
    unsigned lacks;
} graph_class;

static const graph_class CLASSES[] = {
    {band, NO(CYCLE) | NO(CLAW)},
    {threshold, NO(CYCLE) | NO(CO_CYCLE) | NO(PATH)},
    {cograph, NO(PATH)},
    {pseudo_split, NO(CYCLE) | NO(CO_CYCLE)},
    {ring, NO(CYCLE) | NO(CLAW)},
    {five_bags, NO(DIAMOND) | NO(PAW) | NO(CLIQUE) | NO(CO_CLAW) | NO(CO_CYCLE)},
    {no_triangle, NO(DIAMOND) | NO(PAW) | NO(CLIQUE) | NO(CO_CLAW)},
    {three_colours, NO(CLIQUE)},
    {multipartite, MULTIPARTITE_LACKS},
    {two_hubs, MULTIPARTITE_LACKS | NO(CLIQUE) | NO(DIAMOND)},
    {book, MULTIPARTITE_LACKS | NO(CLIQUE) | NO(CYCLE)},
    {windmill, NO(DIAMOND) | NO(CYCLE) | NO(CLIQUE) | NO(PATH) | NO(CO_CLAW) | NO(CO_PAW)},
    {small_multipartites, NO(PAW) | NO(PATH)},
    {rook, NO(DIAMOND) | NO(CLAW)},
    {clique, ~NO(CLIQUE)},
};

static const dia_pattern COMPLEMENT_OF[DIA_PATTERNS] = {
    DIA_CO_DIAMOND, DIA_CO_CYCLE, DIA_CO_PAW, DIA_CO_CLAW, DIA_INDEPENDENT, DIA_PATH,
    DIA_DIAMOND,    DIA_CYCLE,    DIA_PAW,    DIA_CLAW,    DIA_CLIQUE,
};

/* A member of a class or its complement, with some pairs flipped. */
typedef struct {
    dia_graph *graph;
    unsigned lacked; /* before the flips */
    dia_edge flipped[2];
    uint32_t flips;
} specimen;

/* Takes a prime `n`. Half the flipped pairs have a low end, which is where the hubs are. */
static specimen specimen_of(size_t kind, uint32_t n, uint32_t flips, uint64_t seed)
{
    const graph_class *class = &CLASSES[kind / 2];
    bool complement = kind % 2;
    random_stream stream = random_open(seed, kind);
    uint32_t step = 1 + (uint32_t)random_below(&stream, n - 1);
    uint32_t shift = (uint32_t)random_below(&stream, n);
    specimen made = {.flips = flips};
    for (dia_pattern p = 0; p < DIA_PATTERNS; p++)
        made.lacked |= (class->lacks >> p & 1) << (complement ? COMPLEMENT_OF[p] : p);
    for (uint32_t f = 0; f < flips; f++) {
        uint32_t j = (uint32_t)random_below(&stream, random_below(&stream, 2) ? 7 : n - 1);
        uint32_t i = j + 1 + (uint32_t)random_below(&stream, n - 1 - j);
        made.flipped[f] = (dia_edge){(i * step + shift) % n, (j * step + shift) % n};
    }
    sketch drawing = {.vertices = n};
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = 0; j < i; j++) {
            dia_vertex u = (i * step + shift) % n, v = (j * step + shift) % n;
            bool joined = class->adjacent(n, i, j) != complement;
            for (uint32_t f = 0; f < flips; f++)
                joined ^= made.flipped[f].u == u && made.flipped[f].v == v;
            if (joined)
                sketch_edge(&drawing, u, v);
        }
    }
    made.graph = sketch_finish(&drawing, 0);
    return made;
}

#define KINDS (2 * COUNT_OF(CLASSES))

/* Writes, by vertex, a bit for each pattern with a copy on that vertex and a flipped pair. Of the
 * patterns that the class lacks, those are all the copies. Returns the bits of all vertices. */
static unsigned mark_copies_on_flips(const specimen *made, unsigned *inside)
{
    unsigned anywhere = 0;
    for (uint32_t f = 0; f < made->flips; f++) {
        dia_edge pair = made->flipped[f];
        for (dia_vertex x = 0; x < dia_graph_vertices(made->graph); x++) {
            for (dia_vertex y = 0; y < x && x != pair.u && x != pair.v; y++) {
                if (y == pair.u || y == pair.v)
                    continue;
                dia_vertex four[4] = {pair.u, pair.v, x, y};
                unsigned bit = 1U << dia_pattern_of(made->graph, four);
                for (int i = 0; i < 4; i++)
                    inside[four[i]] |= bit;
                anywhere |= bit;
            }
        }
    }
    return anywhere;
}

static void check_near_threshold(size_t kind, uint32_t n, uint32_t flips, uint64_t seed)
{
    specimen made = specimen_of(kind, n, flips, seed);
    unsigned inside[MOST_VERTICES] = {0}, anywhere = mark_copies_on_flips(&made, inside);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
        if (!(made.lacked >> pattern & 1))
            continue;
        assert_int_equal(detect(run, made.graph, pattern, NULL).found, anywhere >> pattern & 1);
        const dia_vertex some[] = {made.flipped[0].u, made.flipped[1].v, (dia_vertex)seed % n};
        for (const dia_vertex *v = some; v < some + COUNT_OF(some); v++)
            assert_int_equal(detect(run, made.graph, pattern, v).found, inside[*v] >> pattern & 1);
    }
    dia_run_free(run);
    dia_graph_free(made.graph);
}

static void graphs_near_the_threshold_agree_with_enumeration(void **state)
{
    (void)state;
    static const uint32_t SIZES[] = {11, 13, 17, 23, 31, 43, 67, 131};
    for (size_t kind = 0; kind < KINDS; kind++) {
        for (uint32_t seed = 0; seed < 3 * COUNT_OF(SIZES); seed++)
            check_near_threshold(kind, SIZES[seed % COUNT_OF(SIZES)], seed % 3, seed);
    }
    for (size_t kind = 0; kind < KINDS; kind += 3)
        check_near_threshold(kind, MOST_VERTICES, 1, kind);
}

/* ---- Cost ---- */

/* Every pattern, in the whole graph and through its vertices of least and highest degree. */
static void assert_passes_at_most(dia_graph *graph, uint64_t passes)
{
    dia_vertex leaf = 0, hub = 0;
    for (dia_vertex v = 0; v < dia_graph_vertices(graph); v++) {
        leaf = dia_graph_degree(graph, v) < dia_graph_degree(graph, leaf) ? v : leaf;
        hub = dia_graph_degree(graph, v) > dia_graph_degree(graph, hub) ? v : hub;
    }
    const dia_vertex *const through[] = {NULL, &leaf, &hub};
    uint64_t most = passes * (dia_graph_vertices(graph) + dia_graph_edges(graph));
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
        for (size_t i = 0; i < COUNT_OF(through); i++)
            assert_in_range(detect(run, graph, pattern, through[i]).work, 1, most);
    }
    dia_run_free(run);
    dia_graph_free(graph);
}

static void sparse_graphs_and_hubs_take_linear_work(void **state)
{
    (void)state;
    enum { N = 10000, PASSES = 50 };
    sketch isolated = {.vertices = N}, star = {0}, matching = {0}, path = {0};
    for (uint32_t v = 1; v < N; v++) {
        sketch_edge(&star, 0, v);
        sketch_edge(&matching, v, v ^ 1);
        sketch_edge(&path, v - 1, v);
    }
    sketch drawings[] = {isolated, star, matching, path};
    for (size_t i = 0; i < COUNT_OF(drawings); i++)
        assert_passes_at_most(sketch_finish(&drawings[i], 1), PASSES);
    assert_passes_at_most(graph_of_family("windmill", N / 2, 1, NULL), PASSES);
    assert_passes_at_most(graph_of_family("book", N, 1, NULL), PASSES);
}

static void classes_and_their_complements_take_a_few_rows_for_each_edge(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < KINDS; kind++)
        assert_passes_at_most(specimen_of(kind, 307, 0, 1).graph, 100);
}

/* Without a shortcut, each would take a bit row for every edge, or for every triangle. */
static void line_graphs_and_chordal_graphs_take_linear_work(void **state)
{
    (void)state;
    assert_passes_at_most(graph_of_family("rook", 2500, 1, NULL), 30);
    specimen interval = specimen_of(0, 1009, 0, 1);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    assert_in_range(detect(run, interval.graph, DIA_CYCLE, NULL).work, 1,
                    30 * dia_graph_edges(interval.graph));
    dia_run_free(run);
    dia_graph_free(interval.graph);
}

static void the_search_stops_at_the_first_copy(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(1000, 0.5, 1);
    dia_run *run = run_with(2, DIA_KERNELS_BEST);
    for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
        answer got = detect(run, graph, pattern, NULL);
        assert_true(got.found);
        assert_in_range(got.work, 1, dia_graph_edges(graph) / 4);
    }
    dia_run_free(run);
    dia_graph_free(graph);
}

/* ---- Threads, budgets and stopping ---- */

/* A band with late copies: they are among its highest numbers, and away from its top degree. */
static dia_graph *graph_with_late_copies(dia_pattern pattern, uint32_t n)
{
    sketch drawing = {0};
    for (uint32_t i = 0; i < n; i++) {
        for (uint32_t j = i > 20 ? i - 20 : 0; j < i; j++) {
            if (pattern != DIA_CLIQUE || (i - j) % 3)
                sketch_edge(&drawing, i, j);
        }
    }
    for (uint32_t first = n; first < n + 400; first += 4) {
        for (uint32_t i = 1; i < 4; i++)
            sketch_edge(&drawing, first + i, first + (pattern == DIA_CYCLE ? i - 1 : 0));
        if (pattern == DIA_CYCLE)
            sketch_edge(&drawing, first, first + 3);
        if (pattern == DIA_CLIQUE)
            sketch_clique(&drawing, first + 1, 3, 1);
    }
    return sketch_finish(&drawing, 0);
}

static const dia_pattern SHARED_OUT[] = {DIA_CYCLE, DIA_CLAW, DIA_CLIQUE};

static void any_threads_give_the_first_copy(void **state)
{
    (void)state;
    enum { N = 2000 };
    for (size_t p = 0; p < COUNT_OF(SHARED_OUT); p++) {
        dia_graph *graph = graph_with_late_copies(SHARED_OUT[p], N);
        dia_witness first;
        for (unsigned threads = 1; threads <= 5; threads++) {
            dia_run *run = run_with(threads, DIA_KERNELS_BEST);
            answer got = detect(run, graph, SHARED_OUT[p], NULL);
            assert_true(got.found && has_vertex(got.witness.vertices, N));
            if (threads == 1)
                first = got.witness;
            assert_memory_equal(&got.witness, &first, sizeof first);
            dia_run_free(run);
        }
        dia_graph_free(graph);
    }
}

static void assert_any_budget_is_kept(const dia_graph *graph, dia_pattern pattern)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    answer truth = detect(run, graph, pattern, NULL);
    dia_run_free(run);
    dia_status status = DIA_NO_MEMORY;
    for (size_t limit = 0; status != DIA_OK; limit += 256 + limit / 16) {
        dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
        run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 2}));
        dia_detection result;
        status = dia_detect(run, graph, &(dia_detect_request){.pattern = pattern}, &result);
        if (status == DIA_OK) {
            assert_int_equal(result.found, truth.found);
            assert_memory_equal(&result.witness, &truth.witness, sizeof truth.witness);
        } else {
            assert_true(status == DIA_NO_MEMORY && strstr(dia_run_error(run), "budget"));
        }
        assert_int_equal(dia_budget_used(budget), 0);
        dia_run_free(run);
        dia_budget_free(budget);
    }
}

static void any_budget_gives_the_same_answer_or_a_refusal_and_no_leak(void **state)
{
    (void)state;
    for (size_t kind = 0; kind < KINDS; kind++) {
        specimen made = specimen_of(kind, 67, kind % 3 == 0, 1);
        for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
            if (made.lacked >> pattern & 1)
                assert_any_budget_is_kept(made.graph, pattern);
        }
        dia_graph_free(made.graph);
    }
    for (size_t p = 0; p < COUNT_OF(SHARED_OUT); p++) {
        dia_graph *graph = graph_with_late_copies(SHARED_OUT[p], 300);
        assert_any_budget_is_kept(graph, SHARED_OUT[p]);
        dia_graph_free(graph);
    }
}

/* Wherever the deadline falls, a search that was cut short must not pass for an answer. */
static void a_stopped_search_gives_no_answer(void **state)
{
    (void)state;
    for (size_t p = 0; p < COUNT_OF(SHARED_OUT); p++) {
        dia_graph *graph = graph_with_late_copies(SHARED_OUT[p], 4000);
        dia_detect_request request = {.pattern = SHARED_OUT[p]};
        dia_status status = DIA_TIMED_OUT;
        dia_detection result;
        for (uint64_t micros = 1; status == DIA_TIMED_OUT; micros *= 3) {
            dia_run_options options = {.threads = 2, .timeout_seconds = (double)micros / 1e6};
            dia_run *run = must_have(dia_run_new(&options));
            status = dia_detect(run, graph, &request, &result);
            dia_run_free(run);
        }
        assert_true(status == DIA_OK && result.found);
        dia_graph_free(graph);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices_and_through_up_to_six),
        cmocka_unit_test(graphs_near_the_threshold_agree_with_enumeration),
        cmocka_unit_test(sparse_graphs_and_hubs_take_linear_work),
        cmocka_unit_test(classes_and_their_complements_take_a_few_rows_for_each_edge),
        cmocka_unit_test(line_graphs_and_chordal_graphs_take_linear_work),
        cmocka_unit_test(the_search_stops_at_the_first_copy),
        cmocka_unit_test(any_threads_give_the_first_copy),
        cmocka_unit_test(any_budget_gives_the_same_answer_or_a_refusal_and_no_leak),
        cmocka_unit_test(a_stopped_search_gives_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
