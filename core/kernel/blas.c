/* Bits become floats a slab of columns at a time, and sgemm multiplies them. A slab's sums are
 * small whole numbers, so they are exact, and slabs are added up as integers. */
#include "kernel/blas.h"

#include "run/random.h"

#include <cblas.h>
#include <string.h>

#define SLAB_COLUMNS 512
#define PTHREAD_BUILD 1

typedef struct {
    float left[PRODUCT_TILE * SLAB_COLUMNS], right[PRODUCT_TILE * SLAB_COLUMNS];
    float sums[PRODUCT_TILE * PRODUCT_TILE];
} slab;

bool blas_is_wide(void)
{
#ifdef __x86_64__
    return __builtin_cpu_supports("fma") && openblas_get_parallel() == PTHREAD_BUILD;
#else
    return false;
#endif
}

void *blas_buffer_new(arena *scratch)
{
    /* Debian's three builds share one name. The serial one has no locks, and is silently wrong. */
    if (openblas_get_parallel() != PTHREAD_BUILD) {
        run_fail(scratch->run, DIA_INTERNAL,
                 "This build of OpenBLAS cannot serve several threads. Install its pthread build "
                 "(libopenblas0-pthread on Debian), or use the product \"bits\".");
        return NULL;
    }
    /* The run's own threads share the tiles out, and threaded calls would queue on one lock. */
    if (openblas_get_num_threads() != 1)
        openblas_set_num_threads(1);
    return arena_new(scratch, 1, sizeof(slab));
}

static void expand(const bit_matrix *matrix, size_t first_column, size_t columns, float *floats)
{
    static const float NIBBLES[16][4] = {
        {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 1, 0},
        {0, 1, 1, 0}, {1, 1, 1, 0}, {0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1},
        {0, 0, 1, 1}, {1, 0, 1, 1}, {0, 1, 1, 1}, {1, 1, 1, 1},
    };
    for (uint32_t i = 0; i < matrix->rows; i++, floats += SLAB_COLUMNS) {
        const uint64_t *row = matrix_row(matrix, i) + first_column / 64;
        for (size_t k = 0; k < columns; k += 4)
            memcpy(floats + k, NIBBLES[row[k / 64] >> k % 64 & 15], sizeof *NIBBLES);
    }
}

void blas_add_product(dia_run *run, const product *tile, void *buffer)
{
    slab *floats = buffer;
    size_t rows = tile->left.rows, across = tile->right.rows;
    for (size_t first = 0; first < tile->columns; first += SLAB_COLUMNS) {
        if (first > 0 && run_stopped(run))
            return;
        size_t columns = smaller(tile->columns - first, SLAB_COLUMNS);
        expand(&tile->left, first, columns, floats->left);
        expand(&tile->right, first, columns, floats->right);
        cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasTrans, (int)rows, (int)across, (int)columns,
                    1, floats->left, SLAB_COLUMNS, floats->right, SLAB_COLUMNS, 0, floats->sums,
                    PRODUCT_TILE);
        for (size_t i = 0; i < rows; i++) {
            for (size_t j = 0; j < across; j++)
                tile->entries[i * tile->entry_stride + j] +=
                    (uint32_t)(int32_t)floats->sums[i * PRODUCT_TILE + j];
        }
    }
}

const char *dia_blas_name(void)
{
    return openblas_get_corename();
}

dia_status dia_blas_check(dia_run *run)
{
    enum { ROWS = 37, WORDS = 3 };
    uint64_t words[ROWS * WORDS];
    random_stream stream = random_open(0, 0);
    for (size_t w = 0; w < ROWS * WORDS; w++)
        words[w] = random_next(&stream);
    uint32_t entries[ROWS * ROWS] = {0};
    bit_matrix rows = {words, ROWS, WORDS};

    arena scratch = {.run = run};
    void *buffer = blas_buffer_new(&scratch);
    if (buffer)
        blas_add_product(run, &(product){rows, rows, WORDS * 64, entries, ROWS}, buffer);
    for (size_t e = 0; e < ROWS * ROWS; e++) {
        for (size_t w = 0; w < WORDS; w++)
            entries[e] -= popcount(matrix_row(&rows, e / ROWS)[w] & matrix_row(&rows, e % ROWS)[w]);
        if (entries[e] != 0)
            run_fail(run, DIA_INTERNAL,
                     "OpenBLAS multiplies wrongly with its %s kernels. Upgrade it, or set "
                     "OPENBLAS_CORETYPE to an older CPU such as Haswell.",
                     dia_blas_name());
    }
    return arena_release(&scratch);
}
