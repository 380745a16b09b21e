/* Lines that each hold an edge, split by all the run's threads at once. Each block of text is cut
 * into pieces. A piece only notes where it had to stop, and the pieces are joined in order, so no
 * result depends on the threads. */
#ifndef CORE_READ_PIECES_H
#define CORE_READ_PIECES_H

#include "read/format.h"

/* What some lines held. */
typedef struct {
    uint64_t lines, edges;
    uint64_t comments, first_comment; /* that one's line */
    bool more_columns;
} line_tally;

/* Adds the edges of `text` to `batch`, and counts its lines from 1. Returns the start of the first
 * line that it cannot take, or the end of the text. Several threads call it at once. */
typedef const char *piece_splitter(const void *context, span text, edge_batch *batch,
                                   line_tally *seen);

/* Returns the block size to open the lines with. */
size_t pieces_block_size(const source *input);

/* Gives the builder the edges of the remaining lines, up to one that `split` cannot take. Returns
 * whether there is such a line, which is then the next. */
bool pieces_take(reading *file, lines *text, piece_splitter *split, const void *context,
                 line_tally *seen);

#endif
