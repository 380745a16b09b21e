#include "api/row_text.h"

#include "base/array.h"

#include <stdio.h>

/* The names of a table come first, and then its values. */
static const char *const COLUMNS[ROW_TABLES][ROW_MAX_NAMES + ROW_MAX_VALUES] = {
    [ROWS_WITNESSES] = {"a", "b", "c", "d", "edges"},
    [ROWS_VERTICES] = {"vertex", "as_chord", "as_tip"},
    [ROWS_EDGES] = {"u", "v", "as_chord"},
};

/* The pairs of a witness, in the order of its value's bits. */
static const char *const PAIRS[] = {"ab", "ac", "ad", "bc", "bd", "cd"};

static bool is_edge(const named_row *witness, size_t pair)
{
    return witness->values[0] >> pair & 1;
}

static void print_total(buffer *out, dia_total total)
{
    char text[DIA_TOTAL_TEXT_SIZE];
    buffer_print(out, dia_total_text(total, text));
}

/* ---- JSON ---- */

static void print_string(buffer *out, const char *text)
{
    buffer_print(out, "\"");
    while (*text) {
        size_t plain = 0;
        while ((unsigned char)text[plain] >= ' ' && text[plain] != '"' && text[plain] != '\\')
            plain++;
        buffer_add(out, text, plain);
        text += plain;
        if (*text) {
            char escape[sizeof "\\u0000"];
            snprintf(escape, sizeof escape, "\\u%04X", (unsigned char)*text++);
            buffer_print(out, escape);
        }
    }
    buffer_print(out, "\"");
}

static void print_pairs(buffer *out, const named_row *witness, bool edges)
{
    const char *opening = "[";
    for (size_t pair = 0; pair < LENGTH(PAIRS); pair++) {
        if (is_edge(witness, pair) != edges)
            continue;
        buffer_print(out, opening);
        print_string(out, witness->names[PAIRS[pair][0] - 'a']);
        buffer_print(out, ",");
        print_string(out, witness->names[PAIRS[pair][1] - 'a']);
        buffer_print(out, "]");
        opening = ",[";
    }
}

static void print_witness(buffer *out, const named_row *witness)
{
    for (size_t i = 0; i < 4; i++) {
        buffer_print(out, i == 0 ? "{\"vertices\":[" : ",");
        print_string(out, witness->names[i]);
    }
    buffer_print(out, "],\"edges\":[");
    print_pairs(out, witness, true);
    buffer_print(out, "],\"missing\":[");
    print_pairs(out, witness, false);
    buffer_print(out, "]}");
}

void print_json_row(buffer *out, const named_row *row)
{
    if (row->table == ROWS_WITNESSES) {
        print_witness(out, row);
        return;
    }
    row_shape shape = row_shape_of(row->table);
    for (size_t i = 0; i < shape.names + shape.values; i++) {
        char total[DIA_TOTAL_TEXT_SIZE];
        buffer_print(out, i == 0 ? "{" : ",");
        print_string(out, COLUMNS[row->table][i]);
        buffer_print(out, ":");
        print_string(out, i < shape.names ? row->names[i]
                                          : dia_total_text(row->values[i - shape.names], total));
    }
    buffer_print(out, "}");
}

void print_ndjson_row(buffer *out, const named_row *row)
{
    print_json_row(out, row);
    buffer_print(out, "\n");
}

/* ---- CSV ---- */

/* An apostrophe keeps a spreadsheet from taking a name for a formula. A name that begins with one
 * gets another, so that dropping the first always gives the name back. */
static void print_cell(buffer *out, const char *name)
{
    buffer_print(out, name[0] && strchr("=+-@\t\r'", name[0]) ? "\"'" : "\"");
    for (const char *quote; (quote = strchr(name, '"')); name = quote + 1) {
        buffer_add(out, name, (size_t)(quote - name));
        buffer_print(out, "\"\"");
    }
    buffer_print(out, name);
    buffer_print(out, "\"");
}

static void print_edge_letters(buffer *out, const named_row *witness)
{
    const char *separator = "";
    for (size_t pair = 0; pair < LENGTH(PAIRS); pair++) {
        if (is_edge(witness, pair)) {
            buffer_print(out, separator);
            buffer_print(out, PAIRS[pair]);
            separator = " ";
        }
    }
}

void print_csv_row(buffer *out, const named_row *row)
{
    row_shape shape = row_shape_of(row->table);
    for (size_t i = 0; i < shape.names + shape.values; i++) {
        if (i > 0)
            buffer_print(out, ",");
        if (i < shape.names)
            print_cell(out, row->names[i]);
        else if (row->table == ROWS_WITNESSES)
            print_edge_letters(out, row);
        else
            print_total(out, row->values[i - shape.names]);
    }
    buffer_print(out, "\r\n");
}

void print_csv_header(buffer *out, row_table table)
{
    for (size_t i = 0; COLUMNS[table][i]; i++) {
        buffer_print(out, i == 0 ? "\xEF\xBB\xBF" : ",");
        buffer_print(out, COLUMNS[table][i]);
    }
    buffer_print(out, "\r\n");
}
