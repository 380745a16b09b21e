/* The OpenBLAS back end of the product. */
#ifndef CORE_KERNEL_BLAS_H
#define CORE_KERNEL_BLAS_H

#include "kernel/product.h"

/* Returns one thread's room for blas_add_product, or NULL if the run has failed. It fails the run
 * if this build of OpenBLAS is not safe on threads. */
void *blas_buffer_new(arena *scratch);

/* Adds the product of a tile to its entries. */
void blas_add_product(dia_run *run, const product *tile, void *buffer);

/* Returns whether OpenBLAS is usable, and has vectors of 256 bits or more on this CPU. */
bool blas_is_wide(void);

#endif
