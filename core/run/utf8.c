#include "run/utf8.h"

#include <endian.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define STRIDE 128 /* bytes that are tested with one branch */

/* Returns the length of the character of two or more bytes at `bytes`, or 0 if it is not valid. */
static size_t long_character(const unsigned char *bytes, size_t available)
{
    static const uint32_t SMALLEST[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0;
    size_t length = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    if (length > available)
        return 0;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= SMALLEST[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

static uint64_t high_bits(const char *text)
{
    uint64_t word;
    memcpy(&word, text, sizeof word);
    return le64toh(word) & 0x8080808080808080U;
}

static size_t short_ascii_prefix(const char *text, size_t length)
{
    size_t at = 0;
    for (; length - at >= 8; at += 8) {
        if (high_bits(text + at))
            return at + (size_t)__builtin_ctzll(high_bits(text + at)) / 8;
    }
    while (at < length && (unsigned char)text[at] < 0x80)
        at++;
    return at;
}

size_t ascii_prefix(const char *text, size_t length)
{
    size_t at = 0;
    for (; length - at >= STRIDE; at += STRIDE) {
        uint64_t high = 0;
        for (size_t i = 0; i < STRIDE; i += 8)
            high |= high_bits(text + at + i);
        if (high)
            break;
    }
    return at + short_ascii_prefix(text + at, length - at);
}

/* Returns whether each byte may follow the three before it. Having no branch, it is vectorised. */
static bool stride_is_valid(const unsigned char *bytes)
{
    unsigned char wrong = 0;
    for (ptrdiff_t i = 0; i < STRIDE; i++) {
        unsigned char byte = bytes[i], last = bytes[i - 1];
        bool must_continue = (last >= 0xC0) | (bytes[i - 2] >= 0xE0) | (bytes[i - 3] >= 0xF0);
        bool overlong = ((byte & 0xFE) == 0xC0) | ((last == 0xE0) & (byte < 0xA0)) |
                        ((last == 0xF0) & (byte < 0x90));
        bool surrogate = (last == 0xED) & (byte >= 0xA0);
        bool too_large = (byte > 0xF4) | ((last == 0xF4) & (byte >= 0x90));
        wrong |= (must_continue ^ ((byte & 0xC0) == 0x80)) | overlong | surrogate | too_large;
    }
    return !wrong;
}

/* Returns the length of some valid prefix, which ends near the first fault. */
static size_t valid_strides(const unsigned char *bytes, size_t length)
{
    if (length < STRIDE)
        return 0;
    unsigned char first[UTF8_LONGEST + STRIDE] = {0}; /* so that there are bytes before it */
    if (!stride_is_valid(memcpy(first + UTF8_LONGEST, bytes, STRIDE)))
        return 0;
    size_t at = STRIDE;
    while (length - at >= STRIDE && stride_is_valid(bytes + at))
        at += STRIDE;
    while ((bytes[--at] & 0xC0) == 0x80) /* the last character may be unfinished */
        continue;
    return at;
}

size_t utf8_valid_prefix(const char *text, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = valid_strides(bytes, length);
    while (at < length) {
        size_t step = bytes[at] < 0x80 ? short_ascii_prefix(text + at, length - at)
                                       : long_character(bytes + at, length - at);
        if (step == 0)
            break;
        at += step;
    }
    return at;
}

void utf8_mend(char *text)
{
    size_t length = strlen(text);
    for (size_t at = 0; (at += utf8_valid_prefix(text + at, length - at)) < length;)
        text[at] = '?';
}
