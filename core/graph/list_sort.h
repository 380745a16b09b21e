/* Sorting one adjacency list. */
#ifndef CORE_GRAPH_LIST_SORT_H
#define CORE_GRAPH_LIST_SORT_H

#include <diamond/graph.h>

/* This many entries past the end of a list are read, and their values ignored. */
#define LIST_SORT_PADDING 16

/* Writes the different entries of `list`, all below `vertices`, to `sorted` in rising order, and
 * returns their number. Both arrays serve as scratch space for `length` entries. O(length). */
size_t list_sort_distinct(dia_vertex *list, size_t length, uint32_t vertices, dia_vertex *sorted);

#endif
