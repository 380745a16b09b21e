/* From names to vertices, which are numbered in order of first appearance. */
#ifndef CORE_GRAPH_NAME_TABLE_H
#define CORE_GRAPH_NAME_TABLE_H

#include "graph/name_list.h"

typedef struct name_table name_table;

/* Returns an empty table that appends each new name to `names`, or NULL with the run failed. Names
 * that are plain decimals below `direct_limit` are looked up faster, for up to 4 * direct_limit
 * bytes; no result depends on it. */
name_table *name_table_new(name_list *names, uint64_t direct_limit);

/* Frees a table (or NULL), but not its names. */
void name_table_free(name_table *table);

/* Writes the vertex of each name in `batch` to `vertices`. Expected O(1) a name, whatever the
 * names. Fails with DIA_TOO_LARGE past DIA_MAX_VERTICES. */
dia_status name_table_resolve(name_table *table, const name_list *batch, dia_vertex *vertices);

#endif
