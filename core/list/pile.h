/* Copies in an array that grows with them. */
#ifndef CORE_LIST_PILE_H
#define CORE_LIST_PILE_H

#include "run/memory.h"

#include <diamond/pattern.h>

/* Start one as `{.run = run}`, and end it with pile_free. */
typedef struct {
    dia_run *run;
    size_t most; /* that it will ever hold, or 0 if that is not known */
    dia_witness *copies;
    size_t count, room;

    uint32_t *slots; /* a hash table of places plus 1, kept by pile_add_if_new */
    size_t slot_count;
} pile;

/* Returns false if the run has failed for want of memory. */
bool pile_add(pile *self, dia_witness copy);

/* Adds a copy unless the pile has its four vertices. Every copy must have come this way. */
void pile_add_if_new(pile *self, dia_witness copy);

/* Leaves the pile empty and ready for use. */
void pile_free(pile *self);

#endif
