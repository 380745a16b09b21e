/* Edge lists as SNAP publishes them: two names on each line, and perhaps more columns. */
#include "read/format.h"
#include "read/lookalike.h"

#include <inttypes.h>

typedef struct {
    reading *file;
    lines text;
    uint64_t edges;
    uint64_t declared_edges; /* by a comment such as "# Nodes: 4 Edges: 5", or 0 */
    size_t columns;          /* on the first line that holds an edge */
    bool more_columns;
    uint64_t late_comments, first_late_comment; /* those after the first edge */
} parser;

bool edgelist_sniff(const sample *start, source *input)
{
    return lookalike_refuse(start, input) == DIA_OK;
}

static void take_comment(parser *list, span line)
{
    if (list->edges > 0) {
        if (list->late_comments++ == 0)
            list->first_late_comment = list->text.number;
        return;
    }
    static const char LABEL[] = " Edges:";
    const char *cursor = memmem(line.text, line.length, LABEL, strlen(LABEL));
    if (cursor && token_begins(line, "# Nodes:")) {
        cursor += strlen(LABEL);
        token_integer(next_field(&cursor, &(bool){true}), &list->declared_edges);
    }
}

static bool is_one_unended_line(const parser *list)
{
    return list->text.last_unended && list->text.number == 1;
}

/* Judges the first row, and any row that differs from it in its number of columns. */
static dia_status check_columns(parser *list, span line, const row *split)
{
    dia_run *run = list->file->run;
    uint64_t number = list->text.number;
    bool one_edge =
        split->columns == 2 || (split->columns == 3 && token_is_number(split->fields[2]));
    if (is_one_unended_line(list) && !one_edge)
        return run_fail_at(run, DIA_BAD_INPUT, number,
                           "The file is a single line with no line end, and not a pair of names: "
                           "\"%.*s\". Write one edge on each line. " DATA_BINARY_ADVICE,
                           QUOTED(line));
    if (split->columns < 2)
        return run_fail_at(run, DIA_BAD_INPUT, number,
                           "Line %" PRIu64 " has only one name: \"%.*s\". Write two names on each "
                           "line, with a space or tab between them, or start the line with #.",
                           number, QUOTED(line));
    if (list->edges == 0)
        list->columns = split->columns;
    else if (!list->file->format_named)
        return run_fail_at(run, DIA_AMBIGUOUS, number,
                           "Line %" PRIu64 " has %zu columns, and the lines before it have %zu: "
                           "\"%.*s\". This may be an adjacency list, or names that hold spaces. "
                           "Write one edge on each line, or send JSON. " AS_EDGELIST_ADVICE,
                           number, split->columns, list->columns, QUOTED(line));
    list->more_columns |= split->columns > 2;
    return DIA_OK;
}

/* Says what is wrong with a name, or returns NULL. Beside the faults of any name, there are
 * characters that cannot be seen, and would make two vertices out of one. */
static const char *name_fault(span name)
{
    const char *fault = token_name_fault(name);
    for (size_t i = 0; !fault && i < name.length; i++) {
        if ((unsigned char)name.text[i] < ' ')
            fault = "A vertex name holds a control character. Remove it, or send JSON.";
    }
    if (!fault && token_begins(name, BYTE_ORDER_MARK))
        fault = "A byte-order mark stands within the file, as when files are joined. Remove it.";
    return fault;
}

static dia_status check_names(const parser *list, const row *split)
{
    for (size_t end = 0; end < 2; end++) {
        const char *fault = name_fault(split->fields[end]);
        if (fault)
            return run_fail_at(list->file->run, DIA_BAD_INPUT, list->text.number,
                               "Line %" PRIu64 ": %s", list->text.number, fault);
    }
    return DIA_OK;
}

static bool take_line(parser *list, span line)
{
    row split = row_split(line);
    if (split.columns == 0)
        return true;
    if (row_is_comment(&split)) {
        take_comment(list, line);
        return true;
    }
    if ((!split.plain || line.length > DIA_MAX_NAME_BYTES) && check_names(list, &split) != DIA_OK)
        return false;
    if (split.columns != list->columns && check_columns(list, line, &split) != DIA_OK)
        return false;
    list->more_columns |= split.has_attributes;
    list->edges++;
    return builder_add_edge(&list->file->build, split.fields[0], split.fields[1]);
}

static void conclude(const parser *list)
{
    reading *file = list->file;
    if (list->edges == 0)
        run_fail(file->run, DIA_BAD_INPUT, "%s",
                 is_one_unended_line(list)
                     ? "The file is a single line with no edge. " DATA_BINARY_ADVICE
                     : "The file is empty, or holds only comments. Send one edge on each line, or "
                       "{\"edges\": []} for a graph without edges.");
    if (list->more_columns)
        reading_note(file, "Only the first two columns were read. The others, such as weights or "
                           "times, were ignored.");
    if (list->late_comments > 0)
        reading_note(
            file,
            "Lines among the edges that start with # or %% were taken as comments: %" PRIu64
            " in all, from line %" PRIu64 ". If they start with names, send JSON.",
            list->late_comments, list->first_late_comment);
    /* Some files list each edge in both directions, and declare it once. */
    if (list->declared_edges > list->edges)
        reading_note(file,
                     "A comment declares %" PRIu64 " edges, but the file lists %" PRIu64
                     ". It may be cut off.",
                     list->declared_edges, list->edges);
}

dia_status edgelist_parse(reading *file)
{
    parser list = {.file = file};
    bool going = lines_open(&list.text, &file->input) == DIA_OK;
    for (span line; going && lines_next(&list.text, &line);)
        going = take_line(&list, line);
    conclude(&list);
    lines_close(&list.text);
    return run_status(file->run);
}
