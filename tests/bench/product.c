/* Multiplies two random 0/1 matrices on one thread, and prints the time and a digest of every
 * entry.
 *
 * "bits" is the library's bit product. "sgemm" is one plain call of OpenBLAS on ready floats. Each
 * runs twice and the second run counts, so that neither pays for touching new memory. */
#include "kernel/product.h"
#include "program.h"
#include "run/random.h"

#include <cblas.h>
#include <inttypes.h>

#define RUNS 2
#define MAX_SIZE 32768

static bit_matrix random_matrix(arena *scratch, uint32_t size, uint64_t seed)
{
    size_t stride = block_words_for(size);
    bit_matrix matrix = {arena_new_zeroed(scratch, size * stride, sizeof(uint64_t)), size, stride};
    random_stream stream = random_open(seed, 0);
    for (size_t e = 0; matrix.words && e < (size_t)size * size; e++)
        if (random_next(&stream) & 1)
            bit_set(matrix.words + e / size * stride, e % size);
    return matrix;
}

static float *as_floats(arena *scratch, const bit_matrix *matrix)
{
    size_t size = matrix->rows;
    float *floats = arena_new(scratch, size * size, sizeof *floats);
    for (size_t e = 0; floats && e < size * size; e++)
        floats[e] = bit_test(matrix_row(matrix, e / size), e % size);
    return floats;
}

static double time_bits(arena *scratch, const product *task)
{
    multiplier bits;
    double start = 0;
    if (multiplier_start(&bits, PRODUCT_BITS, scratch) != DIA_OK)
        return 0;
    for (int run = 0; run < RUNS; run++) {
        start = now();
        product_compute(&bits, task);
    }
    return now() - start;
}

static double time_sgemm(arena *scratch, const product *task)
{
    size_t entries = task->columns * task->columns;
    float *left = as_floats(scratch, &task->left), *right = as_floats(scratch, &task->right);
    float *sums = arena_new(scratch, entries, sizeof *sums);
    if (!left || !right || !sums)
        return 0;
    openblas_set_num_threads(1);
    int n = (int)task->columns;
    double start = 0;
    for (int run = 0; run < RUNS; run++) {
        start = now();
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, n, n, n, 1, left, n, right, n, 0, sums,
                    n);
    }
    double seconds = now() - start;
    for (size_t e = 0; e < entries; e++)
        task->entries[e] = (uint32_t)sums[e];
    return seconds;
}

static void report(arena *scratch, bool by_bits, uint32_t size)
{
    product task = {random_matrix(scratch, size, 1), random_matrix(scratch, size, 2), size,
                    arena_new(scratch, (size_t)size * size, sizeof(uint32_t)), size};
    if (run_status(scratch->run) != DIA_OK)
        return;
    double seconds = (by_bits ? time_bits : time_sgemm)(scratch, &task);
    if (run_status(scratch->run) != DIA_OK)
        return;
    uint64_t digest = 0;
    for (size_t e = 0; e < (size_t)size * size; e++)
        digest = random_mix(digest + task.entries[e]);
    printf("seconds %.9f\ndigest %" PRIx64 "\n", seconds, digest);
}

int main(int argc, char **argv)
{
    unsigned long size = argc == 4 ? strtoul(argv[2], NULL, 10) : 0;
    if (size == 0 || size > MAX_SIZE) {
        fprintf(stderr, "usage: product bits|sgemm SIZE KERNELS\n");
        return EXIT_FAILURE;
    }
    arena scratch = {.run = run_with_kernels(argv[3])};
    if (!scratch.run)
        return EXIT_FAILURE;
    report(&scratch, strcmp(argv[1], "bits") == 0, (uint32_t)size);
    return finish(&scratch);
}
