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

/* ---- Counting in parts, which may run on different machines ----
 *
 * A part is a share of the vertices, in ranges. What it holds depends on the graph and the
 * arguments alone: not on kernels, threads or the budget. */

/* Stands for all eleven patterns in the functions below. */
#define DIA_CENSUS DIA_PATTERNS

/* Changes whenever a part comes to mean something else. Parts of two versions do not join. */
#define DIA_PARTS_VERSION 1

#define DIA_PART_SUMS 10

/* Plain numbers, to store or send in any form. They mean something only to dia_count_join. */
typedef struct {
    dia_total sums[DIA_PART_SUMS];
} dia_part;

/* Returns the rough cost of counting `pattern`, or DIA_CENSUS, that parts would share. A step is
 * about a CPU cycle. It depends on the graph alone, and takes under a millisecond on any graph. */
double dia_count_cost(const dia_graph *graph, dia_pattern pattern);

/* A graph made ready for counting. It never changes, so any number of runs may use it at once. */
typedef struct dia_counter dia_counter;

/* Prepares `graph` in O(n + m) time and memory, or writes NULL. The counter stays charged to the
 * run's budget, and needs neither the run nor the graph afterwards. */
dia_status dia_counter_new(dia_run *run, const dia_graph *graph, dia_counter **counter);

/* Frees a counter (or NULL). */
void dia_counter_free(dia_counter *counter);

/* Computes part `index`, from 0, of `count` parts that cost about the same. `count` may pass the
 * number of vertices. O(n) memory for each thread. */
dia_status dia_count_part(dia_run *run, const dia_counter *counter, dia_pattern pattern,
                          uint32_t index, uint32_t count, dia_part *part);

/* Joins all `count` parts of one graph, in the order of their indexes. Writes what dia_count would
 * to counts[pattern] and 0 to the others, or for DIA_CENSUS what dia_census would. DIA_INVALID if a
 * part is out of place, or is for another pattern, count, version or size of graph. */
dia_status dia_count_join(dia_run *run, dia_pattern pattern, const dia_part *parts, uint32_t count,
                          dia_total counts[DIA_PATTERNS]);

#endif
