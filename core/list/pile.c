#include "list/pile.h"

#include "run/random.h"

#include <string.h>

#define FIRST_ROOM 64
#define ENTRIES_BETWEEN_POLLS 8192

bool pile_add(pile *self, dia_witness copy)
{
    if (self->count == self->room) {
        size_t room = self->room ? 2 * self->room : FIRST_ROOM;
        if (room > self->most && self->most > self->count)
            room = self->most;
        dia_witness *grown = memory_resize(self->run, self->copies, room, sizeof copy);
        if (!grown)
            return false;
        self->copies = grown;
        self->room = room;
    }
    self->copies[self->count++] = copy;
    return true;
}

static void put_in_order(dia_vertex *low, dia_vertex *high)
{
    dia_vertex a = *low, b = *high;
    *low = a < b ? a : b;
    *high = a < b ? b : a;
}

static dia_witness rising(dia_witness copy)
{
    dia_vertex *v = copy.vertices;
    put_in_order(v, v + 1);
    put_in_order(v + 2, v + 3);
    put_in_order(v, v + 2);
    put_in_order(v + 1, v + 3);
    put_in_order(v + 1, v + 2);
    return copy;
}

/* Returns the slot that has this copy, or the empty one where it belongs. */
static uint32_t *slot_of(const pile *self, const dia_witness *copy)
{
    const dia_vertex *v = copy->vertices;
    size_t at = random_mix(random_mix((uint64_t)v[0] << 32 | v[1]) + ((uint64_t)v[2] << 32 | v[3]));
    for (;; at++) {
        uint32_t *slot = &self->slots[at & (self->slot_count - 1)];
        if (*slot == 0 || memcmp(&self->copies[*slot - 1], copy, sizeof *copy) == 0)
            return slot;
    }
}

static bool grow_table(pile *self)
{
    memory_free(self->slots);
    self->slot_count = self->slot_count ? 2 * self->slot_count : FIRST_ROOM;
    self->slots = memory_new_zeroed(self->run, self->slot_count, sizeof *self->slots);
    for (uint32_t i = 0; self->slots && i < self->count; i++) {
        if (i % ENTRIES_BETWEEN_POLLS == 0 && run_stopped(self->run))
            return false;
        *slot_of(self, &self->copies[i]) = i + 1;
    }
    return self->slots;
}

void pile_add_if_new(pile *self, dia_witness copy)
{
    if (run_status(self->run) || (2 * self->count >= self->slot_count && !grow_table(self)))
        return;
    copy = rising(copy);
    uint32_t *slot = slot_of(self, &copy);
    if (*slot == 0 && pile_add(self, copy))
        *slot = (uint32_t)self->count;
}

void pile_free(pile *self)
{
    memory_free(self->copies);
    memory_free(self->slots);
    *self = (pile){.run = self->run};
}
