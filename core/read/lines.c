#include "read/lines.h"

#include "run/memory.h"

#include <diamond/read.h>

dia_status lines_open(lines *text, source *input)
{
    source_rewind(input);
    char *buffer = memory_new(input->run, DIA_MAX_LINE_BYTES + SOURCE_BLOCK + LINE_PADDING, 1);
    *text = (lines){.input = input, .buffer = buffer, .next = buffer, .end = buffer};
    return run_status(input->run);
}

void lines_close(lines *text)
{
    memory_free(text->buffer);
}

/* Makes every line end in the block one LF, and returns the block's new size. */
static size_t unify_line_ends(lines *text, char *block, size_t size)
{
    const char *from = block, *end = block + size;
    char *to = block;
    from += text->after_cr && *from == '\n';
    text->after_cr = end[-1] == '\r';
    for (const char *cr; (cr = memchr(from, '\r', (size_t)(end - from)));) {
        memmove(to, from, (size_t)(cr - from));
        to += cr - from;
        *to++ = '\n';
        from = cr + 1 + (cr + 1 < end && cr[1] == '\n');
    }
    memmove(to, from, (size_t)(end - from));
    return (size_t)(to - block + (end - from));
}

bool lines_fill(lines *text)
{
    if (text->exhausted)
        return false;
    dia_run *run = text->input->run;
    size_t kept = (size_t)(text->end - text->next);
    char *block = text->buffer + kept;
    memmove(text->buffer, text->next, kept);
    size_t size = source_read(text->input, block, text->number + 1);
    text->exhausted = size == 0;
    text->last_unended = text->exhausted && kept > 0;
    if (text->last_unended)
        block[size++] = '\n';
    else if (size > 0)
        size = unify_line_ends(text, block, size);
    text->next = text->buffer;
    text->end = block + size;
    memset(text->end, '\n', LINE_PADDING);

    /* Only the first line can be longer than a block. */
    if (kept + (size_t)((char *)rawmemchr(block, '\n') - block) > DIA_MAX_LINE_BYTES)
        run_fail_at(run, DIA_BAD_INPUT, text->number + 1,
                    "A line is longer than the limit of %d bytes. Write one edge on each "
                    "line. " DATA_BINARY_ADVICE,
                    DIA_MAX_LINE_BYTES);
    return run_status(run) == DIA_OK;
}

size_t count_line_ends(span piece)
{
    size_t count = 0;
    for (size_t i = 0; i < piece.length; i++)
        count += piece.text[i] == '\n';
    return count;
}
