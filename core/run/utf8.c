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

size_t utf8_valid_prefix(const char *text, size_t length)
{
    const unsigned char *bytes = (const unsigned char *)text;
    size_t at = 0;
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
