/* A line under a table that sums it up, such as "Total,78" or "(78 rows)". */
#ifndef CORE_READ_FOOTER_H
#define CORE_READ_FOOTER_H

#include "graph/name_list.h"

#define LONGEST_FOOTER 200

typedef struct {
    bool wanted;   /* passes over the file leave it out */
    uint64_t line; /* where one did so, or 0 */
    uint64_t rows; /* that it declares, or 0 */
    char text[LONGEST_FOOTER + 1];
    /* Its first two words, alone and together. If one is a vertex, it is a row after all. */
    char names[3][LONGEST_FOOTER + 1];
} footer;

/* Returns where a footer begins, if the last of these whole lines that has any cell reads as one,
 * and describes it in `found`, but for its line. Otherwise returns NULL. O(1). */
const char *footer_find(span text, footer *found);

/* Returns whether `text` is a word such as "Total"; and whether it is that or such as "Edges". */
bool footer_is_total(span text);
bool footer_may_begin(span word);

#endif
