/* The reduction from counting to colourful detection, over an oracle that reads a list of copies.
 */
#include "count/oracle_list.h"
#include "support/check.h"

#include <math.h>
#include <string.h>

#define ITEMS 64
#define MOST_BOXES 64

/* A box is all the copies with one item from each of four masks. No two boxes share a copy. */
typedef struct {
    uint64_t boxes[MOST_BOXES][4];
    unsigned count;
    bool one_set;
    bool misses; /* as often as it may */
    uint64_t calls;
} hypergraph;

static uint64_t span(unsigned first, unsigned count)
{
    return (UINT64_MAX >> (ITEMS - count)) << first;
}

static void add_box(hypergraph *copies, uint64_t a, uint64_t b, uint64_t c, uint64_t d)
{
    memcpy(copies->boxes[copies->count++], (uint64_t[]){a, b, c, d}, sizeof *copies->boxes);
}

static double copies_in(const hypergraph *copies)
{
    double total = 0;
    for (unsigned b = 0; b < copies->count; b++) {
        double volume = 1;
        for (unsigned i = 0; i < 4; i++)
            volume *= __builtin_popcountll(copies->boxes[b][i]);
        total += volume;
    }
    return total;
}

/* Whether the masks from `side` on can each meet a class of their own, of those not `taken`. */
static bool box_meets(const uint64_t box[4], const uint64_t classes[4], bool any_order,
                      unsigned side, unsigned taken)
{
    for (unsigned i = 0; i < 4 && side < 4; i++) {
        if ((any_order || i == side) && !(taken >> i & 1) && (box[side] & classes[i]) &&
            box_meets(box, classes, any_order, side + 1, taken | 1U << i))
            return true;
    }
    return side == 4;
}

static bool holds_copy(void *context, const sub_instance *classes, double miss,
                       random_stream *stream)
{
    hypergraph *copies = context;
    copies->calls++;
    uint64_t masks[4] = {0};
    uint32_t items = 0;
    for (unsigned i = 0; i < 4; i++) {
        for (uint32_t k = 0; k < classes->sizes[i]; k++, items++)
            masks[i] |= (uint64_t)1 << classes->items[i][k];
        assert_true(masks[i]);
    }
    if (copies->misses && items > 4 && random_unit(stream) < fmin(miss, 0.4))
        return false;
    for (unsigned b = 0; b < copies->count; b++) {
        if (box_meets(copies->boxes[b], masks, copies->one_set, 0, 0))
            return true;
    }
    return false;
}

static colourful_oracle oracle_of(hypergraph *copies)
{
    return (colourful_oracle){
        holds_copy, copies, !copies->misses, copies->one_set ? 1 : 4, {ITEMS, ITEMS, ITEMS, ITEMS}};
}

static hypergraph plentiful(void)
{
    hypergraph copies = {0};
    add_box(&copies, span(0, 16), span(16, 16), span(32, 16), span(48, 16));
    return copies;
}

static hypergraph lone(void)
{
    hypergraph copies = {0};
    add_box(&copies, span(3, 1), span(17, 1), span(40, 1), span(63, 1));
    return copies;
}

/* Most copies share two items, and a few scattered ones keep the other halves alive. */
static hypergraph book_among_others(void)
{
    hypergraph copies = {0};
    add_box(&copies, span(0, 1), span(16, 1), span(32, 16), span(48, 16));
    for (unsigned i = 1; i < 16; i++)
        add_box(&copies, span(i, 1), span(16 + i, 1), span(32 + i, 1), span(48 + i, 1));
    return copies;
}

static dia_estimation estimate(hypergraph *copies, uint64_t seed, double epsilon, double delta)
{
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    colourful_oracle oracle = oracle_of(copies);
    dia_estimate_request request = {.seed = seed, .epsilon = epsilon, .delta = delta};
    dia_estimation result;
    copies->calls = 0;
    assert_ok(run, oracle_estimate(run, &oracle, &request, &result));
    assert_int_equal(result.samples, copies->calls);
    assert_string_equal(result.algorithm, "oracle");
    assert_int_equal(result.has_witness, result.estimate > 0);
    if (result.has_witness) {
        const uint32_t *four = result.witness.vertices;
        sub_instance witness = {{four, four + 1, four + 2, four + 3}, {1, 1, 1, 1}};
        assert_true(holds_copy(copies, &witness, 0, NULL));
    }
    dia_run_free(run);
    return result;
}

