#include "base/buffer.h"

#include <stdint.h>
#include <stdlib.h>

#define FIRST_ROOM 256

static bool grow(buffer *self, size_t size)
{
    if (size > SIZE_MAX / 4 - self->length)
        return false;
    size_t room = 2 * (self->length + size) + FIRST_ROOM;
    char *text = realloc(self->text, room);
    if (!text)
        return false;
    self->text = text;
    self->room = room;
    return true;
}

char *buffer_extend(buffer *self, size_t size)
{
    if (size >= self->room - self->length && !grow(self, size)) {
        self->failed = true;
        return NULL;
    }
    self->length += size;
    return self->text + self->length - size;
}
