/* Allocation, charged to the run's budget. Sizes are checked for overflow here. On failure each
 * function fails the run with DIA_NO_MEMORY and returns NULL. */
#ifndef CORE_RUN_MEMORY_H
#define CORE_RUN_MEMORY_H

#include "run/run.h"

/* ---- Blocks with their own lifetime, which may pass the run's ---- */

/* Returns room for `count` items of `size` bytes, not cleared, aligned as by malloc. */
void *memory_new(dia_run *run, size_t count, size_t size);

/* As memory_new, cleared. */
void *memory_new_zeroed(dia_run *run, size_t count, size_t size);

/* Resizes a block (or NULL) as realloc does. On failure the old block stays. */
void *memory_resize(dia_run *run, void *block, size_t count, size_t size);

void memory_free(void *block);

/* Returns the limit of the run's budget, or SIZE_MAX if it has none. */
size_t memory_limit(const dia_run *run);

/* Returns whether `bytes` is a modest share of the budget, for memory that only saves time. It
 * goes by the limit and not by what is free, so that other runs do not change this one's path. */
bool memory_is_modest(const dia_run *run, double bytes);

/* ---- Arenas: blocks that are freed together ---- */

/* Start one as `arena scratch = {.run = run}`. The run's threads may allocate from it at once.
 * Since a failure stays in the run, several allocations need only one check of run_status. */
typedef struct {
    dia_run *run;
    _Atomic(struct arena_block *) newest;
    char *reserve;
    atomic_size_t reserve_left;
} arena;

/* Return room for `count` items of `size` bytes that starts a cache line and shares none. */
void *arena_new(arena *scratch, size_t count, size_t size);
void *arena_new_zeroed(arena *scratch, size_t count, size_t size);

/* Says that the next blocks come to about `bytes` and will be filled, so that they can share huge
 * pages. Faulting small pages in would take a fifth of a short computation. It is only a hint, and
 * no other thread may use the arena meanwhile. */
void arena_reserve(arena *scratch, size_t bytes);

/* Frees every block, and leaves the arena ready for use. Its run may be gone. */
void arena_free(arena *scratch);

/* As arena_free, and returns the run's status. */
dia_status arena_release(arena *scratch);

#endif
