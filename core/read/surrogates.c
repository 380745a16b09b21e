#include "read/surrogates.h"

/* Returns whether a whole escape is \uDxxx, with one of `digits` after the D. */
static bool is_half(const surrogate_scan *scan, const char *digits)
{
    const char *escape = scan->escape;
    return escape[1] == 'u' && (escape[2] == 'd' || escape[2] == 'D') && strchr(digits, escape[3]);
}

/* Takes a byte of an escape, and returns whether all is well. */
static bool take_byte(surrogate_scan *scan, char byte)
{
    scan->escape[scan->length++] = byte;
    if (scan->length == 1)
        return byte == '\\';
    if (scan->escape[1] == 'u' && scan->length < sizeof scan->escape)
        return true;
    bool sound = scan->needs_second_half == is_half(scan, "cdefCDEF");
    scan->needs_second_half = is_half(scan, "89abAB");
    scan->length = 0;
    return sound;
}

size_t surrogates_sound_prefix(surrogate_scan *scan, span block)
{
    for (size_t at = 0; at < block.length; at++) {
        if (scan->length == 0 && !scan->needs_second_half) {
            const char *escape = memchr(block.text + at, '\\', block.length - at);
            if (!escape)
                break;
            at = (size_t)(escape - block.text);
        }
        if (!take_byte(scan, block.text[at]))
            return at;
    }
    return block.length;
}
