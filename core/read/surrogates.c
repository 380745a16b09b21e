#include "read/surrogates.h"

#include <string.h>

#define ESCAPE_BYTES (SURROGATE_PAIR_BYTES / 2)

/* Returns whether \uDxxx stands at `at`, with one of `digits` after the D. */
static bool is_half(const char *text, size_t length, size_t at, const char *digits)
{
    return at + ESCAPE_BYTES <= length && text[at] == '\\' && text[at + 1] == 'u' &&
           (text[at + 2] == 'd' || text[at + 2] == 'D') && text[at + 3] &&
           strchr(digits, text[at + 3]);
}

size_t surrogates_spoil_lone(char *text, size_t length, bool more_follows)
{
    for (size_t at = 0; at < length; at += strlen("\\u")) {
        const char *escape = memchr(text + at, '\\', length - at);
        if (!escape)
            break;
        at = (size_t)(escape - text);
        if (more_follows && length - at < SURROGATE_PAIR_BYTES)
            return at;
        if (is_half(text, length, at, "89abAB") &&
            !is_half(text, length, at + ESCAPE_BYTES, "cdefCDEF"))
            text[at + 3] = 'c';
    }
    return length;
}
