/* The parts of a job's body that jansson must not see. It would respell the numbers that name
 * vertices, refuse long ones, and build a tree of up to 80 times the size of the text. So yajl
 * first finds where those parts lie, and their text is lifted out as it is. */
#ifndef SERVER_API_LIFT_H
#define SERVER_API_LIFT_H

#include "base/problem.h"

typedef enum {
    LIFTED_GRAPH,   /* "graph", if it is an object */
    LIFTED_NUMBERS, /* "numbers", if it is an array */
    LIFTED_ARRAYS,  /* "arrays", if it is an array */
    LIFTED_THROUGH, /* "through", if it is a number */
    LIFTED_PARTS,
} lifted_part;

/* Moves each part that `text` has to a new string in `parts`, which start as NULL and are the
 * caller's to free in any case. An empty value of the same type stays behind, and an object or an
 * array keeps its line numbers. Fails if what is left is too much for jansson; a shorter text that
 * is broken is left for jansson to explain. */
bool lift_parts(char *text, size_t length, char *parts[LIFTED_PARTS], problem *why);

#endif
