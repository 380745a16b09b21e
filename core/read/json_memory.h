/* yajl's memory, charged to the budget. yajl uses each block without a check, so an allocation that
 * fails must not return to it. It jumps out instead, and the arena frees what yajl held. */
#ifndef CORE_READ_JSON_MEMORY_H
#define CORE_READ_JSON_MEMORY_H

#include "run/memory.h"

#include <setjmp.h>
#include <yajl/yajl_common.h>

typedef struct {
    arena blocks;    /* releasing it takes the place of yajl_free */
    jmp_buf refused; /* where to go on, with the run failed */
} json_memory;

yajl_alloc_funcs json_allocator(json_memory *memory);

#endif
