/* GetZ and DetectCID, each against its own lemma. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include "detect/detect_cid.h"
#include "graph/pattern.h"

#include <math.h>

/* A search with a detector, and classes to give it. */
typedef struct {
    search quest;
    cid_detector detector;
    coloured classes;
} bench;

static void bench_open(bench *self, const dia_graph *graph, dia_pattern pattern,
                       const char *back_end, unsigned threads)
{
    dia_run *run = run_with(threads, DIA_KERNELS_BEST);
    dia_detect_request request = {.pattern = pattern, .product = back_end};
    assert_ok(run, search_start(&self->quest, run, graph, &request));
    self->classes = coloured_new(&self->quest.scratch, graph->vertices);
    assert_ok(run, cid_start(&self->detector, &self->quest));
}

static void bench_close(bench *self)
{
    assert_ok(self->quest.run, arena_release(&self->quest.scratch));
    dia_run_free(self->quest.run);
}

static void draw(bench *self, sampling_vector vector, uint64_t seed)
{
    random_stream stream = random_open(seed, 0);
    coloured_draw(&self->classes, self->quest.graph->vertices, vector, &stream);
}

static uint64_t colourful_copies(const bench *self)
{
    const coloured *classes = &self->classes;
    uint64_t sets = 1, copies = 0;
    for (unsigned c = 0; c < COLOURS; c++)
        sets *= classes->sizes[c];
    for (uint64_t set = 0; set < sets; set++) {
        dia_vertex four[4];
        uint64_t rest = set;
        for (unsigned c = 0; c < COLOURS; rest /= classes->sizes[c++])
            four[c] = classes->items[c][rest % classes->sizes[c]];
        copies += dia_pattern_of(self->quest.graph, four) == self->quest.request.pattern;
    }
    return copies;
}

/* By lists, by products from binary searches, by the cheaper, and by products from rows. */
static void assert_z_by_every_method(bench *self, uint64_t copies)
{
    static const z_method METHODS[] = {Z_BY_LISTS, Z_BY_PRODUCTS, Z_BY_CHEAPER, Z_BY_PRODUCTS};
    for (size_t m = 0; m < COUNT_OF(METHODS); m++) {
        self->detector.counter.method = METHODS[m];
        if (m == 3)
            assert_non_null(search_rows(&self->quest));
        assert_int_equal(get_z(&self->detector.counter, &self->classes),
                         copies % z_modulus(self->quest.request.pattern));
    }
}

static void for_each_pattern(void (*test)(dia_pattern pattern))
{
    for (dia_pattern pattern = 0; pattern < DIA_PATTERNS; pattern++) {
        if (pattern_has_modular_test(pattern))
            test(pattern);
    }
}

static void check_small_graphs(dia_pattern pattern)
{
    for (uint32_t seed = 0; seed < 60; seed++) {
        dia_graph *graph = graph_gnp(4 + seed / 2, 0.1 + 0.2 * (seed % 5), seed);
        bench self;
        bench_open(&self, graph, pattern, seed % 2 ? "bits" : "blas", 1);
        for (uint8_t round = 0; round < 3; round++) {
            draw(&self, (sampling_vector){{0, round / 2, 0, round % 2}}, 3 * seed + round);
            assert_z_by_every_method(&self, colourful_copies(&self));
        }
        bench_close(&self);
        dia_graph_free(graph);
    }
}

static void z_is_the_colourful_copies_modulo_q(void **state)
{
    (void)state;
    for_each_pattern(check_small_graphs);
    assert_int_equal(z_modulus(DIA_DIAMOND), 6);
    assert_int_equal(z_modulus(DIA_CYCLE), 3);
}

/* Two classes pass a tile. Too many sets to look at, so the lists are the reference. */
static void check_several_tiles(dia_pattern pattern)
{
    dia_graph *graph = graph_gnp(1200, 0.12, pattern);
    for (unsigned round = 0; round < 2; round++) {
        bench self;
        bench_open(&self, graph, pattern, round ? "bits" : "blas", 2);
        draw(&self, round ? (sampling_vector){{0, 2, 0, 1}} : (sampling_vector){{3, 0, 2, 0}},
             pattern);
        self.detector.counter.method = Z_BY_LISTS;
        assert_z_by_every_method(&self, get_z(&self.detector.counter, &self.classes));
        bench_close(&self);
    }
    dia_graph_free(graph);
}

static void products_and_lists_agree_across_tiles(void **state)
{
    (void)state;
    for_each_pattern(check_several_tiles);
}

/* A star's colourful claws are the product of its three classes of leaves, and the co-diamonds of
 * one edge that of the two other classes. Both pass 2^32, which 3 does not divide. */
static void large_counts_do_not_overflow(void **state)
{
    (void)state;
    const uint32_t size = 70001;
    for (int star = 0; star < 2; star++) {
        sketch drawing = {.vertices = 3 * size + 1};
        for (uint32_t leaf = 1; leaf <= (star ? 3 * size : 1); leaf++)
            sketch_edge(&drawing, 0, leaf);
        dia_graph *graph = sketch_finish(&drawing, 0);
        bench self;
        bench_open(&self, graph, star ? DIA_CLAW : DIA_CO_DIAMOND, NULL, 1);
        for (dia_vertex v = 0; v <= 3 * size; v++) {
            unsigned c = v ? 1 + v % 3 : 0;
            self.classes.items[c][self.classes.sizes[c]++] = v;
        }
        uint64_t copies = (uint64_t)size * size * (star ? size : 1);
        assert_int_equal(get_z(&self.detector.counter, &self.classes), copies % (star ? 4 : 6));
        assert_true(run_work(self.quest.run) < 20 * graph->vertices);
        bench_close(&self);
        dia_graph_free(graph);
    }
}

