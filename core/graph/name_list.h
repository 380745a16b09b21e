/* A growing list of names, laid out as a graph holds them. */
#ifndef CORE_GRAPH_NAME_LIST_H
#define CORE_GRAPH_NAME_LIST_H

#include "graph/graph.h"

#include <string.h>

/* This many bytes can be read from any place within a name of a list. */
#define NAME_LIST_PADDING 8

/* A piece of text that lies in someone else's memory, and need not end with a NUL. */
typedef struct {
    const char *text;
    size_t length;
} span;

#define SPAN_OF(literal) ((span){literal, sizeof(literal) - 1})

typedef struct {
    dia_run *run;
    size_t count, bytes;
    size_t count_room, byte_room;
    uint64_t *offsets; /* count + 1 */
    char *text;        /* each name ends with a NUL */
} name_list;

/* Makes an empty list. Whether or not that fails, name_list_close frees it. */
dia_status name_list_open(name_list *list, dia_run *run);
void name_list_close(name_list *list);

/* Makes room for one more name of `length` bytes. */
dia_status name_list_grow(name_list *list, size_t length);

/* Appends `count` numbers from `first` on, each after the letter `prefix` unless that is NUL. */
dia_status name_list_add_numbers(name_list *list, char prefix, uint32_t first, uint32_t count);

/* Hands the names to a graph as its vertices. The list must still be closed. */
dia_status name_list_give(name_list *list, dia_graph *graph);

/* Appends a copy of `name`. Returns false if the run has failed for want of memory. */
static inline bool name_list_add(name_list *list, span name)
{
    bool full = list->count + 1 == list->count_room ||
                list->bytes + name.length + NAME_LIST_PADDING > list->byte_room;
    if (full && name_list_grow(list, name.length) != DIA_OK)
        return false;
    char *copy = list->text + list->bytes;
    list->bytes += name.length + 1;
    list->offsets[++list->count] = list->bytes;
    memcpy(copy, name.text, name.length);
    copy[name.length] = '\0';
    return true;
}

static inline span name_list_get(const name_list *list, size_t index)
{
    return (span){list->text + list->offsets[index],
                  list->offsets[index + 1] - list->offsets[index] - 1};
}

static inline void name_list_clear(name_list *list)
{
    list->count = list->bytes = 0;
}

static inline bool span_equals(span a, span b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

#endif
