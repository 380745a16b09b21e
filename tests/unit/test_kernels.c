/* Every kernel set that this CPU has, and the AVX-512 set under emulation, against bit-by-bit
 * loops. The sizes lie on both sides of each word, block and lane boundary. */
#include "kernel/kernel.h"
#include "run/random.h"
#include "support/check.h"

#include <string.h>

static const uint32_t SIZES[] = {1, 2, 7, 8, 9, 63, 64, 65, 129, 200, 256, 257, 511, 513, 600};

typedef struct {
    const kernel_set *kernels;
    arena scratch;
    random_stream stream;
} trial;

static void for_every_set_and_size(void (*test)(trial *, uint32_t size))
{
    for (dia_kernels set = DIA_KERNELS_BEST; set <= dia_kernels_resolve(DIA_KERNELS_BEST); set++) {
        dia_run *run = run_with(1, set);
        trial setting = {kernels_of(run), {.run = run}, random_open(1, 0)};
#ifdef __x86_64__
        extern const kernel_set EMULATED_KERNELS;
        if (set == DIA_KERNELS_BEST)
            setting.kernels = &EMULATED_KERNELS;
#endif
        for (size_t s = 0; s < COUNT_OF(SIZES); s++) {
            test(&setting, SIZES[s]);
            assert_ok(run, arena_release(&setting.scratch));
        }
        dia_run_free(run);
    }
}

static bit_matrix empty_matrix(trial *setting, uint32_t size, size_t stride)
{
    return (bit_matrix){must_have(arena_new_zeroed(&setting->scratch, size * stride, 8)), size,
                        stride};
}

static bit_matrix random_symmetric(trial *setting, uint32_t size, size_t stride, double chance)
{
    bit_matrix matrix = empty_matrix(setting, size, stride);
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t j = 0; j < i; j++) {
            if (random_unit(&setting->stream) < chance) {
                bit_set(matrix_row(&matrix, i), j);
                bit_set(matrix_row(&matrix, j), i);
            }
        }
    }
    return matrix;
}

static uint32_t *numbers(trial *setting, size_t count)
{
    return must_have(arena_new_zeroed(&setting->scratch, count, sizeof(uint32_t)));
}

/* Returns `count` rising numbers below `bound`. */
static uint32_t *random_picks(trial *setting, uint32_t count, uint32_t bound)
{
    uint32_t *picks = numbers(setting, count);
    for (uint32_t v = 0, taken = 0; taken < count; v++) {
        if (random_below(&setting->stream, bound - v) < count - taken)
            picks[taken++] = v;
    }
    return picks;
}

static uint32_t common_between(const bit_matrix *matrix, uint32_t a, uint32_t b, uint32_t first,
                               uint32_t end)
{
    uint32_t count = 0;
    for (uint32_t k = first; k < end; k++)
        count += bit_test(matrix_row(matrix, a), k) && bit_test(matrix_row(matrix, b), k);
    return count;
}

static void try_rows_meet(trial *setting, uint32_t size)
{
    bit_matrix matrix = random_symmetric(setting, size, block_words_for(size), 0.04);
    for (uint32_t i = 1; i < size; i++) {
        bool meet = setting->kernels->rows_meet(matrix_row(&matrix, i), matrix_row(&matrix, i - 1),
                                                matrix.stride);
        assert_int_equal(meet, common_between(&matrix, i, i - 1, 0, size) > 0);
    }
}

static void try_count_common(trial *setting, uint32_t size)
{
    uint32_t rows = 2 * size, count = size % 11;
    bit_matrix matrix = random_symmetric(setting, rows, block_words_for(rows), 0.6);
    for (uint32_t first = 0; first < rows; first += 1 + first / 3) {
        uint32_t *picks = random_picks(setting, count, rows), *counts = numbers(setting, count + 1);
        counts[0] = 5;
        setting->kernels->count_common(matrix_row(&matrix, first), &matrix, first, picks, count,
                                       counts);
        for (uint32_t i = 0; i <= count; i++) {
            uint32_t added = i < count ? common_between(&matrix, first, picks[i], first, rows) : 0;
            assert_int_equal(counts[i], added + (i == 0 ? 5 : 0));
        }
    }
}

static void try_submatrix(trial *setting, uint32_t size)
{
    uint32_t rows = size % 2 ? size + 3 : 1100;
    bit_matrix from = random_symmetric(setting, rows, block_words_for(rows), 0.5);
    bit_matrix into = empty_matrix(setting, size, words_for(size));
    memset(into.words, 0xFF, size * into.stride * sizeof *into.words);
    uint32_t *picks = random_picks(setting, size, rows), *degrees = numbers(setting, size);
    setting->kernels->submatrix(&from, picks, size, &into, degrees);
    for (uint32_t i = 0; i < size; i++) {
        uint32_t degree = 0;
        for (uint32_t j = 0; j < into.stride * 64; j++) {
            bool bit = j < size && bit_test(matrix_row(&from, picks[i]), picks[j]);
            assert_int_equal(bit_test(matrix_row(&into, i), j), bit);
            degree += bit;
        }
        assert_int_equal(degrees[i], degree);
    }
}

