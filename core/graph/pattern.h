/* Witnesses: the one gate through which a copy leaves the library. */
#ifndef CORE_GRAPH_PATTERN_H
#define CORE_GRAPH_PATTERN_H

#include <diamond/pattern.h>

/* Checks that the witness's vertices differ and induce `pattern`, and puts them in their order.
 * Anything else is a fault in the library, and fails the run with DIA_INTERNAL. */
dia_status witness_confirm(dia_run *run, const dia_graph *graph, dia_pattern pattern,
                           dia_witness *witness);

/* Returns DIA_OK, or fails the run with DIA_INVALID for a value that is no pattern. */
dia_status pattern_check(dia_run *run, dia_pattern pattern);

/* Returns DIA_OK, or fails the run with DIA_INVALID for a number that is no vertex. */
dia_status vertex_check(dia_run *run, const dia_graph *graph, dia_vertex v);

/* Returns whether the pattern's count, modulo a small number, follows from matrix products. */
static inline bool pattern_has_modular_test(dia_pattern pattern)
{
    return pattern != DIA_CLIQUE && pattern != DIA_INDEPENDENT;
}

#endif
