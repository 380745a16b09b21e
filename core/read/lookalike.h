/* Almost any text splits into pairs of names, and so would read as some edge list: the wrong one.
 * This tells the files that are something else. */
#ifndef CORE_READ_LOOKALIKE_H
#define CORE_READ_LOOKALIKE_H

#include "read/sample.h"

#define AS_EDGELIST_ADVICE                                                                         \
    "To take the first two words of every line as an edge all the same, add format=edgelist."

/* Fails the run if the file is plainly in a format that has no reader (DIA_BAD_INPUT), or is as
 * likely something else as an edge list (DIA_AMBIGUOUS). */
dia_status lookalike_refuse(const sample *start, source *input);

#endif
