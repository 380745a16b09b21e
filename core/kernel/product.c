#include "kernel/product.h"

#include "kernel/blas.h"
#include "kernel/kernel.h"
#include "run/parallel.h"

#include <string.h>

const char *const PRODUCT_NAMES[] = {"auto", "bits", "blas", NULL};

/* A product of fewer steps than this is not worth a second thread. */
#define WORK_PER_CHUNK 200000

struct product_buffers {
    void *packed, *floats;
};

dia_status multiplier_start(multiplier *self, product_kind kind, arena *scratch)
{
    dia_run *run = scratch->run;
    *self = (multiplier){kind, scratch,
                         arena_new_zeroed(scratch, run->max_threads, sizeof *self->buffers)};
    return run_status(run);
}

/* Bits win by far wherever the CPU has a popcount. Without one, OpenBLAS can pay for turning the
 * bits into floats if its kernels are wide, and so is the tile. */
static bool blas_is_faster(const dia_run *run, const product *tile)
{
    return kernels_of(run)->popcount_is_slow && tile->left.rows >= 128 && tile->right.rows >= 128 &&
           blas_is_wide();
}

static void tile_by_bits(dia_run *run, const product *tile, void *packed)
{
    const kernel_set *kernels = kernels_of(run);
    size_t words = words_for(tile->columns);
    for (size_t first = 0; first < words; first += PRODUCT_DEPTH) {
        if (first > 0 && run_stopped(run))
            return;
        bit_matrix left = tile->left, right = tile->right;
        left.words += first;
        right.words += first;
        kernels->add_product(&left, &right, smaller(words - first, PRODUCT_DEPTH), tile->entries,
                             tile->entry_stride, packed);
    }
}

void product_tile(const multiplier *self, unsigned worker, const product *tile)
{
    dia_run *run = self->scratch->run;
    struct product_buffers *mine = &self->buffers[worker];
    for (uint32_t i = 0; i < tile->left.rows; i++)
        memset(tile->entries + i * tile->entry_stride, 0, tile->right.rows * sizeof(uint32_t));
    if (tile->left.rows == 0 || tile->right.rows == 0)
        return;
    if (self->kind == PRODUCT_BLAS || (self->kind == PRODUCT_FASTER && blas_is_faster(run, tile))) {
        if (mine->floats || (mine->floats = blas_buffer_new(self->scratch)))
            blas_add_product(run, tile, mine->floats);
    } else if (mine->packed || (mine->packed = arena_new(self->scratch, PRODUCT_PACKED_BYTES, 1))) {
        tile_by_bits(run, tile, mine->packed);
    }
    run_add_work(run, (uint64_t)tile->left.rows * tile->right.rows * words_for(tile->columns));
}

typedef struct {
    const multiplier *source;
    const product *whole;
    size_t tiles_across;
} tiling;

static void compute_tiles(void *context, unsigned worker, size_t begin, size_t end)
{
    const tiling *job = context;
    for (size_t number = begin; number < end; number++) {
        size_t i = number / job->tiles_across * PRODUCT_TILE;
        size_t j = number % job->tiles_across * PRODUCT_TILE;
        product tile = *job->whole;
        tile.left = matrix_band(&tile.left, i, PRODUCT_TILE);
        tile.right = matrix_band(&tile.right, j, PRODUCT_TILE);
        tile.entries += i * tile.entry_stride + j;
        product_tile(job->source, worker, &tile);
    }
}

dia_status product_compute(const multiplier *self, const product *task)
{
    size_t down = ((size_t)task->left.rows + PRODUCT_TILE - 1) / PRODUCT_TILE;
    tiling job = {self, task, ((size_t)task->right.rows + PRODUCT_TILE - 1) / PRODUCT_TILE};
    size_t tile_work = smaller(task->left.rows, PRODUCT_TILE) *
                       smaller(task->right.rows, PRODUCT_TILE) * words_for(task->columns);
    return parallel_for(self->scratch->run, down * job.tiles_across,
                        WORK_PER_CHUNK / (tile_work + 1) + 1, compute_tiles, &job);
}
