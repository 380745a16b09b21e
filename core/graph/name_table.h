/* From names to vertices, which are numbered in order of first appearance. */
#ifndef CORE_GRAPH_NAME_TABLE_H
#define CORE_GRAPH_NAME_TABLE_H

#include "graph/name_list.h"

/* This many names are looked up together, so that their cache misses overlap. */
#define NAME_GROUP 128

typedef struct name_table name_table;

/* Returns an empty table that appends each new name to `names`, or NULL with the run failed. Names
 * that are plain decimals below `direct_limit` are looked up faster, for up to 4 * direct_limit
 * bytes; no result depends on it. */
name_table *name_table_new(name_list *names, uint64_t direct_limit);

/* Frees a table (or NULL), but not its names. */
void name_table_free(name_table *table);

/* Writes the vertex of each of up to NAME_GROUP names, or DIA_NO_VERTEX where name_table_add must
 * decide. The names are padded as in a name_list. Any number of threads may call this at once. */
void name_table_find(const name_table *table, const span *names, size_t count,
                     dia_vertex *vertices);

/* Writes the vertex of each name i, new or not, to vertices[places[i]]. Expected O(1) a name,
 * whatever the names. Fails with DIA_TOO_LARGE past DIA_MAX_VERTICES. */
dia_status name_table_add(name_table *table, const name_list *names, const uint32_t *places,
                          dia_vertex *vertices);

#endif
