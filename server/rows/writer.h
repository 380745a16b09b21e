/* From the library's answer to the stored form of its rows, with no copy of them in memory. */
#ifndef SERVER_ROWS_WRITER_H
#define SERVER_ROWS_WRITER_H

#include "rows/format.h"
#include "store/bytes.h"

#include <diamond/list.h>
#include <diamond/profile.h>

typedef struct {
    dia_run *run;
    const dia_graph *graph;
    dia_listing listing;         /* or {0} */
    dia_pattern pattern;         /* of the listing */
    dia_diamond_profile profile; /* or {0} */
} row_set;

/* Writes the row_set that is its context, and stops if its run does. It needs two bits of memory
 * for each vertex of the graph. */
byte_producer rows_write;

#endif
