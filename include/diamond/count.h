/* Exact counts. */
#ifndef DIAMOND_COUNT_H
#define DIAMOND_COUNT_H

#include <diamond/pattern.h>

/* Wide enough for the sets of four among DIA_MAX_VERTICES vertices. */
__extension__ typedef unsigned __int128 dia_total;

#define DIA_TOTAL_TEXT_SIZE 40

/* Writes `total` in decimal, and returns `text`. */
const char *dia_total_text(dia_total total, char text[DIA_TOTAL_TEXT_SIZE]);

/* Checks that `pattern` can be counted: DIA_OK or DIA_INVALID. */
dia_status dia_count_check(dia_run *run, dia_pattern pattern);

/* Counts the copies of `pattern`. O(m^1.5 + m^2 / word size) time at worst, and far less on real
 * networks; O(n + m) memory. */
dia_status dia_count(dia_run *run, const dia_graph *graph, dia_pattern pattern, dia_total *count);

/* Counts all eleven patterns, by dia_pattern, for about twice the cost of one. They sum to C(n, 4).
 */
dia_status dia_census(dia_run *run, const dia_graph *graph, dia_total counts[DIA_PATTERNS]);

#endif
