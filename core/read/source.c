#include "read/source.h"

#include "read/archive.h"
#include "run/memory.h"
#include "run/utf8.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define TYPICAL_COMPRESSION 3
#define LEGACY "Windows-1252"
#define NAME_IT "name its encoding, as in encoding=windows-1250 or encoding=Shift_JIS"
/* Some pairs of its letters are UTF-8 by chance. */
#define NAME_LEGACY "name its encoding, as in encoding=windows-1252"

static dia_status open_converter(source *input)
{
    input->converter = encoding_open(input->code.name);
    if (!input->converter && errno == ENOMEM)
        run_fail(input->run, DIA_NO_MEMORY, "The machine has no memory left. Try again later.");
    else if (!input->converter)
        run_fail(input->run, DIA_INTERNAL,
                 "The C library here cannot convert from %s. Save the file as UTF-8.",
                 input->code.name);
    return run_status(input->run);
}

dia_status source_open(source *input, dia_run *run, int fd, const dia_read_request *request,
                       const char *named)
{
    *input = (source){.run = run, .scratch = memory_new(run, SOURCE_BLOCK, 1)};
    dia_read_request given = request ? *request : (dia_read_request){0};
    if (bytes_open(&input->bytes, run, fd, given.offset, given.limits.max_bytes) != DIA_OK)
        return run_status(run);
    span head = {input->scratch, bytes_read(&input->bytes, input->scratch, SOURCE_BLOCK)};
    bytes_rewind(&input->bytes);
    if (archive_refuse(run, head) == DIA_OK &&
        encoding_choose(run, head, named, &input->code) == DIA_OK && input->code.name[0] &&
        !encoding_is_utf8(input->code.name))
        open_converter(input);
    return run_status(run);
}

void source_close(source *input)
{
    if (input->converter)
        iconv_close(input->converter);
    bytes_close(&input->bytes);
    memory_free(input->scratch);
}

void source_rewind(source *input)
{
    bytes_rewind(&input->bytes);
    input->begun = input->after_cr = false;
    if (input->converter)
        iconv(input->converter, NULL, NULL, NULL, NULL);
}

uint64_t source_size_guess(const source *input)
{
    return (input->bytes.end - input->bytes.start) * (input->bytes.gzip ? TYPICAL_COMPRESSION : 1);
}

bool source_note(const source *input, char note[DIA_NOTE_SIZE])
{
    if (input->stray_line)
        snprintf(note, DIA_NOTE_SIZE,
                 "The file is not UTF-8 (see line %" PRIu64 "), and was read as " LEGACY
                 ". If names look wrong, " NAME_IT ".",
                 input->stray_line);
    else if (input->converter)
        snprintf(note, DIA_NOTE_SIZE, "The file was read as %s, %s.", input->code.name,
                 input->code.reason);
    return input->converter != NULL;
}

/* ---- Faults ---- */

/* Returns the length of the text before its first UTF-8 character beyond ASCII, or before one that
 * the end of the block may have cut. */
static size_t legacy_prefix(span text, bool more_follows)
{
    size_t at = 0;
    for (; (at += ascii_prefix(text.text + at, text.length - at)) < text.length; at++) {
        size_t left = text.length - at;
        if ((more_follows && left < UTF8_LONGEST) ||
            utf8_valid_prefix(text.text + at, left < UTF8_LONGEST ? left : UTF8_LONGEST) > 0)
            break;
    }
    return at;
}

/* Fails the run for `rest`, the bytes from the first that cannot be read. */
static void fail_undecodable(const source *input, span rest, uint64_t line)
{
    dia_run *run = input->run;
    unsigned byte = (unsigned char)rest.text[0];
    if (rest.length < UTF8_LONGEST && bytes_check_end(&input->bytes, line) != DIA_OK)
        return;
    if (input->stray_line && legacy_prefix(rest, false) == 0)
        run_fail_at(run, DIA_BAD_INPUT, input->stray_line,
                    "This line is not UTF-8, but line %" PRIu64 " is, so the file may mix two "
                    "encodings. Save all of it as UTF-8, or " NAME_LEGACY ".",
                    line);
    else if (input->stray_line)
        run_fail_at(run, DIA_BAD_INPUT, line,
                    "The file is neither UTF-8 nor " LEGACY ", which has no byte 0x%02X. Save it "
                    "as UTF-8, or " NAME_IT ".",
                    byte);
    else
        run_fail_at(run, DIA_BAD_INPUT, line,
                    "The file is in %s, %s, but this line is not (at the byte 0x%02X). It may be "
                    "cut off, or mix two encodings. Save all of it as UTF-8, or " NAME_LEGACY ".",
                    input->code.name, input->code.reason, byte);
}

