/* jansson gives every real the same number of digits: either too few for some or too many for
 * most. So it is asked for all 17, and the text is then shortened in place. */
#include "http/json_text.h"

#include <ctype.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Returns the length of the string that `text` begins with, with its quotes. */
static size_t string_length(const char *text)
{
    size_t at = 1;
    while (text[at] != '"')
        at += text[at] == '\\' ? 2 : 1;
    return at + 1;
}

/* Writes the number of `length` bytes at `from` to `to`, and returns its new length. */
static size_t move_number(char *to, const char *from, size_t length)
{
    char shorter[32];
    double value = strtod(from, NULL);
    for (int digits = DBL_DIG; memchr(from, '.', length) && digits < DBL_DECIMAL_DIG; digits++) {
        size_t written = (size_t)snprintf(shorter, sizeof shorter, "%.*g", digits, value);
        if (length > DBL_DIG && written < length && strtod(shorter, NULL) == value) {
            from = shorter;
            length = written;
            break;
        }
    }
    memmove(to, from, length);
    return length;
}

/* Returns the new length of `text`. */
static size_t shorten_reals(char *text)
{
    char *to = text;
    for (const char *from = text; *from;) {
        size_t length;
        if (isdigit((unsigned char)*from)) {
            length = strspn(from, "0123456789.eE+-");
            to += move_number(to, from, length);
        } else {
            length = *from == '"' ? string_length(from) : 1;
            to = (char *)memmove(to, from, length) + length;
        }
        from += length;
    }
    return (size_t)(to - text);
}

char *json_text(const json_t *json)
{
    char *text = json_dumps(json, JSON_COMPACT);
    if (!text)
        return NULL;
    size_t length = shorten_reals(text);
    char *line = realloc(text, length + sizeof "\n");
    if (line)
        memcpy(line + length, "\n", sizeof "\n");
    else
        free(text);
    return line;
}
