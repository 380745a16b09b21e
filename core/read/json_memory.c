#include "read/json_memory.h"

#include <stdalign.h>
#include <string.h>

typedef struct {
    alignas(max_align_t) size_t size;
} header;

/* Old blocks stay until the end. yajl has a handful and doubles them, so they come to little. */
static void *resize(void *context, void *old, size_t size)
{
    json_memory *memory = context;
    header *block = arena_new(&memory->blocks, size / sizeof *block + 2, sizeof *block);
    if (!block)
        longjmp(memory->refused, 1);
    block->size = size;
    if (old) {
        size_t held = ((header *)old - 1)->size;
        memcpy(block + 1, old, held < size ? held : size);
    }
    return block + 1;
}

static void *allocate(void *context, size_t size)
{
    return resize(context, NULL, size);
}

static void keep(void *context, void *block)
{
    (void)context;
    (void)block;
}

yajl_alloc_funcs json_allocator(json_memory *memory)
{
    return (yajl_alloc_funcs){allocate, resize, keep, memory};
}
