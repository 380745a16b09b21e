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

/* Splits the lines that are buffered, and waits for no more: JSON may be one line of any length. */
static void split_rows(sample *start, lines text)
{
    text.next = start->text;
    text.end = start->text + start->head.length;
    if (start->whole && start->head.length > 0 && text.end[-1] != '\n')
        text.end++;
    for (span line; start->row_count < SAMPLE_ROWS && lines_take(&text, &line);) {
        row split = row_split(line);
        if (split.columns > 0 && !row_is_comment(&split))
            start->rows[start->row_count++] = (sample_row){line, text.number, split};
    }
    start->whole &= text.next == text.end;
}

sample *sample_new(source *input)
{
    sample *start = memory_new(input->run, 1, sizeof *start);
    lines text;
    if (lines_open(&text, input) == DIA_OK) {
        skip_white_space(&text);
        size_t length = (size_t)(text.end - text.next);
        memcpy(start->text, text.next, length);
        memset(start->text + length, '\n', LINE_PADDING);
        start->head = (span){start->text, length};
        start->row_count = 0;
        uint64_t last_line = text.number + count_line_ends(start->head) + 1;
        start->whole = source_read(input, text.buffer, last_line) == 0;
        split_rows(start, text);
    }
    lines_close(&text);
    if (run_status(input->run) == DIA_OK)
        return start;
    memory_free(start);
    return NULL;
}
