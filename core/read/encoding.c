#include "read/encoding.h"

#include "run/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#define LOOKED_AT 4096 /* bytes */
#define NAME_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.:"

/* ---- Names ---- */

iconv_t encoding_open(const char *name)
{
    /* To iconv, "" is the locale's encoding, and "NAME//IGNORE" drops what it cannot read. */
    size_t length = strlen(name);
    errno = EINVAL;
    if (length >= ENCODING_NAME_SIZE || !isalnum((unsigned char)name[0]) ||
        strspn(name, NAME_CHARACTERS) < length)
        return NULL;
    iconv_t converter = iconv_open("UTF-8", name);
    return (intptr_t)converter == -1 ? NULL : converter;
}

bool encoding_is_known(const char *name)
{
    iconv_t converter = encoding_open(name);
    if (converter)
        iconv_close(converter);
    /* Lack of memory says nothing against the name, and is reported when the file is opened. */
    return converter || errno == ENOMEM;
}

/* Returns whether `name` spells `standard` or its beginning, in any case, with or without hyphens:
 * "utf16" agrees with "UTF-16LE". */
static bool agrees(const char *name, const char *standard)
{
    for (; *name; name++) {
        standard += *standard == '-';
        if (*name != '-' && toupper((unsigned char)*name) != *standard++)
            return false;
    }
    return true;
}

bool encoding_is_utf8(const char *name)
{
    return name[0] && agrees(name, "UTF-8");
}

/* ---- Signs ---- */

static bool begins(span head, span start)
{
    return head.length >= start.length && memcmp(head.text, start.text, start.length) == 0;
}

static const char *by_mark(span head)
{
    static const struct {
        span mark;
        const char *name;
    } MARKS[] = {
        {{BYTE_ORDER_MARK, 3}, "UTF-8"}, {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
        {{"\xFF\xFE", 2}, "UTF-16LE"},   {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
        {{"\xFE\xFF", 2}, "UTF-16BE"},
    };
    for (size_t i = 0; i < sizeof MARKS / sizeof *MARKS; i++) {
        if (begins(head, MARKS[i].mark))
            return MARKS[i].name;
    }
    return NULL;
}

/* In UTF-16, most of a graph's file is ASCII, or at least its delimiters and line ends are. `low`
 * is the place of the low byte in each pair. */
static bool looks_like_utf16(span head, size_t low)
{
    size_t units = head.length / 2, ascii = 0, line_ends = 0;
    for (size_t i = 0; i < units; i++) {
        unsigned char byte = (unsigned char)head.text[2 * i + low];
        if (head.text[2 * i + 1 - low] != 0)
            continue;
        if (byte == 0)
            return false;
        ascii += isascii(byte) && (isprint(byte) || isspace(byte));
        line_ends += byte == '\n' || byte == '\r';
    }
    return 2 * ascii > units || (line_ends >= 2 && 16 * ascii >= units);
}

static const char *by_zeros(span head)
{
    bool little = looks_like_utf16(head, 0), big = looks_like_utf16(head, 1);
    if (little == big)
        return NULL;
    return little ? "UTF-16LE" : "UTF-16BE";
}

/* One NUL in a text is left to the parser, which knows its line. */
static bool looks_binary(span head)
{
    const char *zero = memchr(head.text, '\0', head.length);
    return zero && (zero < head.text + 2 ||
                    utf8_valid_prefix(head.text, head.length) + UTF8_LONGEST <= head.length);
}

/* Finds the NAME of <?xml version="1.0" encoding="NAME"?>. */
static bool find_declared(span head, char name[ENCODING_NAME_SIZE])
{
    char text[256];
    snprintf(text, sizeof text, "%.*s", (int)head.length, head.text);
    *strchrnul(text, '>') = '\0';
    const char *key = strstr(text, "encoding");
    if (strncmp(text + strspn(text, " \t\r\n"), "<?xml", strlen("<?xml")) != 0 || !key)
        return false;
    const char *value = key + strlen("encoding");
    value += strspn(value, " \t\r\n=\"'");
    snprintf(name, ENCODING_NAME_SIZE, "%.*s", (int)strcspn(value, "\"'"), value);
    return true;
}

/* ---- Choosing ---- */

static void set(encoding *chosen, const char *name, const char *reason)
{
    snprintf(chosen->name, sizeof chosen->name, "%s", name);
    chosen->reason = reason;
}

static dia_status choose_declared(dia_run *run, span head, encoding *chosen)
{
    /* Writers declare these out of habit. The bytes know better. */
    char name[ENCODING_NAME_SIZE];
    if (!find_declared(head, name) || agrees(name, "UTF-8") || agrees(name, "UTF-16"))
        return run_status(run);
    if (!encoding_is_known(name))
        return run_fail_at(run, DIA_BAD_INPUT, 1,
                           "The XML declaration names an unknown encoding, \"%s\". Save the file "
                           "as UTF-8, or name its encoding with encoding=.",
                           name);
    set(chosen, name, "as its XML declaration says");
    return run_status(run);
}

dia_status encoding_choose(dia_run *run, span head, const char *named, encoding *chosen)
{
    *chosen = (encoding){0};
    head.length = head.length < LOOKED_AT ? head.length : LOOKED_AT;
    const char *marked = by_mark(head), *wide = by_zeros(head);
    if (marked && named && !agrees(named, marked))
        return run_fail(run, DIA_INVALID,
                        "The file's byte-order mark says that it is in %s, and not in %s. Leave "
                        "out encoding=.",
                        marked, named);
    if (marked)
        set(chosen, marked, "as its byte-order mark says");
    else if (wide && (!named || agrees(named, wide)))
        set(chosen, wide, "as its zero bytes show");
    else if (named)
        set(chosen, named, "as encoding= says");
    else if (looks_binary(head))
        return run_fail(run, DIA_BAD_INPUT,
                        "The file is binary, and not text. Save the graph in a text format, such "
                        "as CSV. If it is text after all, name its encoding with encoding=.");
    else
        return choose_declared(run, head, chosen);
    return run_status(run);
}
