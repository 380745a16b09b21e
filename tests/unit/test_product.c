#include "kernel/product.h"
#include "run/random.h"
#include "support/check.h"

static bit_matrix random_matrix(arena *scratch, uint32_t rows, size_t columns, uint64_t seed)
{
    random_stream stream = random_open(seed, columns);
    size_t stride = words_for(columns) + 1;
    bit_matrix matrix = {must_have(arena_new_zeroed(scratch, rows * stride, 8)), rows, stride};
    for (uint32_t i = 0; i < rows; i++) {
        uint64_t *row = matrix_row(&matrix, i);
        for (size_t w = 0; w < columns / 64; w++)
            row[w] = seed ? random_next(&stream) : UINT64_MAX;
        row[columns / 64] = (seed ? random_next(&stream) : UINT64_MAX) & low_bits(columns % 64);
    }
    return matrix;
}

/* A seed of 0 gives matrices of all ones. */
static void assert_product(product_kind kind, dia_kernels kernels, const uint32_t shape[3],
                           uint64_t seed)
{
    dia_run *run = run_with(3, kernels);
    arena scratch = {.run = run};
    product task = {random_matrix(&scratch, shape[0], shape[2], seed),
                    random_matrix(&scratch, shape[1], shape[2], 2 * seed), shape[2],
                    must_have(arena_new(&scratch, shape[0] * (shape[1] + 1), 4)), shape[1] + 1};
    multiplier engine;
    assert_ok(run, multiplier_start(&engine, kind, &scratch));
    assert_ok(run, product_compute(&engine, &task));
    for (uint32_t i = 0; i < shape[0]; i++) {
        for (uint32_t j = 0; j < shape[1]; j++) {
            uint32_t expected = 0;
            for (size_t w = 0; w < task.left.stride; w++)
                expected += popcount(matrix_row(&task.left, i)[w] & matrix_row(&task.right, j)[w]);
            assert_int_equal(task.entries[i * task.entry_stride + j], expected);
        }
    }
    assert_int_equal(run_work(run), shape[0] * shape[1] * words_for(shape[2]));
    arena_release(&scratch);
    dia_run_free(run);
}

static void every_back_end_gives_the_same_entries_and_work(void **state)
{
    (void)state;
    static const uint32_t SHAPES[][3] = {{0, 5, 5},     {5, 0, 5},      {4, 4, 0},
                                         {1, 1, 1},     {1, 600, 130},  {600, 3, 513},
                                         {257, 300, 1}, {40, 70, 9001}, {300, 515, 700}};
    for (size_t s = 0; s < COUNT_OF(SHAPES); s++) {
        for (dia_kernels kernels = DIA_KERNELS_PORTABLE; kernels <= DIA_KERNELS_AVX512; kernels++)
            assert_product(PRODUCT_BITS, kernels, SHAPES[s], s + 1);
        assert_product(PRODUCT_BLAS, DIA_KERNELS_BEST, SHAPES[s], s + 1);
        assert_product(PRODUCT_FASTER, DIA_KERNELS_PORTABLE, SHAPES[s], s + 1);
    }
}

static void entries_past_the_reach_of_shorts_and_floats_are_exact(void **state)
{
    (void)state;
    assert_product(PRODUCT_BITS, DIA_KERNELS_BEST, (uint32_t[]){33, 33, 70001}, 0);
    assert_product(PRODUCT_BLAS, DIA_KERNELS_BEST, (uint32_t[]){1, 1, (1 << 24) + 1}, 0);
}

static void openblas_passes_its_check(void **state)
{
    (void)state;
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    assert_ok(run, dia_blas_check(run));
    assert_true(dia_blas_name()[0] != '\0');
    dia_run_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_back_end_gives_the_same_entries_and_work),
        cmocka_unit_test(entries_past_the_reach_of_shorts_and_floats_are_exact),
        cmocka_unit_test(openblas_passes_its_check),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
