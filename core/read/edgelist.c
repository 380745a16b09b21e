/* Edge lists as SNAP and KONECT publish them: two names on each line, and perhaps more columns. */
#include "read/pieces.h"
#include "read/table.h"

typedef struct {
    reading *file;
    lines text;
    uint64_t declared_edges; /* by a comment such as "# Nodes: 4 Edges: 5", or 0 */
    size_t columns;          /* on the first line that holds an edge */
    bool any_columns;        /* later lines may have more or fewer */
    line_tally seen;         /* from that line on */
} parser;

/* ---- Judging a row ---- */

static bool columns_fit(const parser *list, size_t columns)
{
    return columns >= 2 && (columns == list->columns || list->any_columns);
}

/* The first rows had no quotes, or else the file would be read cell by cell. */
static inline bool has_quotes(const parser *list, span u, span v)
{
    return (*u.text == '"' || *v.text == '"') && !list->file->format_named;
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
                    "with a space or tab between them. If a name alone is a vertex, add "
                    "format=adjlist.",
                    number, QUOTED(split.line));
    else if (has_quotes(list, split.fields[0], split.fields[1]))
        run_fail_at(run, DIA_AMBIGUOUS, number,
                    "Line %" PRIu64 " has quotes, and the first lines have none: \"%.*s\". If they "
                    "enclose a name, add delimiter=space. " AS_EDGELIST_ADVICE,
                    number, QUOTED(split.line));
    else
        run_fail_at(run, DIA_AMBIGUOUS, number,
                    "Line %" PRIu64 " has %zu columns, and the lines before it have %zu: \"%.*s\". "
                    "If a vertex is followed by all its neighbours, add format=adjlist. If names "
                    "hold spaces, and tabs part them, add delimiter=tab. " AS_EDGELIST_ADVICE,
                    number, split.columns, list->columns, QUOTED(split.line));
}

/* ---- Up to the first edge ---- */

static void take_declaration(parser *list, span comment)
{
    static const char LABEL[] = " Edges:";
    if (list->file->table.konect && list->text.number == 2) {
        row sizes = row_split(comment.text + 1);
        if (sizes.columns == 3)
            token_integer(sizes.fields[0], &list->declared_edges);
    }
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

static const char *split_piece(const void *context, span text, edge_batch *batch, line_tally *tally)
{
    const parser *list = context;
    line_tally seen = {0};
    const char *at = text.text, *stop = at + text.length;
    for (; at < stop; seen.lines++) {
        row split = row_split(at);
        span u = split.fields[0], v = split.fields[1];
        if (row_is_comment(&split)) {
            if (seen.comments++ == 0)
                seen.first_comment = seen.lines + 1;
        } else if (split.columns > 0) {
            bool surely_names = split.plain && split.line.length <= DIA_MAX_NAME_BYTES;
            if (!columns_fit(list, split.columns) || (!surely_names && names_fault(u, v)) ||
                has_quotes(list, u, v) || !edge_batch_add(batch, u, v))
                break;
            seen.edges++;
            seen.more_columns |= split.columns > 2 || split.tail == '{';
        }
        at += split.line.length + 1;
    }
    *tally = seen;
    return at;
}

static void add_notes(const parser *list)
{
    reading *file = list->file;
    if (list->seen.more_columns)
        table_note_ignored_columns(file);
    table_note_comments(file, list->seen.comments, list->seen.first_comment);
    table_note_shortfall(file, list->declared_edges, list->seen.edges);
    if (file->table.konect == KONECT_BIPARTITE)
        reading_note(file, "The first line says that each column is numbered by itself, but the "
                           "same number was taken as the same vertex. Leave out format to keep "
                           "the two sides apart.");
}

dia_status edgelist_parse(reading *file)
{
    if (table_find_layout(file, TABLE_EDGELIST) != DIA_OK)
        return run_status(file->run);
    if (konect_is_special(file))
        return konect_parse(file);
    if (!file->table.words)
        return csv_parse(file);
    parser list = {.file = file, .any_columns = file->format_named || file->table.konect};
    if (lines_open(&list.text, &file->input, pieces_block_size(&file->input)) == DIA_OK &&
        find_first_row(&list) == DIA_OK) {
        if (pieces_take(file, &list.text, split_piece, &list, &list.seen))
            fail_line(&list, list.text.next);
        add_notes(&list);
    }
    lines_close(&list.text);
    return run_status(file->run);
}