/* Writes the mean and the variance of `measure`, as shares of the count, over random orders. */
static void sample_moments(hypergraph copies, double (*measure)(reduction *, const sub_instance *),
                           unsigned samples, double *mean, double *variance)
{
    colourful_oracle oracle = oracle_of(&copies);
    reduction self = {.run = run_with(1, DIA_KERNELS_BEST),
                      .oracle = &oracle,
                      .stream = {1},
                      .trimmed_length = 4};
    uint32_t items[4][ITEMS] = {0};
    sub_instance classes = {{items[0], items[1], items[2], items[3]}, {ITEMS, ITEMS, ITEMS, ITEMS}};
    double sum = 0, squares = 0;
    for (unsigned s = 0; s < samples; s++) {
        for (uint32_t k = 0; k < 4 * ITEMS; k++) {
            uint32_t *set = items[k / ITEMS], i = k % ITEMS;
            uint64_t other = random_below(&self.stream, i + 1);
            set[i] = set[other];
            set[other] = i;
        }
        double share = measure(&self, &classes) / copies_in(&copies);
        sum += share;
        squares += share * share;
    }
    *mean = sum / samples;
    *variance = squares / samples - *mean * *mean;
    dia_run_free(self.run);
}

static void a_pass_is_unbiased(void **state)
{
    (void)state;
    hypergraph cases[] = {plentiful(), book_among_others()};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double mean, variance;
        sample_moments(cases[i], reduction_pass, 500, &mean, &variance);
        assert_true(variance < 4);
        assert_true(fabs(mean - 1) < 4 * sqrt(variance / 500));
    }
}

static void coarse_estimates_are_of_the_right_order(void **state)
{
    (void)state;
    hypergraph cases[] = {plentiful(), book_among_others(), lone()};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double mean, variance;
        sample_moments(cases[i], reduction_coarse, 200, &mean, &variance);
        assert_true(mean > 0.25 && mean < 16);
    }
}

static void the_interval_holds(void **state)
{
    (void)state;
    hypergraph cases[] = {plentiful(), book_among_others(), lone()};
    for (unsigned i = 0; i < 2 * COUNT_OF(cases); i++) {
        hypergraph *copies = &cases[i / 2];
        copies->one_set = i % 2;
        copies->misses = true;
        unsigned held = 0;
        for (uint64_t seed = 0; seed < 10; seed++) {
            dia_estimation result = estimate(copies, seed, 0.4, 0.1);
            assert_true(result.empirical && !result.exact);
            held += result.low <= copies_in(copies) && copies_in(copies) <= result.high;
        }
        assert_in_range(held, 9, 10);
    }
}

static void no_copy_gives_zero(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 2; i++) {
        dia_estimation result = estimate(&(hypergraph){.one_set = i}, 1, 0, 0);
        assert_true(result.estimate == 0 && result.low == 0 && result.high == 0);
    }
}

static void a_list_that_was_never_trimmed_is_exact(void **state)
{
    (void)state;
    hypergraph copies = lone();
    add_box(&copies, span(4, 2), span(0, 1), span(9, 3), span(0, 1));
    dia_estimation result = estimate(&copies, 1, 0, 0);
    assert_true(result.exact && result.estimate == 7 && result.low == 7 && result.high == 7);
}

static bool always(void *context, const sub_instance *classes, double miss, random_stream *stream)
{
    (void)context, (void)classes, (void)miss, (void)stream;
    return true;
}

/* A full list is at its longest, and with equal entries a pass has no variance at all. */
static void the_longest_list_keeps_the_count(void **state)
{
    (void)state;
    static const uint32_t ANY[ITEMS];
    reduction self = {.run = run_with(1, DIA_KERNELS_BEST),
                      .oracle = &(colourful_oracle){.holds_copy = always},
                      .trimmed_length = LONGEST_TRIMMED_LIST};
    sub_instance classes = {{ANY, ANY, ANY, ANY}, {ITEMS, ITEMS, ITEMS, ITEMS}};
    assert_true(fabs(reduction_pass(&self, &classes) / pow(ITEMS, 4) - 1) < 1e-9);
    dia_run_free(self.run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pass_is_unbiased),
        cmocka_unit_test(coarse_estimates_are_of_the_right_order),
        cmocka_unit_test(the_interval_holds),
        cmocka_unit_test(the_longest_list_keeps_the_count),
        cmocka_unit_test(no_copy_gives_zero),
        cmocka_unit_test(a_list_that_was_never_trimmed_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
