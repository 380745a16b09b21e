/* A source's text, line by line. LF, CRLF and CR each end a line, and the last needs no end.
 * Where the source wants it, a footer is left out. */
#ifndef CORE_READ_LINES_H
#define CORE_READ_LINES_H

#include "graph/name_list.h"
#include "read/source.h"

/* A line is followed by a '\n', and this many bytes can be read from any place up to that. */
#define LINE_PADDING 8

#define DATA_BINARY_ADVICE                                                                         \
    "If curl sent the file, use --data-binary @FILE, since -d drops the line ends."

typedef struct {
    source *input;
    char *buffer;
    size_t block_size;
    char *next, *end;  /* the text that is buffered and not yet taken */
    size_t held;       /* bytes after that, which are a footer if no row follows */
    uint64_t number;   /* of the last line taken, from 1 */
    bool after_cr;     /* the last block ended with a CR */
    bool exhausted;    /* the source has no more */
    bool last_unended; /* the file's last line is buffered, and came without a line end */
} lines;

/* Starts at the beginning of `input`, which it reads `block_size` bytes at a time: SOURCE_BLOCK or
 * more. Whether or not this fails, lines_close frees it. */
dia_status lines_open(lines *text, source *input, size_t block_size);
void lines_close(lines *text);

/* Buffers more text, once lines_take has no whole line left. The lines taken so far become invalid.
 * Returns false at the end of the text, or once the run has stopped. */
bool lines_fill(lines *text);

/* Returns the number of LFs in `piece`. */
size_t count_line_ends(span piece);

/* Takes buffered lines, with their ends, until they pass `size` bytes, or returns an empty span.
 * The caller, who will find the line ends anyway, adds their count to `number`. */
span lines_take_many(lines *text, size_t size);

/* Takes the next line if it is buffered, without its end. */
static inline bool lines_take(lines *text, span *line)
{
    char *end = memchr(text->next, '\n', (size_t)(text->end - text->next));
    if (!end)
        return false;
    *line = (span){text->next, (size_t)(end - text->next)};
    text->next = end + 1;
    text->number++;
    return true;
}

/* Undoes the taking of the last line. */
static inline void lines_put_back(lines *text, span line)
{
    text->next -= line.length + 1;
    text->number--;
}

/* Takes the next line, which is valid until the next call. Returns false as lines_fill does. */
static inline bool lines_next(lines *text, span *line)
{
    while (!lines_take(text, line)) {
        if (!lines_fill(text))
            return false;
    }
    return true;
}

#endif
