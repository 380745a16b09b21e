/* The eleven graphs on four vertices. A copy of one is always induced, and each set of four
 * vertices is a copy of exactly one. */
#ifndef DIAMOND_PATTERN_H
#define DIAMOND_PATTERN_H

#include <diamond/graph.h>

typedef enum {
    DIA_DIAMOND = 0, /* degrees 2 2 3 3 */
    DIA_CYCLE,       /* 2 2 2 2 */
    DIA_PAW,         /* 1 2 2 3 */
    DIA_CLAW,        /* 1 1 1 3 */
    DIA_CLIQUE,      /* 3 3 3 3 */
    DIA_PATH,        /* 1 1 2 2 */
    DIA_CO_DIAMOND,  /* 0 0 1 1 */
    DIA_CO_CYCLE,    /* 1 1 1 1 */
    DIA_CO_PAW,      /* 0 1 1 2 */
    DIA_CO_CLAW,     /* 0 2 2 2 */
    DIA_INDEPENDENT, /* 0 0 0 0 */
} dia_pattern;

#define DIA_PATTERNS 11

/* One copy of a pattern, by falling degree within the copy: a diamond's chord, then its tips. */
typedef struct {
    dia_vertex vertices[4];
} dia_witness;

/* Returns "diamond", "co-paw" and so on, or NULL for a value that is no pattern. */
const char *dia_pattern_name(dia_pattern pattern);

/* Returns the pattern that four different vertices induce. Six dia_graph_has_edge calls. */
dia_pattern dia_pattern_of(const dia_graph *graph, const dia_vertex four[4]);

#endif