static void check_witnesses(dia_pattern pattern)
{
    unsigned found = 0;
    for (uint32_t seed = 0; seed < 60; seed++) {
        dia_graph *graph = graph_gnp(6 + seed / 3, 0.1 + 0.2 * (seed % 5), seed);
        bench self;
        bench_open(&self, graph, pattern, NULL, 1);
        draw(&self, (sampling_vector){{0}}, seed);
        random_stream stream = random_open(seed, 1);
        bool present = colourful_copies(&self) > 0;
        assert_int_equal(detect_cid(&self.detector, &self.classes, 200, &stream), present);
        if (present) {
            dia_witness copy = cid_witness(&self.detector);
            assert_int_equal(dia_pattern_of(graph, copy.vertices), pattern);
            for (unsigned c = 0; c < COLOURS; c++)
                assert_true(
                    list_contains(self.classes.items[c], self.classes.sizes[c], copy.vertices[c]));
        }
        found += present;
        bench_close(&self);
        dia_graph_free(graph);
    }
    assert_in_range(found, 10, 59);
}

static void detect_cid_decides_and_halves_down_to_a_colourful_copy(void **state)
{
    (void)state;
    for_each_pattern(check_witnesses);
}

/* A chord, and `pages` vertices that are joined to both its ends. */
static dia_graph *book(uint32_t pages)
{
    sketch drawing = {0};
    sketch_edge(&drawing, 0, 1);
    for (uint32_t page = 2; page < pages + 2; page++) {
        sketch_edge(&drawing, 0, page);
        sketch_edge(&drawing, 1, page);
    }
    return sketch_finish(&drawing, 0);
}

/* Six diamonds, from two pages of one colour and three of another. A round sees them if it keeps
 * the chord and some pages of both colours, but not all five: (1/4)(3/4 7/8 - 1/32) = 5/32. */
static void a_round_finds_copies_that_are_a_multiple_of_q(void **state)
{
    (void)state;
    dia_graph *graph = book(5);
    bench self;
    bench_open(&self, graph, DIA_DIAMOND, NULL, 1);
    uint32_t vertices[] = {0, 1, 2, 3, 4, 5, 6};
    coloured classes = {{vertices, vertices + 1, vertices + 2, vertices + 4}, {1, 1, 2, 3}};
    random_stream stream = random_open(1, 0);
    assert_false(detect_cid(&self.detector, &classes, 0, &stream));
    unsigned found = 0;
    for (int round = 0; round < 16000; round++)
        found += detect_cid(&self.detector, &classes, 1, &stream);
    assert_in_range(found, 2500 - 200, 2500 + 200);
    bench_close(&self);
    dia_graph_free(graph);
}

#define TRIALS 51200
#define PROMISED 300 /* of them, at 3/512 */

static unsigned successful_trials(const dia_graph *graph, dia_pattern pattern)
{
    bench self;
    bench_open(&self, graph, pattern, NULL, 1);
    unsigned found = 0;
    for (int trial = 0; trial < TRIALS; trial++)
        found += cid_trial(&self.detector, (sampling_vector){{0}}) == STEP_FOUND;
    assert_true(fabs(self.quest.log_miss - (TRIALS - found) * log(509.0 / 512)) < 1e-6);
    bench_close(&self);
    return found;
}

static void check_single_copy(dia_pattern pattern)
{
    for (uint64_t mask = 0;; mask++) {
        dia_graph *graph = graph_of_mask(4, mask);
        bool is_copy = enumerate_copies(graph, pattern) == 1;
        if (is_copy)
            assert_in_range(successful_trials(graph, pattern), PROMISED - 70, PROMISED + 70);
        dia_graph_free(graph);
        if (is_copy)
            return;
    }
}

static void a_trial_succeeds_as_often_as_promised(void **state)
{
    (void)state;
    for_each_pattern(check_single_copy); /* where the bound is tight */
    dia_graph *graph = book(4);          /* six diamonds */
    assert_true(successful_trials(graph, DIA_DIAMOND) > PROMISED);
    dia_graph_free(graph);
}

static void thinner_trials_promise_nothing_and_memory_does_not_grow(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("clique", 60, 1, NULL);
    bench self;
    bench_open(&self, graph, DIA_DIAMOND, NULL, 1);
    draw(&self, (sampling_vector){{0}}, 1);
    assert_int_equal(get_z(&self.detector.counter, &self.classes), 0);
    const void *newest = self.quest.scratch.newest;
    for (int trial = 0; trial < 2000; trial++)
        assert_int_equal(cid_trial(&self.detector, (sampling_vector){{0, 0, 0, 1}}), STEP_GOES_ON);
    assert_true(self.quest.log_miss == 0);
    assert_ptr_equal(self.quest.scratch.newest, newest);
    bench_close(&self);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(z_is_the_colourful_copies_modulo_q),
        cmocka_unit_test(products_and_lists_agree_across_tiles),
        cmocka_unit_test(large_counts_do_not_overflow),
        cmocka_unit_test(detect_cid_decides_and_halves_down_to_a_colourful_copy),
        cmocka_unit_test(a_round_finds_copies_that_are_a_multiple_of_q),
        cmocka_unit_test(a_trial_succeeds_as_often_as_promised),
        cmocka_unit_test(thinner_trials_promise_nothing_and_memory_does_not_grow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
