/* Reading graph files. */
#ifndef DIAMOND_READ_H
#define DIAMOND_READ_H

#include <diamond/graph.h>

#define DIA_MAX_NOTES 16
#define DIA_NOTE_SIZE 320

/* A longer vertex name or line is DIA_BAD_INPUT. In JSON the second limit holds for each token. */
#define DIA_MAX_NAME_BYTES 4096
#define DIA_MAX_LINE_BYTES 1048576

typedef struct {
    uint64_t max_bytes; /* after decompression; default: no limit */
} dia_read_limits;

/* One reader option as a user wrote it, such as {"format", "edgelist"}. */
typedef struct {
    const char *name, *value;
} dia_read_option;

typedef struct {
    const dia_read_option *options;
    size_t option_count;
    dia_read_limits limits;
    uint64_t offset; /* of the graph's first byte in the file, as within a form */
} dia_read_request;

/* What was read, and what was assumed or ignored on the way. */
typedef struct {
    const char *format; /* a static string */
    uint64_t self_loops, duplicate_edges;
    size_t note_count;
    char notes[DIA_MAX_NOTES][DIA_NOTE_SIZE]; /* sentences, in valid UTF-8 */
} dia_read_report;

/* Returns the name of reader option `index`, from 0, or NULL past the last. */
const char *dia_read_option_name(size_t index);

/* Returns the name of format `index`, from 0, or NULL past the last. */
const char *dia_read_format_name(size_t index);

/* Checks a request's options without reading anything: DIA_OK or DIA_INVALID. */
dia_status dia_read_check(dia_run *run, const dia_read_request *request);

/* Reads the whole of the seekable file `fd` as a graph, charged to the run's budget. The format
 * is found from the content unless an option names it, and so is the encoding; gzip is undone.
 * Directions and repeats are merged and loops dropped. The text is streamed: memory is O(n + m)
 * plus the names. Fails with DIA_BAD_INPUT, DIA_AMBIGUOUS or DIA_TOO_LARGE where the file is at
 * fault, and with DIA_INVALID for an option that its format does not take.
 * `request` and `report` may be NULL. */
dia_status dia_read(dia_run *run, int fd, const dia_read_request *request, dia_graph **graph,
                    dia_read_report *report);

#endif
