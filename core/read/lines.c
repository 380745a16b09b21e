#include "read/lines.h"

#include "run/memory.h"

#include <diamond/read.h>

#define FEWEST_LINES_OVER_FOOTER 2

dia_status lines_open(lines *text, source *input, size_t block_size)
{
    source_rewind(input);
    char *buffer = memory_new(input->run, DIA_MAX_LINE_BYTES + block_size + LINE_PADDING, 1);
    *text = (lines){
        .input = input, .buffer = buffer, .block_size = block_size, .next = buffer, .end = buffer};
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
    if (to != from)
        memmove(to, from, (size_t)(end - from));
    return (size_t)(to - block + (end - from));
}

static dia_status check_line_lengths(const lines *text)
{
    for (const char *at = text->next; text->end - at > DIA_MAX_LINE_BYTES;) {
        const char *last_end = memrchr(at, '\n', DIA_MAX_LINE_BYTES + 1);
        if (!last_end) {
            size_t before = count_line_ends((span){text->next, (size_t)(at - text->next)});
            return run_fail_at(text->input->run, DIA_BAD_INPUT, text->number + before + 1,
                               "A line is longer than the limit of %d bytes. Write one edge on "
                               "each line. " DATA_BINARY_ADVICE,
                               DIA_MAX_LINE_BYTES);
        }
        at = last_end + 1;
    }
    return run_status(text->input->run);
}

/* Only the end of the file shows that a line is its last. So one that may be a footer waits. */
static void hold_footer(lines *text)
{
    footer found = {.wanted = true};
    const char *start = footer_find((span){text->next, (size_t)(text->end - text->next)}, &found);
    if (!start)
        return;
    size_t above = (size_t)(start - text->next);
    found.line = text->number + count_line_ends((span){text->next, above}) + 1;
    if (found.line <= FEWEST_LINES_OVER_FOOTER)
        return;
    text->held = (size_t)(text->end - start);
    text->end -= text->held;
    if (text->exhausted) {
        text->input->last_line = found;
        text->last_unended = false;
    }
}

bool lines_fill(lines *text)
{
    if (text->exhausted)
        return false;
    size_t kept = (size_t)(text->end - text->next) + text->held;
    text->held = 0;
    char *block = text->buffer + kept;
    memmove(text->buffer, text->next, kept);
    size_t size = source_read(text->input, block, text->block_size, text->number + 1);
    text->exhausted = size == 0;
    text->last_unended = text->exhausted && kept > 0 && block[-1] != '\n';
    if (text->last_unended)
        block[size++] = '\n';
    else if (size > 0)
        size = unify_line_ends(text, block, size);
    text->next = text->buffer;
    text->end = block + size;
    memset(text->end, '\n', LINE_PADDING);
    if (text->input->last_line.wanted)
        hold_footer(text);
    return check_line_lengths(text) == DIA_OK;
}

span lines_take_many(lines *text, size_t size)
{
    char *start = text->next;
    size_t left = (size_t)(text->end - start);
    char *last_end = left > size ? memchr(start + size, '\n', left - size) : NULL;
    if (!last_end)
        last_end = memrchr(start, '\n', left);
    if (last_end)
        text->next = last_end + 1;
    return (span){start, (size_t)(text->next - start)};
}

size_t count_line_ends(span piece)
{
    size_t count = 0;
    for (size_t i = 0; i < piece.length; i++)
        count += piece.text[i] == '\n';
    return count;
}
