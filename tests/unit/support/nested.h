/* Long and deep files, for the limits of the nested formats. */
#ifndef TESTS_SUPPORT_NESTED_H
#define TESTS_SUPPORT_NESTED_H

#include "support/readings.h"

/* Reads `before`, then `count` of `byte`, then `after`. */
read_result read_padded(const char *before, char byte, size_t count, const char *after);

/* Reads `before`, then `depth` of `open`, as many of `close`, and `after`. */
read_result read_nested(const char *before, const char *open, const char *close, size_t depth,
                        const char *after);

/* Checks that `before`, blanks and `after` give this graph wherever in `after` a block ends. */
void assert_read_across_blocks(const char *before, const char *after, const char *graph);

#endif
