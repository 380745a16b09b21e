#include "read/archive.h"

#include "read/gzip.h"

#include <string.h>

#define UNPACK "Unpack it and send the graph's file, plain or gzipped."
#define SAVE_AS_CSV "Save the sheet of edges as CSV, and send that."
#define EXPORT "Write the edges as CSV, and send that."
#define BYTES(literal) (literal), sizeof(literal) - 1
#define ZIP BYTES("PK\3\4")

/* The first that fits is taken. */
static const struct {
    size_t offset;
    span magic;
    const char *member; /* words that must stand somewhere in the head too, or NULL */
    const char *what, *remedy;
} SIGNATURES[] = {
    {0, {ZIP}, "xl/work", "an Excel workbook (.xlsx)", SAVE_AS_CSV},
    {0, {ZIP}, "opendocument.spreadsheet", "an OpenDocument workbook (.ods)", SAVE_AS_CSV},
    {0, {ZIP}, NULL, "a zip archive", UNPACK},
    {0, {BYTES("PK\5\6")}, NULL, "an empty zip archive", "Send the graph's file."},
    {0,
     {BYTES("\xD0\xCF\x11\xE0")},
     NULL,
     "an old Office file, such as an .xls workbook",
     SAVE_AS_CSV},
    {0, {BYTES("\xFD\x37zXZ")}, NULL, "compressed with xz", UNPACK},
    {4, {BYTES("1AY&SY")}, NULL, "compressed with bzip2", UNPACK},
    {0, {BYTES("\x28\xB5\x2F\xFD")}, NULL, "compressed with zstd", UNPACK},
    {0, {BYTES("7z\xBC\xAF")}, NULL, "a 7z archive", UNPACK},
    {0, {BYTES("Rar!\x1A\7")}, NULL, "a RAR archive", UNPACK},
    {0, {BYTES(GZIP_MAGIC)}, NULL, "gzipped twice", UNPACK},
    {257, {BYTES("ustar\0")}, NULL, "a tar archive", UNPACK},
    {257, {BYTES("ustar  \0")}, NULL, "a tar archive", UNPACK},
    {0, {BYTES("%PDF-1.")}, NULL, "a PDF document", "Send the graph's own file."},
    {0, {BYTES("PAR1\x15")}, NULL, "a Parquet table", EXPORT},
    {0, {BYTES("\x93NUMPY")}, NULL, "a NumPy array", EXPORT},
};

dia_status archive_refuse(dia_run *run, span head)
{
    for (size_t i = 0; i < sizeof SIGNATURES / sizeof *SIGNATURES; i++) {
        span magic = SIGNATURES[i].magic;
        const char *member = SIGNATURES[i].member;
        if (SIGNATURES[i].offset + magic.length <= head.length &&
            memcmp(head.text + SIGNATURES[i].offset, magic.text, magic.length) == 0 &&
            (!member || memmem(head.text, head.length, member, strlen(member))))
            return run_fail(run, DIA_BAD_INPUT, "The file is %s. %s", SIGNATURES[i].what,
                            SIGNATURES[i].remedy);
    }
    return run_status(run);
}
