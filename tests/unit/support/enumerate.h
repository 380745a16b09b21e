/* Answers by looking at every set of four vertices: slow, and plainly right. It shares no code with
 * the library but the lists of neighbours. */
#ifndef SUPPORT_ENUMERATE_H
#define SUPPORT_ENUMERATE_H

#include <diamond/pattern.h>

typedef void set_visitor(void *context, const dia_vertex four[4], dia_pattern pattern);

/* Visits each set once, its vertices rising. O(n^4). */
void enumerate_sets(const dia_graph *graph, set_visitor *visit, void *context);

uint64_t enumerate_copies(const dia_graph *graph, dia_pattern pattern);

/* Counts the diamonds chord by chord, for graphs too large for the above. O(m d^2). */
uint64_t enumerate_diamonds_by_chord(const dia_graph *graph);

/* Fails the test unless the witness is a copy of `pattern`, its vertices by falling degree. */
void assert_witness(const dia_graph *graph, dia_pattern pattern, const dia_witness *witness);

/* Calls `test` on every graph of up to `most` vertices, which is 7 at most: every numbering up to 6
 * vertices, and at 7 every numbering along which the degrees do not rise. */
void for_every_small_graph(uint32_t most, void (*test)(const dia_graph *graph));

#endif
