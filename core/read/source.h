/* The text of a file, as a stream of valid UTF-8 without a byte-order mark, however it was saved.
 * What is plainly not text is refused by name. */
#ifndef CORE_READ_SOURCE_H
#define CORE_READ_SOURCE_H

#include "read/bytes.h"
#include "read/encoding.h"
#include "read/footer.h"

#include <diamond/read.h>

#define SOURCE_BLOCK ((size_t)1 << 16)

typedef struct {
    dia_run *run;
    byte_stream bytes;
    char *scratch; /* SOURCE_BLOCK bytes on their way to the converter */
    /* Where the start of the file does not tell it, the first byte beyond ASCII does. */
    encoding code;
    iconv_t converter;   /* NULL for ASCII and UTF-8 */
    uint64_t stray_line; /* of that byte, if it was no UTF-8 and so made this Windows-1252 */
    bool begun;          /* this pass has given text */
    bool after_cr;       /* and that ended with a CR */
    footer last_line;    /* for passes that go line by line */
} source;

/* Starts at the beginning of the file. `request` may be NULL, and so may `named`, the encoding.
 * Whether or not this fails, source_close frees it. */
dia_status source_open(source *input, dia_run *run, int fd, const dia_read_request *request,
                       const char *named);
void source_close(source *input);

/* Goes back to the beginning, for another pass. */
void source_rewind(source *input);

/* Returns a rough size of the whole text. */
uint64_t source_size_guess(const source *input);

/* Reads whole characters, of up to `size` bytes, which is at least SOURCE_BLOCK. Returns the number
 * of bytes: 0 at the end or once the run has stopped. The text before a fault comes first, and the
 * next call fails the run at `line`, which is the line that the caller has reached. */
size_t source_read(source *input, char *block, size_t size, uint64_t line);

/* Says in `note` how the text was decoded. Returns false if it was ASCII or UTF-8 already. */
bool source_note(const source *input, char note[DIA_NOTE_SIZE]);

#endif
