/* The pieces of a line from lines.h, and what makes one a name or a number. */
#ifndef CORE_READ_TOKENS_H
#define CORE_READ_TOKENS_H

#include "graph/name_list.h"

#include <diamond/read.h>

#include <endian.h>

#define ROW_FIELDS 3
#define QUOTED_BYTES 60

/* The arguments for "%.*s" that quote the start of a span in a message. */
#define QUOTED(piece)                                                                              \
    (int)((piece).length < QUOTED_BYTES ? (piece).length : QUOTED_BYTES), (piece).text

/* A line, split at blanks and tabs. */
typedef struct {
    span line;               /* without its end */
    span fields[ROW_FIELDS]; /* the first few, and empty ones past the last */
    size_t columns; /* up to a "# comment" or "{attributes}" that follows the first two fields */
    char tail;      /* the '#' or '{' that begins those, or NUL */
    bool plain;     /* its fields are all printable ASCII */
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

/* Splits the line that begins at `start`. */
static inline __attribute__((always_inline)) row row_split(const char *start)
{
    const char *cursor = start;
    bool plain = true;
    span first = next_field(&cursor, &plain), second = next_field(&cursor, &plain);
    span third = {cursor, 0};
    size_t columns = (size_t)(first.length > 0) + (second.length > 0);
    char tail = '\0';
    while (*cursor != '\n') {
        span field = next_field(&cursor, &plain);
        if (*field.text == '#' || *field.text == '{') {
            tail = *field.text;
            cursor = rawmemchr(cursor, '\n');
        } else if (field.length > 0 && columns++ == 2) {
            third = field;
        }
    }
    return (row){{start, (size_t)(cursor - start)}, {first, second, third}, columns, tail, plain};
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

/* As token_name_fault, for a name without quotes. There, a character that cannot be seen is a slip
 * which would make two vertices out of one. */
const char *token_bare_name_fault(span piece);

#endif
