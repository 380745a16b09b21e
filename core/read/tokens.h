/* The pieces of a line from lines.h, and what makes one a name or a number. */
#ifndef CORE_READ_TOKENS_H
#define CORE_READ_TOKENS_H

#include "read/lines.h"

#include <diamond/read.h>

#include <endian.h>

#define ROW_FIELDS 3
#define QUOTED_BYTES 60

/* The arguments for "%.*s" that quote the start of a span in a message. */
#define QUOTED(piece)                                                                              \
    (int)((piece).length < QUOTED_BYTES ? (piece).length : QUOTED_BYTES), (piece).text

/* A line, split at blanks and tabs. */
typedef struct {
    span fields[ROW_FIELDS]; /* the first few, and empty ones past the last */
    size_t columns; /* up to a "# comment" or "{attributes}" that follows the first two fields */
    bool has_attributes;
    bool plain; /* it is all printable ASCII */
} row;

static inline bool is_blank(char byte)
{
    return byte == ' ' || byte == '\t';
}

/* Returns the first byte from `at` on that is not printable ASCII, trying eight at a time. */
static inline const char *skip_printable(const char *at)
{
    for (;; at += sizeof(uint64_t)) {
        uint64_t word;
        memcpy(&word, at, sizeof word);
        word = le64toh(word);
        uint64_t others = ((word - 0x2121212121212121U) | word) & 0x8080808080808080U;
        if (others)
            return at + __builtin_ctzll(others) / 8;
    }
}

/* Returns the field at or after `*cursor`, or an empty one at the line's end, and moves past it.
 * Clears `plain` if it holds anything but printable ASCII. */
static inline span next_field(const char **cursor, bool *plain)
{
    const char *start = *cursor;
    while (is_blank(*start))
        start++;
    const char *end = skip_printable(start);
    for (; !is_blank(*end) && *end != '\n'; end++)
        *plain = false;
    *cursor = end + (*end != '\n');
    return (span){start, (size_t)(end - start)};
}

static inline row row_split(span line)
{
    const char *cursor = line.text;
    row split = {.plain = true};
    split.fields[0] = next_field(&cursor, &split.plain);
    split.fields[1] = next_field(&cursor, &split.plain);
    split.fields[2] = (span){cursor, 0};
    split.columns = (size_t)(split.fields[0].length > 0) + (split.fields[1].length > 0);
    while (*cursor != '\n') {
        span field = next_field(&cursor, &split.plain);
        split.has_attributes = *field.text == '{';
        if (field.length == 0 || *field.text == '#' || split.has_attributes)
            break;
        if (split.columns++ == 2)
            split.fields[2] = field;
    }
    return split;
}

static inline bool row_is_comment(const row *split)
{
    return *split->fields[0].text == '#' || *split->fields[0].text == '%';
}

/* Returns whether `piece` is `word`, or begins with it, in any case. */
bool token_is(span piece, const char *word);
bool token_begins(span piece, const char *word);

/* Returns whether `piece` is all digits, and few enough for 64 bits. If so, sets `value`. */
bool token_integer(span piece, uint64_t *value);

/* Returns whether `piece` looks like a decimal number, with any sign, fraction and exponent. */
bool token_is_number(span piece);

/* Returns NULL if `piece` can name a vertex, and otherwise sentences with the cause and remedy. */
const char *token_name_fault(span piece);

#endif
