/* A first row may be set aside as a header, and a last as a footer, because their words seem to be
 * no vertices. Only the whole graph shows whether that is so. */
#ifndef CORE_READ_ASIDE_H
#define CORE_READ_ASIDE_H

#include "read/format.h"

/* Remembers the first two cells of a header that was guessed. */
void aside_header(reading *file, span one, span other);

/* Has all later passes take the last row as it is. */
void aside_keep_footer(reading *file);

/* Sets `file->aside.read_again` if a word that was set aside names a vertex. That happens once at
 * most for each of the two rows. Otherwise notes the footer, or fails the run if it declares more
 * rows than the file has. O(n) if a row was set aside. */
dia_status aside_settle(reading *file, const dia_graph *graph);

#endif
