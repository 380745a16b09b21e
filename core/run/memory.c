#include "run/memory.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#define CACHE_LINE ((size_t)64)
#define PAGE ((size_t)4096)
#define HUGE_PAGE ((size_t)2 << 20)
#define MEBIBYTE 1048576.0

/* AddressSanitizer can watch the ends of a block only if it has an allocation to itself. */
#ifdef __SANITIZE_ADDRESS__
#define RESERVES false
#else
#define RESERVES true
#endif

struct dia_budget {
    size_t limit;
    atomic_size_t used;
    dia_reclaimer *reclaim;
    void *context;
};

/* Stands before every block, so that freeing it needs neither its size nor its run. */
typedef struct {
    alignas(max_align_t) dia_budget *budget;
    size_t bytes;
} header;

struct arena_block {
    struct arena_block *older;
};

dia_budget *dia_budget_new(size_t limit, dia_reclaimer *reclaim, void *context)
{
    dia_budget *budget = malloc(sizeof *budget);
    if (budget)
        *budget = (dia_budget){.limit = limit, .reclaim = reclaim, .context = context};
    return budget;
}

void dia_budget_free(dia_budget *budget)
{
    free(budget);
}

size_t dia_budget_used(const dia_budget *budget)
{
    return budget->used;
}

static bool charge(dia_budget *budget, size_t bytes)
{
    if (!budget)
        return true;
    for (;;) {
        size_t used = budget->used;
        if (bytes <= budget->limit - used) {
            if (atomic_compare_exchange_weak(&budget->used, &used, used + bytes))
                return true;
        } else if (bytes > budget->limit || !budget->reclaim || !budget->reclaim(budget->context)) {
            return false;
        }
    }
}

static void refund(dia_budget *budget, size_t bytes)
{
    if (budget)
        budget->used -= bytes;
}

static void *refuse_past_budget(dia_run *run, size_t bytes)
{
    run_fail(run, DIA_NO_MEMORY,
             "This needs another %.1f MiB, but %.1f MiB of the %.1f MiB memory budget are in use. "
             "Try again when less is running, or raise the budget (--max-memory).",
             (double)bytes / MEBIBYTE, (double)run->budget->used / MEBIBYTE,
             (double)run->budget->limit / MEBIBYTE);
    return NULL;
}

static void *refuse_past_machine(dia_run *run, double bytes)
{
    run_fail(run, DIA_NO_MEMORY,
             "The machine has no room for another %.1f MiB. Use a smaller input or more memory.",
             bytes / MEBIBYTE);
    return NULL;
}

/* Graph work reads large blocks at random, and with small pages most reads would miss the TLB. */
static void ask_for_huge_pages(void *start, size_t bytes)
{
    if (bytes < 2 * HUGE_PAGE)
        return;
    size_t into_page = (uintptr_t)start % PAGE;
    madvise((char *)start - into_page, bytes + into_page, MADV_HUGEPAGE);
}

/* Moves `old` (or NULL) to a block of count * size + extra bytes. Only a new block is cleared. */
static void *allocate(dia_run *run, header *old, size_t count, size_t size, size_t extra,
                      bool cleared)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2)
        return refuse_past_machine(run, (double)count * (double)size);
    bytes += extra + sizeof(header);

    size_t held = old ? old->bytes : 0;
    size_t growth = bytes > held ? bytes - held : 0;
    if (!charge(run->budget, growth))
        return refuse_past_budget(run, growth);
    header *block = cleared ? calloc(1, bytes) : realloc(old, bytes);
    if (!block) {
        refund(run->budget, growth);
        return refuse_past_machine(run, (double)bytes);
    }
    refund(run->budget, held + growth - bytes);
    ask_for_huge_pages(block, bytes);
    *block = (header){.budget = run->budget, .bytes = bytes};
    return block + 1;
}

void *memory_new(dia_run *run, size_t count, size_t size)
{
    return allocate(run, NULL, count, size, 0, false);
}

void *memory_new_zeroed(dia_run *run, size_t count, size_t size)
{
    return allocate(run, NULL, count, size, 0, true);
}

void *memory_resize(dia_run *run, void *block, size_t count, size_t size)
{
    return allocate(run, block ? (header *)block - 1 : NULL, count, size, 0, false);
}

void memory_free(void *block)
{
    if (!block)
        return;
    header *start = (header *)block - 1;
    refund(start->budget, start->bytes);
    free(start);
}

size_t memory_limit(const dia_run *run)
{
    return run->budget ? run->budget->limit : SIZE_MAX;
}

bool memory_is_modest(const dia_run *run, double bytes)
{
    return bytes <= (double)memory_limit(run) / 8;
}

/* Returns room from the end of the reserve, or NULL if it has too little. */
static void *take_reserved(arena *scratch, size_t count, size_t size)
{
    size_t bytes, left = scratch->reserve_left;
    if (__builtin_mul_overflow(count, size, &bytes))
        return NULL;
    while (bytes < left) {
        size_t start = (left - bytes - 1) / CACHE_LINE * CACHE_LINE;
        if (atomic_compare_exchange_weak(&scratch->reserve_left, &left, start))
            return scratch->reserve + start;
    }
    return NULL;
}

static void *arena_allocate(arena *scratch, size_t count, size_t size, bool cleared)
{
    void *reserved = take_reserved(scratch, count, size);
    if (reserved)
        return cleared ? memset(reserved, 0, count * size) : reserved;
    struct arena_block *block = allocate(scratch->run, NULL, count, size, 2 * CACHE_LINE, cleared);
    if (!block)
        return NULL;
    block->older = atomic_exchange(&scratch->newest, block);
    return (char *)block + (CACHE_LINE - (uintptr_t)block % CACHE_LINE);
}

void *arena_new(arena *scratch, size_t count, size_t size)
{
    return arena_allocate(scratch, count, size, false);
}

void *arena_new_zeroed(arena *scratch, size_t count, size_t size)
{
    return arena_allocate(scratch, count, size, true);
}

void arena_reserve(arena *scratch, size_t bytes)
{
    /* Larger blocks get huge pages by themselves. */
    if (!RESERVES || bytes < HUGE_PAGE / 8 || bytes > 16 * HUGE_PAGE ||
        bytes < scratch->reserve_left || !memory_is_modest(scratch->run, 32.0 * HUGE_PAGE))
        return;
    size_t size = (bytes / HUGE_PAGE + 1) * HUGE_PAGE;
    scratch->reserve_left = 0;
    char *block = arena_new(scratch, size + HUGE_PAGE, 1);
    if (!block)
        return;
    scratch->reserve = block + (HUGE_PAGE - (uintptr_t)block % HUGE_PAGE);
    scratch->reserve_left = size;
}

void arena_free(arena *scratch)
{
    scratch->reserve_left = 0;
    struct arena_block *block = atomic_exchange(&scratch->newest, NULL);
    while (block) {
        struct arena_block *older = block->older;
        memory_free(block);
        block = older;
    }
}

dia_status arena_release(arena *scratch)
{
    arena_free(scratch);
    return run_status(scratch->run);
}
