#include "profile/heaviness.h"
#include "profile/profile.h"
#include "profile/sieve.h"
#include "profile/sort.h"
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <pthread.h>
#include <string.h>

#define MOST_ENUMERATED 64

typedef struct {
    const dia_graph *graph;
    uint64_t around[MOST_ENUMERATED];
    uint64_t as_chord[MOST_ENUMERATED], as_tip[MOST_ENUMERATED];
    uint64_t on_edge[MOST_ENUMERATED][MOST_ENUMERATED];
    uint64_t tips_of[MOST_ENUMERATED][MOST_ENUMERATED]; /* by chord, as a set */
    uint64_t count;
    uint32_t r_max;
} truth;

static void note_diamond(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    truth *known = context;
    if (pattern != DIA_DIAMOND)
        return;
    uint64_t set = 0, tips = 0;
    for (int i = 0; i < 4; i++)
        set |= 1ULL << four[i];
    dia_vertex chord[4] = {0};
    for (int i = 0, ends = 0; i < 4; i++) {
        if (popcount(known->around[four[i]] & set) == 3) {
            known->as_chord[chord[ends++] = four[i]]++;
        } else {
            known->as_tip[four[i]]++;
            tips |= 1ULL << four[i];
        }
    }
    known->on_edge[chord[0]][chord[1]]++;
    known->tips_of[chord[0]][chord[1]] |= tips;
    known->count++;
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void extend_clique(truth *known, uint32_t size, uint64_t candidates)
{
    if (size > known->r_max)
        known->r_max = size;
    for (; size + popcount(candidates) > known->r_max; candidates &= candidates - 1)
        extend_clique(known, size + 1, candidates & known->around[lowest_bit(candidates)]);
}

/* Takes r_max as the paper defines it: three vertices in a clique are the chord and a tip. */
static void enumerate(const dia_graph *graph, truth *known)
{
    uint32_t n = graph->vertices;
    assert_in_range(n, 0, MOST_ENUMERATED);
    *known = (truth){.graph = graph};
    for (dia_vertex v = 0; v < n; v++) {
        for (uint32_t i = 0; i < graph_degree(graph, v); i++)
            known->around[v] |= 1ULL << graph_neighbours(graph, v)[i];
    }
    enumerate_sets(graph, note_diamond, known);
    for (dia_vertex u = 0; u < n; u++) {
        for (dia_vertex v = u + 1; v < n; v++) {
            uint64_t common = known->around[u] & known->around[v];
            for (uint64_t tips = known->tips_of[u][v]; tips; tips &= tips - 1)
                extend_clique(known, 3, common & known->around[lowest_bit(tips)]);
        }
    }
}

static void assert_in_order(const dia_diamond_profile *profile)
{
    for (uint32_t i = 1; i < profile->vertices_in_diamonds; i++) {
        const dia_vertex_diamonds *a = &profile->vertices[i - 1], *b = a + 1;
        dia_total first = a->as_chord + a->as_tip, second = b->as_chord + b->as_tip;
        assert_true(first > second || (first == second && a->vertex < b->vertex));
    }
    for (uint64_t i = 1; i < profile->chords; i++) {
        const dia_edge_diamonds *a = &profile->edges[i - 1], *b = a + 1;
        bool earlier = a->u < b->u || (a->u == b->u && a->v < b->v);
        assert_true(a->as_chord > b->as_chord || (a->as_chord == b->as_chord && earlier));
    }
}

static void assert_sums_to(const dia_diamond_profile *profile, uint64_t count)
{
    dia_total on_edges = 0, as_chord = 0, as_tip = 0;
    uint32_t deg3 = 0;
    for (uint64_t i = 0; i < profile->chords; i++) {
        assert_true(profile->edges[i].as_chord > 0 && profile->edges[i].u < profile->edges[i].v);
        on_edges += profile->edges[i].as_chord;
    }
    for (uint32_t i = 0; i < profile->vertices_in_diamonds; i++) {
        assert_true(profile->vertices[i].as_chord || profile->vertices[i].as_tip);
        as_chord += profile->vertices[i].as_chord;
        as_tip += profile->vertices[i].as_tip;
        deg3 += profile->vertices[i].as_chord > 0;
    }
    assert_true(profile->count == count && on_edges == count);
    assert_true(as_chord == 2 * on_edges && as_tip == 2 * on_edges);
    assert_int_equal(profile->deg3_vertices, deg3);
    assert_in_order(profile);
}

/* Rows that are right, differ, and sum to the count leave none out. */
static void assert_true_profile(dia_diamond_profile profile, const truth *known)
{
    assert_sums_to(&profile, known->count);
    for (uint32_t i = 0; i < profile.vertices_in_diamonds; i++) {
        dia_vertex_diamonds row = profile.vertices[i];
        assert_true(row.as_chord == known->as_chord[row.vertex]);
        assert_true(row.as_tip == known->as_tip[row.vertex]);
    }
    for (uint64_t i = 0; i < profile.chords; i++) {
        dia_edge_diamonds row = profile.edges[i];
        assert_int_equal(row.as_chord, known->on_edge[row.u][row.v]);
    }
    assert_in_range(known->r_max, profile.heaviness_low, profile.heaviness_high);
    if (known->graph->vertices <= 20)
        assert_int_equal(profile.heaviness_low, profile.heaviness_high);
    dia_profile_free(&profile);
}

static dia_diamond_profile profile_of(const dia_graph *graph, unsigned threads)
{
    dia_run *run = run_with(threads, DIA_KERNELS_BEST);
    dia_diamond_profile profile;
    assert_ok(run, dia_profile(run, graph, &profile));
    dia_run_free(run);
    return profile;
}

static dia_diamond_profile profile_with(const dia_graph *graph, uint32_t core_size,
                                        size_t own_bytes, dia_run *run)
{
    arena scratch = {.run = run};
    count_plan plan;
    dia_diamond_profile profile;
    assert_ok(run, plan_build_with_core(&plan, graph, core_size, &scratch));
    assert_ok(run, profile_by_plan(&plan, own_bytes, &profile));
    dia_run_free(run);
    return profile;
}

static void check_small_graph(const dia_graph *graph)
{
    static truth known;
    static unsigned turn;
    enumerate(graph, &known);
    uint32_t core_size = graph->vertices * (turn % 3) / 2;
    dia_kernels kernels = DIA_KERNELS_PORTABLE + turn++ / 3 % 3;
    assert_true_profile(profile_of(graph, 1), &known);
    assert_true_profile(profile_with(graph, core_size, 64, run_with(1, kernels)), &known);
}

static void every_graph_up_to_seven_vertices(void **state)
{
    (void)state;
    for_every_small_graph(7, check_small_graph);
}

static void assert_bounds_after(const truth *known, uint64_t allowance)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    arena scratch = {.run = run};
    count_plan plan;
    profile_tables tables;
    dia_diamond_profile profile = {
        .edges = must_have(memory_new(run, known->graph->edges, sizeof *profile.edges))};
    assert_ok(run, plan_build(&plan, known->graph, &scratch));
    assert_ok(run, tables_start(&tables, &plan, 0));
    assert_ok(run, tables_spread(&tables));
    assert_ok(run, tables_settle(&tables, &profile));
    assert_ok(run, heaviness_bound(&tables, allowance, &profile));
    assert_in_range(known->r_max, profile.heaviness_low, profile.heaviness_high);
    if (allowance == UINT64_MAX)
        assert_int_equal(profile.heaviness_low, profile.heaviness_high);
    dia_profile_free(&profile);
    arena_release(&scratch);
    dia_run_free(run);
}

