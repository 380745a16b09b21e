#include "read/sample.h"

#include "run/memory.h"

/* Buffers the first block that is not all white space, and passes over the white space. */
static void skip_white_space(lines *text)
{
    while (text->next == text->end && lines_fill(text)) {
        for (; text->next < text->end && (is_blank(*text->next) || *text->next == '\n');
             text->next++)
            text->number += *text->next == '\n';
    }
}

/* Copies `piece` to `place` within the sample's text, as a line. */
static const char *copy_line(char *place, span piece)
{
    memcpy(place, piece.text, piece.length);
    memset(place + piece.length, '\n', LINE_PADDING);
    return place;
}

static span cut_to(span piece, size_t length)
{
    return (span){piece.text, piece.length < length ? piece.length : length};
}

/* Returns whether there is room for more. */
static bool take_line(sample *start, span line, uint64_t number)
{
    row split = row_split(line.text);
    if (split.columns == 0)
        return true;
    if (row_is_comment(&split)) {
        const char *words = split.fields[0].text + 1;
        span caption = {words, (size_t)(line.text + line.length - words)};
        if (start->row_count == 0)
            start->caption =
                row_split(copy_line(start->caption_text, cut_to(caption, SAMPLE_HEAD_BYTES)));
        else
            start->late_labels += row_split(words).columns == 1;
        return true;
    }
    if (start->row_count == SAMPLE_ROWS || line.length >= SAMPLE_BYTES - start->used)
        return false;
    if (start->row_count == 0)
        start->first_line = number;
    start->rows[start->row_count++] = row_split(copy_line(start->text + start->used, line));
    start->used += line.length + 1;
    return true;
}

/* Does not wait for the end of a long line: JSON may be one line of any length. */
static void take_rows(sample *start, lines *text)
{
    do {
        for (span line; lines_take(text, &line);) {
            if (!take_line(start, line, text->number))
                return;
        }
    } while ((size_t)(text->end - text->next) < SAMPLE_BYTES && lines_fill(text));
    start->whole = text->exhausted;
    start->unended = text->last_unended && text->number == 1;
}

sample *sample_new(source *input)
{
    sample *start = memory_new_zeroed(input->run, 1, sizeof *start);
    lines text;
    if (lines_open(&text, input, SOURCE_BLOCK) == DIA_OK) {
        skip_white_space(&text);
        span head = cut_to((span){text.next, (size_t)(text.end - text.next)}, SAMPLE_HEAD_BYTES);
        start->head = (span){copy_line(start->head_text, head), head.length};
        take_rows(start, &text);
    }
    lines_close(&text);
    if (run_status(input->run) == DIA_OK)
        return start;
    memory_free(start);
    return NULL;
}
