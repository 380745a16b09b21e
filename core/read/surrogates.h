/* In JSON, a character past U+FFFF is a pair of \u escapes. yajl turns a first half that lacks its
 * second into some other character, so two different names could become one vertex. A lone second
 * half it turns into bytes that are not UTF-8, which no name may hold, but an attribute may. */
#ifndef CORE_READ_SURROGATES_H
#define CORE_READ_SURROGATES_H

#include <stdbool.h>
#include <stddef.h>

#define SURROGATE_PAIR_BYTES 12

/* Makes a second half of each lone first half in some JSON. Returns the length that is settled: if
 * `more_follows`, fewer than SURROGATE_PAIR_BYTES may be left, for the next call to begin with. */
size_t surrogates_spoil_lone(char *text, size_t length, bool more_follows);

#endif
