/* Edge lists as SNAP publishes them: two names on each line, and perhaps more columns. Each block
 * of text is cut into pieces, which the run's threads split at once. A piece only notes where it
 * met a fault, and the pieces are joined in order, so no result depends on the threads. */
#include "read/format.h"
#include "read/lookalike.h"
#include "run/memory.h"
#include "run/parallel.h"

#include <inttypes.h>

#define PIECE_BYTES SOURCE_BLOCK
#define MOST_PIECES 64
#define MOST_COLUMNS 256 /* more are the row of a matrix */

/* What some lines held. */
typedef struct {
    uint64_t lines, edges;
    uint64_t comments, first_comment; /* that one's line, counted within these lines */
    bool more_columns;
} tally;

typedef struct {
    span text;
    edge_batch batch;
    tally seen;
    const char *faulty_line; /* the one after those seen, or NULL */
} piece;

typedef struct {
    reading *file;
    lines text;
    uint64_t declared_edges; /* by a comment such as "# Nodes: 4 Edges: 5", or 0 */
    size_t columns;          /* on the first line that holds an edge */
    tally seen;              /* from that line on */
    piece *pieces;
    size_t piece_count;
} parser;

bool edgelist_sniff(const sample *start, reading *file)
{
    return lookalike_refuse(start, &file->input) == DIA_OK;
}

/* ---- Judging a row ---- */

static bool columns_fit(const parser *list, size_t columns)
{
    return columns >= 2 && (columns == list->columns || list->file->format_named);
}

static const char *names_fault(span u, span v)
{
    const char *fault = token_bare_name_fault(u);
    return fault ? fault : token_bare_name_fault(v);
}

/* Fails the run for the line that begins at `start`, which is the next. */
static void fail_line(const parser *list, const char *start)
{
    dia_run *run = list->file->run;
    uint64_t number = list->text.number + 1;
    row split = row_split(start);
    const char *fault = split.columns < 2 ? token_bare_name_fault(split.fields[0])
                                          : names_fault(split.fields[0], split.fields[1]);
    if (fault)
        run_fail_at(run, DIA_BAD_INPUT, number, "Line %" PRIu64 ": %s", number, fault);
    else if (split.columns < 2)
        run_fail_at(run, DIA_BAD_INPUT, number,
                    "Line %" PRIu64 " has only one name: \"%.*s\". Write two names on each line, "
                    "with a space or tab between them, or start the line with #.",
                    number, QUOTED(split.line));
    else
        run_fail_at(run, DIA_AMBIGUOUS, number,
                    "Line %" PRIu64 " has %zu columns, and the lines before it have %zu: \"%.*s\". "
                    "This may be an adjacency list, a title or header, or names that hold spaces. "
                    "Write one edge on each line, or send JSON. " AS_EDGELIST_ADVICE,
                    number, split.columns, list->columns, QUOTED(split.line));
}

/* ---- Up to the first edge ---- */

static void take_declaration(parser *list, span comment)
{
    static const char LABEL[] = " Edges:";
    const char *cursor = memmem(comment.text, comment.length, LABEL, strlen(LABEL));
    if (cursor && token_begins(comment, "# Nodes:")) {
        cursor += strlen(LABEL);
        token_integer(next_field(&cursor, &(bool){true}), &list->declared_edges);
    }
}

static bool is_one_unended_line(const parser *list)
{
    return list->text.last_unended && list->text.number == 1;
}

static dia_status check_first_row(const parser *list, const row *first)
{
    dia_run *run = list->file->run;
    if (is_one_unended_line(list) && (first->columns != 2 || first->tail))
        return run_fail_at(run, DIA_BAD_INPUT, 1,
                           "The file is a single line with no line end, and not a pair of names: "
                           "\"%.*s\". Write one edge on each line, and end it. " DATA_BINARY_ADVICE,
                           QUOTED(first->line));
    if (first->columns > MOST_COLUMNS && !list->file->format_named)
        return run_fail_at(run, DIA_AMBIGUOUS, list->text.number,
                           "The first row has %zu columns, and so may be that of a matrix. Write "
                           "one edge on each line, or send JSON. " AS_EDGELIST_ADVICE,
                           first->columns);
    return DIA_OK;
}

/* Passes the opening comments, and stops before the first row. */
static dia_status find_first_row(parser *list)
{
    for (span line; lines_next(&list->text, &line);) {
        row split = row_split(line.text);
        if (row_is_comment(&split)) {
            take_declaration(list, line);
        } else if (split.columns > 0) {
            dia_status status = check_first_row(list, &split);
            list->columns = split.columns;
            lines_put_back(&list->text, line);
            return status;
        }
    }
    return run_fail(list->file->run, DIA_BAD_INPUT, "%s",
                    is_one_unended_line(list)
                        ? "The file is a single line with no edge. " DATA_BINARY_ADVICE
                        : "The file is empty, or holds only comments. Send one edge on each line, "
                          "or {\"edges\": []} for a graph without edges.");
}