static void check_every_path(dia_graph *graph)
{
    static truth known;
    enumerate(graph, &known);
    for (dia_kernels kernels = DIA_KERNELS_PORTABLE; kernels <= DIA_KERNELS_AVX512; kernels++) {
        for (uint32_t halves = 0; halves <= 2; halves++) {
            uint32_t core_size = graph->vertices * halves / 2;
            assert_true_profile(profile_with(graph, core_size, 500, run_with(1, kernels)), &known);
        }
    }
    assert_bounds_after(&known, 0);
    assert_bounds_after(&known, 1000);
    assert_bounds_after(&known, UINT64_MAX);
    dia_graph_free(graph);
}

static void seeded_graphs_agree_with_enumeration(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 80; seed++) {
        check_every_path(graph_gnp(8 + seed / 3, (double)(seed * 7 % 20 + 1) / 21, seed));
        check_every_path(graph_of_cliques(10 + seed / 3, seed % 7, seed));
    }
    for (size_t f = 0; f < FAMILY_COUNT; f++)
        check_every_path(graph_of_family(FAMILIES[f].name, 9, 1, NULL));
}

static void assert_heaviness(dia_graph *graph, uint32_t r_max)
{
    dia_diamond_profile profile = profile_of(graph, 2);
    assert_int_equal(profile.heaviness_low, r_max);
    assert_int_equal(profile.heaviness_high, r_max);
    dia_profile_free(&profile);
    dia_graph_free(graph);
}

