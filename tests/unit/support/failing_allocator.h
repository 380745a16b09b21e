/* Stands in for the allocator of the whole program, libraries included, so that one allocation can
 * be made to fail. It defines malloc and its kin, so a program includes it once at most. */
#ifndef SUPPORT_FAILING_ALLOCATOR_H
#define SUPPORT_FAILING_ALLOCATOR_H

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define NO_ALLOCATION (-1L)

/* A sanitizer allocates while it starts, before it can check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "thread", "undefined")))

/* The real allocator is a sanitizer's if there is one, and else the C library's. */
void *sanitizer_realloc(void *block, size_t size) __asm__("__interceptor_realloc")
    __attribute__((weak));
void *sanitizer_calloc(size_t count, size_t size) __asm__("__interceptor_calloc")
    __attribute__((weak));
void sanitizer_free(void *block) __asm__("__interceptor_free") __attribute__((weak));
void *libc_realloc(void *block, size_t size) __asm__("__libc_realloc");
void *libc_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void libc_free(void *block) __asm__("__libc_free");

static atomic_long until_failure = NO_ALLOCATION;
static atomic_bool has_refused;

/* The blocks given out since allocator_start and not yet freed. */
#define MOST_BLOCKS 4096
static _Atomic(void *) live_blocks[MOST_BLOCKS];
static atomic_size_t places_used;
static atomic_bool watching;

/* These keep memory from one call to the next, and OpenMP ends the program if it gets none. */
UNCHECKED static bool is_a_runtime(const void *caller)
{
    static const char *const RUNTIMES[] = {"/libgomp", "/libomp", "/libopenblas", "/ld-linux"};
    struct dl_find_object found;
    if (_dl_find_object((void *)caller, &found) != 0)
        return false;
    for (size_t i = 0; i < sizeof RUNTIMES / sizeof *RUNTIMES; i++) {
        if (strstr(found.dlfo_link_map->l_name, RUNTIMES[i]))
            return true;
    }
    return false;
}

UNCHECKED static bool replace_block(void *old, void *block)
{
    for (size_t i = 0; i < places_used; i++) {
        void *expected = old;
        if (live_blocks[i] == old &&
            atomic_compare_exchange_strong(&live_blocks[i], &expected, block))
            return true;
    }
    return false;
}

UNCHECKED static void *remember(void *block)
{
    while (block && !replace_block(NULL, block)) {
        if (++places_used > MOST_BLOCKS)
            abort();
    }
    return block;
}

UNCHECKED static bool is_watched(const void *caller)
{
    return watching && !is_a_runtime(caller);
}

UNCHECKED static bool must_refuse(void)
{
    if (until_failure-- != 0)
        return false;
    has_refused = true;
    errno = ENOMEM;
    return true;
}

UNCHECKED static void *resize(void *old, size_t size, const void *caller)
{
    bool watched = is_watched(caller);
    if (watched && must_refuse())
        return NULL;
    if (watched && old)
        replace_block(old, NULL);
    void *block = (sanitizer_realloc ? sanitizer_realloc : libc_realloc)(old, size);
    return watched ? remember(block) : block;
}

UNCHECKED void *malloc(size_t size)
{
    return resize(NULL, size, __builtin_return_address(0));
}

UNCHECKED void *realloc(void *ptr, size_t size)
{
    return resize(ptr, size, __builtin_return_address(0));
}

UNCHECKED void *calloc(size_t nmemb, size_t size)
{
    bool watched = is_watched(__builtin_return_address(0));
    if (watched && must_refuse())
        return NULL;
    void *block = (sanitizer_calloc ? sanitizer_calloc : libc_calloc)(nmemb, size);
    return watched ? remember(block) : block;
}

UNCHECKED void free(void *ptr)
{
    if (ptr && watching)
        replace_block(ptr, NULL);
    (sanitizer_free ? sanitizer_free : libc_free)(ptr);
}

/* Starts to watch, and makes allocation `number` from now fail, counted from 0. */
static inline void allocator_start(long number)
{
    until_failure = number;
    has_refused = false;
    watching = true;
}

typedef struct {
    bool refused;  /* that allocation came */
    size_t leaked; /* blocks */
} allocator_report;

static inline allocator_report allocator_stop(void)
{
    watching = false;
    allocator_report report = {has_refused, 0};
    for (; places_used > 0; places_used--)
        report.leaked += atomic_exchange(&live_blocks[places_used - 1], NULL) != NULL;
    return report;
}

#endif
