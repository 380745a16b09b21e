/* In JSON, a character past U+FFFF is a pair of \u escapes. yajl turns a first half that lacks its
 * second into some other character, so two different names could become one vertex. */
#ifndef CORE_READ_SURROGATES_H
#define CORE_READ_SURROGATES_H

#include "graph/name_list.h"

/* Starts as all zeros, and carries an unfinished escape from one block to the next. */
typedef struct {
    char escape[6];
    size_t length;
    bool needs_second_half;
} surrogate_scan;

/* Returns the length of the next block of JSON, or less if a pair is broken there. */
size_t surrogates_sound_prefix(surrogate_scan *scan, span block);

#endif
