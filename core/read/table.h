/* What the sniffing and the parsers of plain tables share. Almost any text splits into pairs of
 * names, and so would read as some edge list: sniffing is what keeps it from being the wrong one.
 */
#ifndef CORE_READ_TABLE_H
#define CORE_READ_TABLE_H

#include "read/format.h"
#include "read/survey.h"

#include <inttypes.h>

#define WIDEST_EDGE_ROW 4     /* two ends, a weight and a time */
#define FEWEST_COUNTED_ROWS 5 /* fewer may count up by chance */

#define AS_EDGELIST_ADVICE                                                                         \
    "To take the first two words of every line as an edge, add format=edgelist."

/* ---- Sniffing ---- */

/* Fills in `file->table`, unless that is done. The kind is found too, if it is TABLE_UNKNOWN. */
dia_status table_find_layout(reading *file, table_kind kind);

/* Fails the run if the file is plainly something that has no reader. `words` is split at BLANKS. */
dia_status lookalike_refuse(reading *file, const survey *words);

/* Returns the survey by the file's own delimiter, or NULL with the run failed. */
const survey *delimiter_find(reading *file, arena *scratch, const survey *words);

/* Returns a delimiter as the option spells it, or NULL if that is the character itself. */
const char *delimiter_name(char delimiter);

typedef struct {
    const cell_row *names; /* or NULL; it may be a comment */
    size_t titles;         /* rows above it, or above the body */
    grid body;
    bool guessed; /* from the look of its first two cells, which so far are no vertices */
} heading;

/* Tells the header from the first edge, as far as the options leave that open. */
heading header_find(const survey *table, const read_options *options, bool may_guess);

/* Returns whether the first two cells of a row are unlike the names below, as headings are. */
bool headings_are_likely(const cell_row *top, grid below);

/* Returns the first later column whose heading goes with this one, as "Gene B" does with "Gene A"
 * and "v" with "u"; or NO_COLUMN. */
size_t headings_partner(const cell_row *names, size_t column);

/* Returns whether a header names the two ends, as "source" and "target" do, and sets `ends`. */
bool header_names_ends(const cell_row *names, size_t ends[2]);

/* Returns the column with this heading, in any case, or NO_COLUMN. */
size_t header_column(const cell_row *names, const char *name);

/* Returns whether a header is that of Cytoscape's table of edges, and sets the columns of each
 * edge's name and interaction. */
bool cytoscape_columns(const cell_row *names, grid below, size_t columns[2]);

/* Returns whether `name` is two ends around its interaction, in one way only, and sets `ends`. */
bool cytoscape_split(span name, span interaction, span ends[2]);

/* Sets the width, the ends and the weight of a table of edges. */
dia_status columns_choose(reading *file, const heading *top);

/* Fails the run as DIA_AMBIGUOUS unless the ends are plainly the column `first` and the next. */
void doubts_raise(reading *file, const heading *top, size_t first);

/* Each of these returns whether the table is of its kind, and sets that kind's part of the layout.
 * It fails the run where another reading is as likely. With `named`, the user has said so. */
bool matrix_fits(reading *file, const survey *table, bool named);
bool sif_fits(reading *file, grid body);
bool adjlist_fits(reading *file, grid body);

/* As matrix_fits, for a matrix with its labels in another column, or with totals. */
bool matrix_fits_with_more_columns(reading *file, grid all);

/* Returns whether a label is that of a row or column of totals. */
bool matrix_is_total(span label);

/* Returns whether a cell can stand in a matrix; and whether it is no number other than 0 and 1. */
bool matrix_is_value(span text);
bool matrix_is_binary(span text);

/* Returns whether every row begins as "a:" does. */
bool adjlist_has_colons(grid body);

konect_kind konect_kind_of(const survey *words);

/* Fails the run as DIA_AMBIGUOUS at a row. `readings` names each, with its parameter. Returns
 * false. */
bool table_ask(reading *file, const cell_row *cells, const char *readings);

/* ---- Parsing ---- */

/* Opens a reader of the layout's rows, from its first line. Whether or not this fails, cells_close
 * frees it. */
dia_status table_open(reading *file, cell_reader *reader, size_t block_size);

/* Notes the comments that stood among the rows, if there were any. */
void table_note_comments(reading *file, uint64_t count, uint64_t first_line);

/* Notes which columns held the ends, and that the others were ignored. */
void table_note_ignored_columns(reading *file);

/* Notes that the file may be cut off, if a comment declares more edges than it lists. */
void table_note_shortfall(reading *file, uint64_t declared, uint64_t listed);

/* Adds the edge between a row and a column of a bipartite table, named as "r1" and "c1". If one
 * label is empty, it adds the other as a vertex. */
bool table_add_crossing(reading *file, span row_label, span column_label);

/* Returns whether the file is for konect_parse: bipartite or dynamic, and not named an edge list.
 */
bool konect_is_special(const reading *file);
format_parser konect_parse;

#endif
