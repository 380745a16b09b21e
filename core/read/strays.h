/* A title, header or total of two words reads as an edge, and no rule can tell it for certain. */
#ifndef CORE_READ_STRAYS_H
#define CORE_READ_STRAYS_H

#include "read/format.h"

/* Notes the vertices that stand out from the rest as such a line's words would, missing values, and
 * two spellings of one number. O(n), or O(n log n) if some number is not spelled plainly. */
dia_status strays_note(reading *file, const dia_graph *graph);

#endif