/* ---- The edges ---- */

static void split_piece(void *context, unsigned worker, size_t index, size_t end)
{
    (void)worker;
    (void)end;
    const parser *list = context;
    piece *part = &list->pieces[index];
    tally seen = {0};
    const char *at = part->text.text, *stop = at + part->text.length;
    for (; at < stop; seen.lines++) {
        row split = row_split(at);
        span u = split.fields[0], v = split.fields[1];
        if (row_is_comment(&split)) {
            if (seen.comments++ == 0)
                seen.first_comment = seen.lines + 1;
        } else if (split.columns > 0) {
            bool surely_names = split.plain && split.line.length <= DIA_MAX_NAME_BYTES;
            if (!columns_fit(list, split.columns) || (!surely_names && names_fault(u, v)) ||
                !edge_batch_add(&part->batch, u, v))
                break;
            seen.edges++;
            seen.more_columns |= split.columns > 2 || split.tail == '{';
        }
        at += split.line.length + 1;
    }
    edge_batch_settle(&part->batch);
    part->seen = seen;
    part->faulty_line = at < stop ? at : NULL;
}

static void join_piece(parser *list, piece *part)
{
    if (list->seen.comments == 0)
        list->seen.first_comment = list->text.number + part->seen.first_comment;
    list->seen.comments += part->seen.comments;
    list->seen.edges += part->seen.edges;
    list->seen.more_columns |= part->seen.more_columns;
    list->text.number += part->seen.lines;
    if (part->faulty_line)
        fail_line(list, part->faulty_line);
    builder_add_batch(&list->file->build, &part->batch);
}

/* Takes as many buffered lines as the pieces hold, and returns whether there were any. */
static bool take_pieces(parser *list)
{
    dia_run *run = list->file->run;
    size_t count = 0;
    for (; count < list->piece_count; count++) {
        list->pieces[count].text = lines_take_many(&list->text, PIECE_BYTES);
        if (list->pieces[count].text.length == 0)
            break;
    }
    parallel_for(run, count, 1, split_piece, list);
    for (size_t i = 0; i < count && run_status(run) == DIA_OK; i++)
        join_piece(list, &list->pieces[i]);
    return count > 0;
}

static void take_edges(parser *list)
{
    dia_run *run = list->file->run;
    list->pieces = memory_new(run, list->piece_count, sizeof *list->pieces);
    if (!list->pieces)
        return;
    for (size_t i = 0; i < list->piece_count; i++)
        edge_batch_open(&list->pieces[i].batch, &list->file->build);
    for (bool more = true; more && run_status(run) == DIA_OK;)
        more = take_pieces(list) || lines_fill(&list->text);
    for (size_t i = 0; i < list->piece_count; i++)
        edge_batch_close(&list->pieces[i].batch);
    memory_free(list->pieces);
}

static void add_notes(const parser *list)
{
    reading *file = list->file;
    if (list->seen.more_columns)
        reading_note(file, "Only the first two columns were read. The others, such as weights or "
                           "times, were ignored.");
    if (list->seen.comments > 0)
        reading_note(file,
                     "Lines among the edges that start with # or %% were taken as comments: "
                     "%" PRIu64 " in all, from line %" PRIu64
                     ". If they start with names, send JSON.",
                     list->seen.comments, list->seen.first_comment);
    /* Some files list each edge in both directions, and declare it once. */
    if (list->declared_edges > list->seen.edges)
        reading_note(file,
                     "A comment declares %" PRIu64 " edges, but the file lists %" PRIu64
                     ". It may be cut off.",
                     list->declared_edges, list->seen.edges);
}

/* Threads wait for each other after each block, so blocks are large where the file is. The first
 * block's names are all new, and one thread adds them, so a block is a small share of the file. */
static size_t choose_piece_count(const source *input)
{
    uint64_t count = source_size_guess(input) / (16 * PIECE_BYTES) + 1;
    return count < MOST_PIECES ? count : MOST_PIECES;
}

dia_status edgelist_parse(reading *file)
{
    parser list = {.file = file, .piece_count = choose_piece_count(&file->input)};
    if (lines_open(&list.text, &file->input, list.piece_count * PIECE_BYTES) == DIA_OK &&
        find_first_row(&list) == DIA_OK) {
        take_edges(&list);
        add_notes(&list);
    }
    lines_close(&list.text);
    return run_status(file->run);
}
