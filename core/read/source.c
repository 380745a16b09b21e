#include "read/source.h"

#include "graph/file.h"
#include "read/gzip.h"

#include <inttypes.h>
#include <string.h>

#define TYPICAL_COMPRESSION 3
#define GZIP_MAGIC "\x1F\x8B"
#define UNPACK "Unpack it and send the graph's file, plain or gzipped."
#define RECODE "Save it as UTF-8."
#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    size_t offset;
    const char *bytes;
    size_t length;
    const char *what, *remedy;
} SIGNATURES[] = {
    {0, BYTES("PK\3\4"), "a zip archive or a workbook, such as .xlsx",
     "Unpack the archive, or save the sheet as text, and send that."},
    {0, BYTES("\xD0\xCF\x11\xE0"), "an Office document, such as .xls", "Save the sheet as text."},
    {0, BYTES("\xFD\x37zXZ"), "compressed with xz", UNPACK},
    {4, BYTES("1AY&SY"), "compressed with bzip2", UNPACK},
    {0, BYTES("\x28\xB5\x2F\xFD"), "compressed with zstd", UNPACK},
    {0, BYTES("7z\xBC\xAF"), "a 7z archive", UNPACK},
    {0, BYTES(GZIP_MAGIC), "gzipped twice", UNPACK},
    {257, BYTES("ustar\0"), "a tar archive", UNPACK},
    {257, BYTES("ustar  \0"), "a tar archive", UNPACK},
    {0, BYTES("\xFF\xFE"), "in UTF-16 or UTF-32", RECODE},
    {0, BYTES("\xFE\xFF"), "in UTF-16", RECODE},
    {0, BYTES("\0"), "binary, or in UTF-16 or UTF-32", "Save the graph as UTF-8 text."},
    {1, BYTES("\0"), "binary, or in UTF-16 or UTF-32", "Save the graph as UTF-8 text."},
};

static bool starts_with(const char *text, size_t size, const char *prefix, size_t length)
{
    return size >= length && memcmp(text, prefix, length) == 0;
}

dia_status source_open(source *input, dia_run *run, int fd, uint64_t max_bytes)
{
    *input = (source){.run = run, .fd = fd, .max_bytes = max_bytes ? max_bytes : UINT64_MAX};
    input->file_bytes = file_length(run, fd);
    char start[2];
    if (starts_with(start, file_read_at(run, fd, 0, start, sizeof start), BYTES(GZIP_MAGIC)))
        input->gzip = gzip_new(run);
    return run_status(run);
}

void source_close(source *input)
{
    gzip_free(input->gzip);
}

void source_rewind(source *input)
{
    input->offset = input->text_bytes = 0;
    if (input->gzip)
        gzip_reset(input->gzip);
}

uint64_t source_size_guess(const source *input)
{
    return input->file_bytes * (input->gzip ? TYPICAL_COMPRESSION : 1);
}

/* Looks at the first block, and returns its size without a byte-order mark. */
static size_t decode_start(dia_run *run, char *block, size_t size)
{
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        size_t offset = SIGNATURES[i].offset;
        if (offset < size &&
            starts_with(block + offset, size - offset, SIGNATURES[i].bytes, SIGNATURES[i].length))
            run_fail(run, DIA_BAD_INPUT, "The file is %s. %s", SIGNATURES[i].what,
                     SIGNATURES[i].remedy);
    }
    size_t mark = starts_with(block, size, BYTES(BYTE_ORDER_MARK)) ? strlen(BYTE_ORDER_MARK) : 0;
    if (mark > 0)
        memmove(block, block + mark, size - mark);
    return size - mark;
}

size_t source_read(source *input, char *block, size_t size, uint64_t line)
{
    dia_run *run = input->run;
    if (run_stopped(run))
        return 0;
    if (input->gzip) {
        size = gzip_read(input->gzip, input->fd, &input->offset, block, size, line);
    } else {
        size = file_read_at(run, input->fd, input->offset, block, size);
        input->offset += size;
    }
    bool first = input->text_bytes == 0;
    input->text_bytes += size;
    if (input->text_bytes > input->max_bytes)
        run_fail(run, DIA_TOO_LARGE,
                 "The file is larger than the limit of %" PRIu64 " bytes%s. Send a smaller graph, "
                 "or raise the limit (--max-upload).",
                 input->max_bytes, input->gzip ? " once it is decompressed" : "");
    if (first)
        size = decode_start(run, block, size);
    if (size > 0)
        run_advance(run, (double)input->offset / (double)input->file_bytes);
    return run_status(run) == DIA_OK ? size : 0;
}