static void the_bounds_meet_on_the_families(void **state)
{
    (void)state;
    assert_heaviness(graph_of_family("book", 300, 1, NULL), 3);
    assert_heaviness(graph_of_family("clique", 100, 1, NULL), 0);
    assert_heaviness(graph_of_family("clique with ear", 300, 1, NULL), 300);
    assert_heaviness(graph_of_family("clique less edge", 300, 1, NULL), 299);
    assert_heaviness(graph_of_family("tripartite", 100, 1, NULL), 3);
    assert_heaviness(graph_of_family("rook with ear", 900, 1, NULL), 32);
    assert_heaviness(graph_of_family("sun", 100, 1, NULL), 102);
}

/* Its vertex 0 is in diamonds, but none of its edges is a chord. */
static void a_larger_clique_without_a_chord_is_not_heavy(void **state)
{
    (void)state;
    sketch drawing = {0};
    sketch_clique(&drawing, 0, 12, 1);
    for (uint32_t u = 12; u < 42; u++) {
        sketch_edge(&drawing, 0, u);
        for (uint32_t v = u + 1; v < 42; v++) {
            if (u % 3 != v % 3)
                sketch_edge(&drawing, u, v);
        }
    }
    assert_heaviness(sketch_finish(&drawing, 1), 4);
}

static void assert_same(dia_diamond_profile profile, const dia_diamond_profile *wanted)
{
    assert_true(profile.count == wanted->count);
    assert_int_equal(profile.heaviness_low, wanted->heaviness_low);
    assert_int_equal(profile.heaviness_high, wanted->heaviness_high);
    assert_int_equal(profile.chords, wanted->chords);
    assert_memory_equal(profile.edges, wanted->edges, profile.chords * sizeof *profile.edges);
    assert_int_equal(profile.vertices_in_diamonds, wanted->vertices_in_diamonds);
    for (uint32_t i = 0; i < profile.vertices_in_diamonds; i++) {
        dia_vertex_diamonds a = profile.vertices[i], b = wanted->vertices[i];
        assert_true(a.vertex == b.vertex && a.as_chord == b.as_chord && a.as_tip == b.as_tip);
    }
    dia_profile_free(&profile);
}

/* Counts the diamonds on one chord by looking at every pair of common neighbours. */
static uint64_t diamonds_on(const dia_graph *graph, dia_vertex u, dia_vertex v)
{
    const dia_vertex *around = graph_neighbours(graph, u);
    uint64_t count = 0;
    for (uint32_t i = 0; i < graph_degree(graph, u); i++) {
        for (uint32_t j = 0; j < i && dia_graph_has_edge(graph, v, around[i]); j++)
            count += dia_graph_has_edge(graph, v, around[j]) &&
                     !dia_graph_has_edge(graph, around[i], around[j]);
    }
    return count;
}

static void larger_graphs_agree_with_the_count_on_any_threads(void **state)
{
    (void)state;
    dia_graph *graphs[] = {graph_gnp(700, 0.15, 1), graph_gnp(300, 0.96, 2),
                           graph_skewed(3000, 900, 4), NULL};
    for (size_t g = 0; graphs[g]; g++) {
        dia_run *run = run_with(1, DIA_KERNELS_BEST);
        dia_total count;
        assert_ok(run, dia_count(run, graphs[g], DIA_DIAMOND, &count));
        dia_diamond_profile profile = profile_with(graphs[g], 0, SIZE_MAX, run);
        assert_sums_to(&profile, (uint64_t)count);
        for (uint64_t i = 0; i < profile.chords; i += profile.chords / 8) {
            dia_edge_diamonds row = profile.edges[i];
            assert_int_equal(row.as_chord, diamonds_on(graphs[g], row.u, row.v));
        }
        assert_same(profile_of(graphs[g], 3), &profile);
        assert_same(profile_with(graphs[g], 200, 20000, run_with(4, DIA_KERNELS_PORTABLE)),
                    &profile);
        dia_profile_free(&profile);
        dia_graph_free(graphs[g]);
    }
}