static void assert_triangles(trial *setting, uint32_t size, size_t stride, double chance)
{
    bit_matrix matrix = random_symmetric(setting, size, stride, chance);
    uint64_t expected = 0;
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t j = 0; j < i; j++) {
            for (size_t w = 0; w < stride && bit_test(matrix_row(&matrix, i), j); w++)
                expected += popcount(matrix_row(&matrix, i)[w] & matrix_row(&matrix, j)[w]);
        }
    }
    uint32_t split = size / 2 / TRIANGLE_ROWS * TRIANGLE_ROWS;
    assert_int_equal(setting->kernels->triangles(&matrix, 0, split) +
                         setting->kernels->triangles(&matrix, split, size),
                     expected / 3);
}

static void try_triangles(trial *setting, uint32_t size)
{
    assert_triangles(setting, size, words_for(size), 0.5);
    assert_triangles(setting, size, block_words_for(size), 0.05);
    assert_triangles(setting, size, block_words_for(size), 1);
    if (size == 600)
        assert_triangles(setting, 2700, block_words_for(2700), 0.02);
}

static void try_edge_triangles(trial *setting, uint32_t size)
{
    size_t stride = size <= 256 ? words_for(size) : block_words_for(size);
    bit_matrix matrix = random_symmetric(setting, size, stride, 0.5);
    uint32_t *others = numbers(setting, size), *counts = numbers(setting, size);
    for (uint32_t i = (size - 1) % 8; i < size; i += 8) {
        uint32_t found = setting->kernels->edge_triangles(&matrix, i, others, counts), at = 0;
        for (uint32_t j = 0; j < i; j++) {
            if (!bit_test(matrix_row(&matrix, i), j))
                continue;
            assert_int_equal(others[at], j);
            assert_int_equal(counts[at++], common_between(&matrix, i, j, 0, size));
        }
        assert_int_equal(found, at);
    }
}

static void try_add_product(trial *setting, uint32_t size)
{
    size_t words = size % PRODUCT_DEPTH + 1;
    bit_matrix left = empty_matrix(setting, size % 70 + 1, words + 1);
    bit_matrix right = empty_matrix(setting, (size - 1) % 256 + 1, words);
    for (size_t w = 0; w < left.rows * left.stride; w++)
        left.words[w] = w < words ? UINT64_MAX : random_next(&setting->stream);
    for (size_t w = 0; w < right.rows * right.stride; w++)
        right.words[w] = w < words ? UINT64_MAX : random_next(&setting->stream);
    size_t stride = right.rows + size % 2;
    uint32_t *entries = numbers(setting, left.rows * stride);
    entries[0] = 5;
    setting->kernels->add_product(&left, &right, words, entries, stride,
                                  numbers(setting, PRODUCT_PACKED_BYTES / 4));
    for (size_t e = 0; e < left.rows * stride; e++) {
        uint32_t expected = e == 0 ? 5 : 0;
        for (size_t w = 0; w < words && e % stride < right.rows; w++)
            expected +=
                popcount(matrix_row(&left, e / stride)[w] & matrix_row(&right, e % stride)[w]);
        assert_int_equal(entries[e], expected);
    }
}

static void try_sort(trial *setting, uint32_t size)
{
    uint32_t *sorted = random_picks(setting, size, 3 * size), *list = numbers(setting, size);
    sorted[size - 1] = INT32_MAX;
    for (uint32_t i = 0; i < size; i++) {
        uint64_t other = random_below(&setting->stream, i + 1);
        list[i] = list[other];
        list[other] = sorted[i];
    }
    setting->kernels->sort(list, size, numbers(setting, size + LIST_LANES));
    assert_memory_equal(list, sorted, size * sizeof *list);
}

static void rows_meet(void **state)
{
    (void)state;
    for_every_set_and_size(try_rows_meet);
}

static void count_common(void **state)
{
    (void)state;
    for_every_set_and_size(try_count_common);
}

static void submatrix(void **state)
{
    (void)state;
    for_every_set_and_size(try_submatrix);
}

static void triangles(void **state)
{
    (void)state;
    for_every_set_and_size(try_triangles);
}

static void edge_triangles(void **state)
{
    (void)state;
    for_every_set_and_size(try_edge_triangles);
}

static void add_product(void **state)
{
    (void)state;
    for_every_set_and_size(try_add_product);
}

static void sort(void **state)
{
    (void)state;
    for_every_set_and_size(try_sort);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_meet),      cmocka_unit_test(count_common),
        cmocka_unit_test(submatrix),      cmocka_unit_test(triangles),
        cmocka_unit_test(edge_triangles), cmocka_unit_test(add_product),
        cmocka_unit_test(sort),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