/* ---- Converting ---- */

/* Converts as much of `*rest` as is sound and fits, and moves it on. Returns the bytes written. */
static size_t convert(const source *input, span *rest, char *block, size_t size)
{
    bool more_follows = rest->length == SOURCE_BLOCK;
    size_t sound = input->stray_line ? legacy_prefix(*rest, more_follows) : rest->length;
    char *from = input->scratch, *to = block;
    /* Without input, iconv gives up a character that it may have held back. */
    iconv(input->converter, rest->length > 0 ? &from : NULL, &sound, &to, &size);
    *rest = (span){from, rest->length - (size_t)(from - rest->text)};
    return (size_t)(to - block);
}

/* Adds converted text to the `done` bytes of the block, and returns their new number. */
static size_t read_converted(source *input, char *block, size_t done, size_t size, uint64_t line)
{
    size_t before = done;
    for (bool moving = true; moving && size - done >= SOURCE_BLOCK / 2;) {
        span rest = {input->scratch, bytes_read(&input->bytes, input->scratch, SOURCE_BLOCK)};
        done += convert(input, &rest, block + done, size - done);
        moving = rest.text > input->scratch;
        bytes_put_back(&input->bytes, rest.text, rest.length);
        if (!moving && rest.length > 0 && done == 0)
            fail_undecodable(input, rest, line);
    }
    if (utf8_valid_prefix(block + before, done - before) < done - before)
        run_fail(input->run, DIA_BAD_INPUT,
                 "Read as %s, the file holds numbers that are no characters. Save it as UTF-8.",
                 input->code.name);
    return done;
}

/* ---- ASCII and UTF-8, which go straight into the caller's block ---- */

static uint64_t count_lines(span text, bool after_cr)
{
    uint64_t count = 0;
    for (size_t i = 0; i < text.length; i++) {
        count += text.text[i] == '\r' || (text.text[i] == '\n' && !after_cr);
        after_cr = text.text[i] == '\r';
    }
    return count;
}

static size_t read_plain(source *input, char *block, size_t size, uint64_t line)
{
    size_t got = bytes_read(&input->bytes, block, size);
    size_t ascii = ascii_prefix(block, got);
    size_t valid = ascii + utf8_valid_prefix(block + ascii, got - ascii);
    bytes_put_back(&input->bytes, block + valid, got - valid);
    if (valid > ascii && !input->code.name[0])
        input->code = (encoding){"UTF-8", "as its earlier characters show"};
    bool cut_by_block = got == size && got - valid < UTF8_LONGEST;
    if (valid == got || cut_by_block)
        return valid;
    if (input->code.name[0]) {
        if (valid == 0)
            fail_undecodable(input, (span){block, got}, line);
        return valid;
    }
    /* All the text so far was ASCII, and so it was Windows-1252 too. */
    input->code = (encoding){LEGACY, NULL};
    input->stray_line = line + count_lines((span){block, valid}, input->after_cr);
    return open_converter(input) == DIA_OK ? read_converted(input, block, valid, size, line) : 0;
}

/* ---- Reading ---- */

/* A file that was saved with a mark twice has two. */
static size_t drop_marks(char *block, size_t size)
{
    size_t mark = strlen(BYTE_ORDER_MARK), marks = 0;
    while (size - marks >= mark && memcmp(block + marks, BYTE_ORDER_MARK, mark) == 0)
        marks += mark;
    if (marks > 0)
        memmove(block, block + marks, size - marks);
    return size - marks;
}

size_t source_read(source *input, char *block, size_t size, uint64_t line)
{
    size_t got, kept;
    do {
        got = input->converter ? read_converted(input, block, 0, size, line)
                               : read_plain(input, block, size, line);
        kept = input->begun ? got : drop_marks(block, got);
    } while (kept == 0 && got > 0);
    if (kept == 0)
        bytes_check_end(&input->bytes, line);
    input->begun = true;
    input->after_cr = kept > 0 && block[kept - 1] == '\r';
    return run_status(input->run) == DIA_OK ? kept : 0;
}
