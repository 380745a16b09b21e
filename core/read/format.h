/* What a format's file provides, and what it works with. A format is one such file and one row of
 * the table in read.c. */
#ifndef CORE_READ_FORMAT_H
#define CORE_READ_FORMAT_H

#include "graph/builder.h"
#include "read/layout.h"
#include "read/sample.h"

typedef enum { CHOICE_OPEN, CHOICE_YES, CHOICE_NO } choice;

/* The options that are a format's to follow. All zeros leaves everything to the reader. */
typedef struct {
    char delimiter; /* 0: find it */
    choice header, keep_zeros;
    const char *columns[2]; /* the ends, each a name or a number from 1; or NULL */
    bool has_index;
    uint64_t index; /* from 0 */
} read_options;

/* A format's row says which of them it takes. Any other that was given is refused. */
enum {
    TAKES_DELIMITER = 1 << 0,
    TAKES_HEADER = 1 << 1,
    TAKES_COLUMNS = 1 << 2,
    TAKES_ZEROS = 1 << 3,
    TAKES_INDEX = 1 << 4,
};

/* See aside.h. */
typedef struct {
    char headings[2][DIA_MAX_NAME_BYTES + 1]; /* or empty */
    bool keep_header, keep_footer;            /* as rows, since their words proved to be vertices */
    bool read_again;
} rows_aside;

/* One call of dia_read. */
typedef struct {
    dia_run *run;
    source input;
    builder build;
    dia_read_report *report;
    read_options options;
    bool format_named;  /* by the user, who has thereby ruled out other readings */
    table_layout table; /* of plain text: found once, by a sniffer or by the parser */
    rows_aside aside;
} reading;

/* Returns whether a file that begins as `start` does is in this format. It may make passes of its
 * own over the source, and it fails the run where the file has two likely readings. */
typedef bool format_sniffer(const sample *start, reading *file);

/* Gives the builder every vertex and edge, from the beginning of the source. */
typedef dia_status format_parser(reading *file);

format_sniffer edgelist_sniff, json_sniff;
format_parser edgelist_parse, json_parse;

/* The plain tables, besides the edge list. */
format_sniffer adjlist_sniff, csv_sniff, matrix_sniff, sif_sniff;
format_parser adjlist_parse, csv_parse, matrix_parse, sif_parse;

/* The formats that declare a range of vertices. */
format_sniffer dimacs_sniff, graph6_sniff, metis_sniff, mtx_sniff, orca_sniff, pajek_sniff;
format_parser dimacs_parse, graph6_parse, metis_parse, mtx_parse, orca_parse, pajek_parse;

/* The nested formats, which gather their graph in a roster. */
format_sniffer gexf_sniff, gml_sniff, graphml_sniff;
format_parser gexf_parse, gml_parse, graphml_parse;

/* Adds a sentence to the report, about what was assumed or ignored. */
void reading_note(reading *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
