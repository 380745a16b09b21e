#include "count/oracle_list.h"

#include <math.h>
#include <string.h>

/* A list is trimmed once it has grown this many times over. The last halving may double that. */
#define GROWTH 4
#define LIST_ROOM (2 * GROWTH * LONGEST_TRIMMED_LIST)

typedef struct {
    sub_instance classes; /* they hold a copy */
    double weight;
} entry;

typedef struct {
    entry entries[LIST_ROOM];
    unsigned length;
    double counted; /* the weight of the single copies that have left the list */
} weighted_list;

static unsigned largest_class(const sub_instance *classes)
{
    unsigned largest = 0;
    for (unsigned i = 1; i < 4; i++)
        largest = classes->sizes[i] > classes->sizes[largest] ? i : largest;
    return largest;
}

/* Drops a sub-instance that has no copy, counts one that is a copy, and lists any other. */
static void admit(reduction *self, weighted_list *list, const entry *candidate)
{
    const sub_instance *classes = &candidate->classes;
    if (!reduction_ask(self, classes, self->miss))
        return;
    if (classes->sizes[largest_class(classes)] > 1) {
        list->entries[list->length++] = *candidate;
        return;
    }
    list->counted += candidate->weight;
    for (unsigned i = 0; i < 4 && !self->has_witness; i++)
        self->witness.vertices[i] = classes->items[i][0];
    self->has_witness = true;
}

/* Halve: splits each entry's largest class. The items are in random order, so the halves are. */
static void halve(reduction *self, weighted_list *list)
{
    entry wholes[LIST_ROOM / 2];
    unsigned count = list->length;
    memcpy(wholes, list->entries, count * sizeof *wholes);
    list->length = 0;
    for (unsigned e = 0; e < count; e++) {
        entry front = wholes[e], back = front;
        unsigned i = largest_class(&front.classes);
        front.classes.sizes[i] /= 2;
        back.classes.items[i] += front.classes.sizes[i];
        back.classes.sizes[i] -= front.classes.sizes[i];
        admit(self, list, &front);
        admit(self, list, &back);
    }
}

/* Returns the importance from which an entry is kept for certain, such that the chances of all add
 * up to `wanted`. */
static double certain_importance(const double *importance, unsigned length, unsigned wanted)
{
    double threshold = INFINITY;
    for (unsigned round = 0; round < wanted; round++) {
        double rest = 0;
        unsigned certain = 0;
        for (unsigned e = 0; e < length; e++) {
            certain += importance[e] >= threshold;
            rest += importance[e] >= threshold ? 0 : importance[e];
        }
        if (certain < wanted)
            threshold = rest / (wanted - certain);
    }
    return threshold;
}

/* Trim: keeps each entry with a chance in proportion to its weight times its coarse estimate, and
 * divides its weight by that chance. One random offset serves all, so the length does not vary. */
static void trim(reduction *self, weighted_list *list)
{
    unsigned length = list->length;
    double importance[LIST_ROOM];
    for (unsigned e = 0; e < length; e++)
        importance[e] = list->entries[e].weight * reduction_coarse(self, &list->entries[e].classes);
    double threshold = certain_importance(importance, length, self->trimmed_length);
    double credit = random_unit(&self->stream);
    unsigned kept = 0;
    for (unsigned e = 0; e < length; e++) {
        double chance = fmin(1, importance[e] / threshold);
        credit += chance;
        if (credit < 1)
            continue;
        credit -= 1;
        list->entries[kept] = list->entries[e];
        list->entries[kept++].weight /= chance;
    }
    list->length = kept;
    self->trimmed = true;
}

double reduction_pass(reduction *self, const sub_instance *classes)
{
    weighted_list list = {0};
    admit(self, &list, &(entry){*classes, 1});
    while (list.length > 0) {
        if (list.length >= GROWTH * self->trimmed_length)
            trim(self, &list);
        halve(self, &list);
    }
    return list.counted;
}