/* A long path, with a few short cuts at every so many vertices. */
static dia_graph *thin_graph(uint32_t vertices, uint32_t spacing, uint64_t seed)
{
    sketch drawing = {0};
    random_stream stream = random_open(seed, 0);
    for (uint32_t v = 1; v < vertices; v++)
        sketch_edge(&drawing, v - 1, v);
    for (uint32_t first = 0; first + 6 < vertices; first += spacing) {
        for (uint64_t cuts = random_below(&stream, 16); cuts > 0; cuts--)
            sketch_edge(&drawing, first + (uint32_t)random_below(&stream, 6),
                        first + (uint32_t)random_below(&stream, 6));
    }
    return sketch_finish(&drawing, seed);
}

static void a_thin_graph_is_sieved_without_loss(void **state)
{
    (void)state;
    for (uint32_t spacing = 10; spacing <= 1000; spacing *= 10) {
        dia_graph *graph = thin_graph(30000, spacing, spacing);
        dia_run *run = run_with(2, DIA_KERNELS_BEST);
        graph_part part;
        assert_ok(run, sieve_graph(run, graph, &part));
        assert_int_equal(part.graph != NULL, spacing > 10);
        graph_part_free(&part);
        dia_diamond_profile wanted = profile_with(graph, 0, 0, run);
        assert_true(wanted.count > 0);
        assert_same(profile_of(graph, 2), &wanted);
        dia_profile_free(&wanted);
        dia_graph_free(graph);
    }
}

static void a_thick_book_does_not_overflow(void **state)
{
    (void)state;
    dia_graph *graph = graph_of_family("book", 150000, 1, NULL);
    dia_diamond_profile profile = profile_of(graph, 2);
    assert_sums_to(&profile, 11249925000);
    assert_int_equal(profile.chords, 1);
    assert_int_equal(profile.vertices_in_diamonds, 150002);
    assert_true(profile.vertices[1].as_chord == 11249925000);
    assert_true(profile.vertices[2].as_tip == 149999);
    dia_profile_free(&profile);
    dia_graph_free(graph);
}

static void the_widest_keys_are_sorted(void **state)
{
    (void)state;
    dia_run *run = run_with(2, DIA_KERNELS_BEST);
    random_stream stream = random_open(1, 0);
    dia_diamond_profile profile = {.chords = 70000};
    profile.edges = must_have(memory_new(run, profile.chords, sizeof *profile.edges));
    for (uint32_t i = 0; i < profile.chords; i++)
        profile.edges[i] = (dia_edge_diamonds){(uint32_t)random_below(&stream, 8) << i % 29,
                                               DIA_MAX_VERTICES - i * 28000,
                                               (random_below(&stream, 15) + 1) << i % 61};
    assert_ok(run, sort_rows(run, &profile.edges, profile.chords, 31));
    assert_in_order(&profile);
    dia_profile_free(&profile);
    dia_run_free(run);
}

/* Profiles under a budget of which others hold `held` bytes. */
static dia_status profile_within(const dia_graph *graph, size_t limit, size_t held,
                                 const dia_diamond_profile *wanted)
{
    dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 2}));
    void *others = must_have(memory_new(run, held, 1));
    dia_diamond_profile profile;
    dia_status status = dia_profile(run, graph, &profile);
    if (status == DIA_OK)
        assert_same(profile, wanted);
    else
        assert_int_equal(status, DIA_NO_MEMORY);
    memory_free(others);
    assert_int_equal(dia_budget_used(budget), 0);
    dia_run_free(run);
    dia_budget_free(budget);
    return status;
}

