/* Tables that bear no mark of their format, and whose first two words are not an edge. */
#ifndef CORE_READ_LAYOUTS_H
#define CORE_READ_LAYOUTS_H

#include "read/sample.h"

#define CONVERT_ADVICE "Convert it to an edge list, with two names on each line, or to JSON."

typedef struct {
    bool (*fits)(const sample *start);
    const char *what, *remedy;
} layout;

/* Returns the first such layout that fits a sample of one row or more, or NULL. */
const layout *layout_of(const sample *start);

#endif
