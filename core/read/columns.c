/* Which columns of a table hold the ends of its edges. */
#include "read/table.h"

/* ---- A header that is one cell short ---- */

static bool is_short(const heading *top)
{
    return top->names && top->names->count + 1 == grid_filled_width(top->body) &&
           grid_is_steady(top->body);
}

/* R writes the names of rows without a heading, and people add weights without one. */
static bool has_row_names(const heading *top)
{
    grid body = top->body;
    if (column_distinct(body, 0) < body.count)
        return false;
    size_t last = top->names->count;
    return (top->names->cells[0].quoted && body.rows[0].cells[0].quoted) ||
           (column_counts_up(body, 0) &&
            (!column_is_numeric(body, last) || !column_is_numeric(body, 1) ||
             (body.count >= FEWEST_COUNTED_ROWS && !column_has_fraction(body, last))));
}

static bool may_have_row_names(const heading *top)
{
    return column_is_numeric(top->body, 0) && column_distinct(top->body, 0) == top->body.count;
}

/* ---- The user's choice ---- */

static size_t chosen_column(reading *file, const heading *top, const char *name, size_t shift)
{
    uint64_t number = 0;
    if (token_integer((span){name, strlen(name)}, &number) && number >= 1 &&
        number <= file->table.width)
        return number - 1;
    size_t column = top->names ? header_column(top->names, name) : NO_COLUMN;
    if (column != NO_COLUMN)
        return column + shift;
    const cell_row *first = top->names ? top->names : top->body.rows;
    run_fail_at(file->run, DIA_BAD_INPUT, first->line,
                "The table has no column \"%.*s\": it begins \"%.*s\". In columns, give two of its "
                "headings, or two numbers from 1 to %zu.",
                QUOTED_BYTES, name, QUOTED(first->text), file->table.width);
    return NO_COLUMN;
}

static void take_chosen(reading *file, const heading *top, size_t shift)
{
    size_t *ends = file->table.ends;
    for (size_t end = 0; end < 2; end++)
        ends[end] = chosen_column(file, top, file->options.columns[end], shift);
    if (ends[0] == ends[1])
        run_fail(file->run, DIA_INVALID, "The option columns names one column twice. Name two.");
}

/* ---- Without a known pair of headings ---- */

static bool is_node_table(const cell_row *names, size_t first)
{
    static const char *const KEYS[] = {"id", "name", "node", "suid"};
    static const char *const TRAITS[] = {"label", "name", "group", "shared name", "degree"};
    bool keyed = false;
    for (size_t i = 0; i < sizeof KEYS / sizeof *KEYS; i++)
        keyed |= token_is(cell_at(names, first), KEYS[i]);
    for (size_t i = 0; keyed && i < sizeof TRAITS / sizeof *TRAITS; i++) {
        size_t column = header_column(names, TRAITS[i]);
        if (column != NO_COLUMN && column != first)
            return true;
    }
    return false;
}

static void guess(reading *file, const heading *top, size_t shift)
{
    const cell_row *names = top->names;
    bool index = names && names->filled > 2 &&
                 (cell_at(names, 0).length == 0 || token_is(cell_at(names, 0), "Unnamed: 0"));
    size_t first = shift > 0 || index;
    file->table.ends[0] = first;
    file->table.ends[1] = first + 1;
    if (names && is_node_table(names, index)) {
        run_fail_at(file->run, DIA_BAD_INPUT, names->line,
                    "The file is a node table, which lists vertices and no edges: \"%.*s\". Send "
                    "the edge table. If two of these columns are ends, name them in columns.",
                    QUOTED(names->text));
        return;
    }
    if (file->table.kind != TABLE_EDGELIST && grid_filled_width(top->body) >= 2)
        doubts_raise(file, top, first);
}

/* ---- The weight ---- */

static void choose_weight(reading *file, const heading *top, size_t shift)
{
    table_layout *layout = &file->table;
    if (file->options.keep_zeros == CHOICE_YES)
        return;
    /* R lists every pair of a cross table, with its "Freq". */
    static const char *const WEIGHTS[] = {"weight", "value", "freq"};
    size_t column = NO_COLUMN;
    for (size_t i = 0; top->names && column == NO_COLUMN && i < sizeof WEIGHTS / sizeof *WEIGHTS;
         i++)
        column = header_column(top->names, WEIGHTS[i]);
    if (column != NO_COLUMN && column + shift != layout->ends[0] &&
        column + shift != layout->ends[1]) {
        layout->weight = column + shift;
    } else if (file->options.keep_zeros == CHOICE_NO) {
        column = (layout->ends[0] > layout->ends[1] ? layout->ends[0] : layout->ends[1]) + 1;
        while (column < layout->width && !column_is_numeric(top->body, column))
            column++;
        if (column < layout->width)
            layout->weight = column;
        else
            run_fail(file->run, DIA_BAD_INPUT,
                     "The table has no column of weights after its ends, so zeros=drop does not "
                     "apply. Leave it out, or head a column \"weight\".");
    }
}

dia_status columns_choose(reading *file, const heading *top)
{
    table_layout *layout = &file->table;
    size_t shift = is_short(top) && has_row_names(top);
    layout->width = top->names ? top->names->count + is_short(top) : grid_width(top->body);
    if (file->options.columns[0]) {
        take_chosen(file, top, shift);
    } else if (is_short(top) && !shift && may_have_row_names(top)) {
        table_ask(file, top->names,
                  "The header is one cell short. If the rows start with their own numbers, as R "
                  "writes them, add columns=2,3. If they start with the ends, add columns=1,2.");
    } else if (top->names && header_names_ends(top->names, layout->ends)) {
        layout->ends[0] += shift;
        layout->ends[1] += shift;
    } else if (top->names && cytoscape_columns(top->names, top->body, layout->ends)) {
        layout->joined = true;
    } else {
        guess(file, top, shift);
    }
    if (run_status(file->run) == DIA_OK)
        choose_weight(file, top, shift);
    return run_status(file->run);
}
