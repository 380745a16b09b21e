/* Samples by a vector, and the order in which vectors are tried. */
#include "support/check.h"

#include "detect/ladder.h"

#include <math.h>

#define ITEMS 40
#define DRAWS 20000

static const sampling_vector VECTORS[] = {
    {{0, 0, 0, 0}}, {{1, 1, 1, 1}}, {{0, 2, 3, 5}}, {{2, 3, 3, 4}}, {{6, 3, 40, 4}}};

/* Adds a sample to the counts, and checks that its classes rise and are disjoint. */
static void count_sample(const coloured *sample, unsigned times[COLOURS][ITEMS])
{
    bool seen[ITEMS] = {0};
    for (unsigned c = 0; c < COLOURS; c++) {
        for (uint32_t i = 0; i < sample->sizes[c]; i++) {
            uint32_t item = sample->items[c][i];
            assert_true(item < ITEMS && !seen[item] && (i == 0 || item > sample->items[c][i - 1]));
            seen[item] = true;
            times[c][item]++;
        }
    }
}

static void each_item_is_kept_with_its_colours_chance(void **state)
{
    (void)state;
    arena scratch = {.run = run_with(1, DIA_KERNELS_BEST)};
    coloured sample = coloured_new(&scratch, ITEMS);
    for (size_t v = 0; v < 2 * COUNT_OF(VECTORS); v++) {
        sampling_vector vector = VECTORS[v / 2];
        random_stream stream = random_open(v, 0);
        unsigned times[COLOURS][ITEMS] = {0};
        for (int draw = 0; draw < DRAWS; draw++) {
            coloured_draw(&sample, ITEMS, v % 2 ? VECTORS[0] : vector, &stream);
            if (v % 2)
                coloured_thin(&sample, &sample, vector, &stream);
            count_sample(&sample, times);
        }
        for (unsigned c = 0; c < COLOURS; c++) {
            double mean = DRAWS * sampling_chance(vector, c) / COLOURS;
            for (unsigned item = 0; item < ITEMS; item++)
                assert_true(fabs(times[c][item] - mean) < 5 * sqrt(mean));
        }
    }
    arena_release(&scratch);
    dia_run_free(scratch.run);
}

/* Four billion items, of which about 256 are kept, one random number each for place and colour. */
static void a_thin_sample_does_not_look_at_every_item(void **state)
{
    (void)state;
    uint32_t room[COLOURS][200];
    coloured sample = {{room[0], room[1], room[2], room[3]}, {0}};
    random_stream stream = random_open(1, 0), expected = stream;
    coloured_draw(&sample, UINT32_MAX, (sampling_vector){{24, 24, 24, 24}}, &stream);
    assert_in_range(coloured_size(&sample), 180, 330);
    for (uint64_t i = 0; i <= 2 * coloured_size(&sample); i++)
        random_next(&expected);
    assert_int_equal(stream.state, expected.state);
}

#define HALVINGS 6

/* The product of the three largest classes. */
static double cost_of(const void *context, sampling_vector vector)
{
    (void)context;
    int all = 0, most = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        all += vector.halvings[c];
        most = vector.halvings[c] > most ? vector.halvings[c] : most;
    }
    return ldexp(1, 3 * HALVINGS - all + most);
}

static bool keeps_as_much(sampling_vector a, sampling_vector b)
{
    return a.halvings[0] <= b.halvings[0] && a.halvings[1] <= b.halvings[1] &&
           a.halvings[2] <= b.halvings[2] && a.halvings[3] <= b.halvings[3];
}

/* Some rung keeps as much for under 4 times the cost, and none is wasted beside the vector. */
static void assert_covered(const ladder *vectors, sampling_vector vector)
{
    bool covered = false;
    for (unsigned i = 0; i < vectors->level_count; i++) {
        for (uint32_t r = 0; r < vectors->levels[i].count; r++) {
            rung step = vectors->levels[i].rungs[r];
            double cost = cost_of(NULL, vector);
            covered |= keeps_as_much(step.vector, vector) && (double)step.cost < 4 * cost;
            if (keeps_as_much(vector, step.vector) && cost <= (double)step.cost)
                assert_memory_equal(&vector, &step.vector, sizeof vector);
        }
    }
    assert_true(covered);
}

static void the_rungs_are_maximal_and_cover_every_vector(void **state)
{
    (void)state;
    arena scratch = {.run = run_with(1, DIA_KERNELS_BEST)};
    for (int symmetric = 0; symmetric < 2; symmetric++) {
        ladder vectors;
        assert_ok(scratch.run,
                  ladder_build(&vectors, &scratch, 1 << HALVINGS, symmetric, cost_of, NULL));
        for (unsigned code = 0; code < 7 * 7 * 7 * 7; code++) {
            uint8_t h[COLOURS];
            for (unsigned c = 0, rest = code; c < COLOURS; c++, rest /= 7)
                h[c] = (uint8_t)(rest % 7);
            if (!symmetric || (h[0] <= h[1] && h[1] <= h[2] && h[2] <= h[3]))
                assert_covered(&vectors, (sampling_vector){{h[0], h[1], h[2], h[3]}});
        }
    }
    arena_release(&scratch);
    dia_run_free(scratch.run);
}

static void cheap_levels_come_first_and_the_top_takes_most_in_the_end(void **state)
{
    (void)state;
    arena scratch = {.run = run_with(1, DIA_KERNELS_BEST)};
    ladder vectors;
    assert_ok(scratch.run, ladder_build(&vectors, &scratch, 1 << HALVINGS, true, cost_of, NULL));
    assert_int_equal(ladder_next(&vectors).cost, 1);
    uint64_t work = 0, top_work = 0, dearest = 1;
    while (vectors.levels[0].trials < 512) {
        rung next = ladder_next(&vectors);
        assert_true(next.cost <= 4 * dearest);
        if (next.cost > dearest) {
            assert_true(work < 16 * next.cost);
            dearest = next.cost;
        }
        assert_int_equal(ladder_is_at_top(&vectors), keeps_as_much(next.vector, VECTORS[0]));
        top_work += ladder_is_at_top(&vectors) ? next.cost : 0;
        work += next.cost;
        ladder_advance(&vectors, next.cost);
    }
    assert_true(2 * top_work > work);
    for (unsigned i = 1; i < vectors.level_count; i++)
        assert_true(vectors.levels[i].trials > 128);
    arena_release(&scratch);
    dia_run_free(scratch.run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_item_is_kept_with_its_colours_chance),
        cmocka_unit_test(a_thin_sample_does_not_look_at_every_item),
        cmocka_unit_test(the_rungs_are_maximal_and_cover_every_vector),
        cmocka_unit_test(cheap_levels_come_first_and_the_top_takes_most_in_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
