/* The product of two 0/1 matrices, with two back ends: register-tiled bits, and OpenBLAS.
 *
 * Both factors are given by rows, so entry (i, j) is the number of columns in which row i of `left`
 * and row j of `right` both have a 1. The back ends give equal results and count equal work: one
 * step for each entry and word of a row. */
#ifndef CORE_KERNEL_PRODUCT_H
#define CORE_KERNEL_PRODUCT_H

#include "kernel/bits.h"

typedef enum { PRODUCT_FASTER, PRODUCT_BITS, PRODUCT_BLAS } product_kind;

/* By product_kind, and ending with NULL. */
extern const char *const PRODUCT_NAMES[];

/* A tile has at most this many rows of each factor. */
#define PRODUCT_TILE 256

typedef struct {
    bit_matrix left, right; /* any stride; the bits past `columns` in their last word are 0 */
    size_t columns;
    uint32_t *entries; /* left.rows rows of right.rows entries; overwritten */
    size_t entry_stride;
} product;

/* Multiplies on each of a run's threads. It makes a thread's buffers, about 1 MiB, on first use. */
typedef struct {
    product_kind kind;
    arena *scratch;
    struct product_buffers *buffers; /* by worker */
} multiplier;

dia_status multiplier_start(multiplier *self, product_kind kind, arena *scratch);

/* Computes a product of any shape on the run's threads. Returns the run's status. */
dia_status product_compute(const multiplier *self, const product *task);

/* Computes one tile on this thread, for a caller that shares the tiles out itself. The entries mean
 * nothing if the run has stopped. */
void product_tile(const multiplier *self, unsigned worker, const product *tile);

#endif
