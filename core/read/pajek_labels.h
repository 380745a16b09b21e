/* The labels of a Pajek network. They name its vertices if each has one, and no two are equal. */
#ifndef CORE_READ_PAJEK_LABELS_H
#define CORE_READ_PAJEK_LABELS_H

#include "read/range.h"

typedef struct {
    name_list texts;    /* in the order of their lines */
    dia_vertex *owners; /* of each text */
    size_t room;
} pajek_labels;

/* Makes an empty set. Whether or not this succeeds, pajek_labels_close frees it. */
bool pajek_labels_open(pajek_labels *labels, dia_run *run);
void pajek_labels_close(pajek_labels *labels);

/* Takes the start of a vertex's line: its number, and any label. Returns false on failure. */
bool pajek_labels_take(pajek_labels *labels, range *ids);

/* Names the vertices by their labels or else by their numbers, and notes which. */
bool pajek_labels_apply(const pajek_labels *labels, range *ids);

#endif