static void a_failed_allocation_leaks_nothing(void **state)
{
    (void)state;
    dia_graph *graphs[] = {graph_skewed(300, 120, 1), thin_graph(1000, 50, 1), NULL};
    for (size_t g = 0; graphs[g]; g++) {
        dia_diamond_profile wanted = profile_of(graphs[g], 1);
        size_t limit = 1 << 20, room = 64;
        while (room < limit && profile_within(graphs[g], limit, limit - room, &wanted))
            room += 256;
        assert_in_range(room, 10000, limit / 2);
        dia_profile_free(&wanted);
        dia_graph_free(graphs[g]);
    }
}

/* Returns how many edges the refusal says would fit, or UINT64_MAX if there is no refusal. */
static uint64_t edges_that_fit(size_t limit, uint32_t vertices, uint64_t edges)
{
    dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
    dia_run *run = must_have(dia_run_new(&(dia_run_options){.budget = budget, .threads = 2}));
    uint64_t most = UINT64_MAX;
    if (dia_profile_check(run, vertices, edges)) {
        assert_int_equal(run_status(run), DIA_NO_MEMORY);
        const char *before = must_have(strstr(dia_run_error(run), "vertices, "));
        most = strtoull(before + strlen("vertices, "), NULL, 10);
    }
    dia_run_free(run);
    dia_budget_free(budget);
    return most;
}

static void what_passes_the_check_fits(void **state)
{
    (void)state;
    uint64_t most = edges_that_fit(1 << 24, 1000, 400000);
    assert_int_equal(edges_that_fit(1 << 24, 1000, most), UINT64_MAX);
    assert_int_equal(edges_that_fit(1 << 24, 1000, most + 1), most);

    dia_graph *graphs[] = {graph_gnp(400, 0.3, 1), graph_skewed(5000, 600, 2),
                           graph_of_family("book", 20000, 1, NULL), NULL};
    for (size_t g = 0; graphs[g]; g++) {
        dia_diamond_profile wanted = profile_of(graphs[g], 1);
        size_t limit = 1 << 16, held = 8 * graphs[g]->edges + 24 * (size_t)graphs[g]->vertices;
        while (edges_that_fit(limit, graphs[g]->vertices, graphs[g]->edges) != UINT64_MAX)
            limit += limit / 64;
        assert_int_equal(profile_within(graphs[g], limit, held, &wanted), DIA_OK);
        assert_int_equal(profile_within(graphs[g], limit - limit / 32, 0, &wanted), DIA_NO_MEMORY);
        dia_profile_free(&wanted);
        dia_graph_free(graphs[g]);
    }
}

static void *cancel_while_counting(void *context)
{
    dia_run *run = context;
    for (;;) {
        dia_progress progress = dia_run_progress(run);
        if (strcmp(progress.phase, "counting") == 0 && progress.fraction > 0)
            break;
    }
    dia_run_cancel(run);
    return NULL;
}

static void a_cancel_leaves_no_rows(void **state)
{
    (void)state;
    dia_graph *graph = graph_gnp(1500, 0.6, 1);
    dia_run *run = run_with(2, DIA_KERNELS_BEST);
    pthread_t canceller;
    assert_int_equal(pthread_create(&canceller, NULL, cancel_while_counting, run), 0);
    dia_diamond_profile profile;
    assert_int_equal(dia_profile(run, graph, &profile), DIA_CANCELLED);
    pthread_join(canceller, NULL);
    assert_true(!profile.edges && !profile.vertices && profile.chords == 0);
    assert_true(dia_run_progress(run).fraction < 0.9);
    dia_run_free(run);
    dia_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices),
        cmocka_unit_test(seeded_graphs_agree_with_enumeration),
        cmocka_unit_test(the_bounds_meet_on_the_families),
        cmocka_unit_test(a_larger_clique_without_a_chord_is_not_heavy),
        cmocka_unit_test(larger_graphs_agree_with_the_count_on_any_threads),
        cmocka_unit_test(a_thin_graph_is_sieved_without_loss),
        cmocka_unit_test(a_thick_book_does_not_overflow),
        cmocka_unit_test(the_widest_keys_are_sorted),
        cmocka_unit_test(a_failed_allocation_leaks_nothing),
        cmocka_unit_test(what_passes_the_check_fits),
        cmocka_unit_test(a_cancel_leaves_no_rows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
