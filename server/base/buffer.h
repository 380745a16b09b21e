/* Text that grows. Start it as {0}, and free `text`, which has no terminator. Once an allocation
 * has failed, `failed` stays set, so a run of additions needs one check at its end. */
#ifndef SERVER_BASE_BUFFER_H
#define SERVER_BASE_BUFFER_H

#include <stdbool.h>
#include <string.h>

typedef struct {
    char *text;
    size_t length, room;
    bool failed;
} buffer;

/* Makes the text longer by `size` bytes, and returns them for the caller to fill; or NULL. */
char *buffer_extend(buffer *self, size_t size);

static inline void buffer_add(buffer *self, const char *bytes, size_t size)
{
    char *end = buffer_extend(self, size);
    if (end)
        memcpy(end, bytes, size);
}

static inline void buffer_print(buffer *self, const char *text)
{
    buffer_add(self, text, strlen(text));
}

#endif
