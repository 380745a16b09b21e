/* Matrix Market: a banner, comments, a line of sizes, and then entries "row column [value]", or all
 * the values column by column. A square matrix is a graph on 1 to n, and any other joins its rows
 * to its columns. Network Repository's files leave out parts of the banner and of the sizes. */
#include "read/size_line.h"

#define BANNER_WORD "MatrixMarket"

typedef enum { GENERAL, SYMMETRIC, SKEW } symmetry;

typedef struct {
    range ids;
    bool has_banner, dense, two_parts; /* a complex value has two parts */
    symmetry kind;
    bool sized;
    uint64_t rows, columns, declared; /* that many entries */
    uint64_t found;
    size_t values; /* on the line of each entry */
    uint64_t zeros, first_zero_line;
} matrix;

static bool is_bipartite(const matrix *table)
{
    return table->rows != table->columns;
}

/* ---- Sniffing ---- */

/* Returns what follows the banner's first word, or NULL if the line is no banner. */
static const char *after_banner(const char *line)
{
    size_t marks = strspn(line, "%");
    const char *cursor = line + marks;
    span word = next_field(&cursor, &(bool){true});
    if (marks == 0 || !token_begins(word, BANNER_WORD))
        return NULL;
    bool prose = word.text > line + marks && !token_is(row_split(cursor).fields[0], "matrix");
    return prose ? NULL : word.text + strlen(BANNER_WORD);
}

/* Without a banner, "n n m" above m pairs is plainly not one of them. */
bool mtx_sniff(const sample *start, reading *file)
{
    if (after_banner(start->head.text))
        return true;
    uint64_t sizes[MOST_SIZES];
    if (size_line_of(start, file, sizes) != 3 || size_line_mark(start->rows[0].line) ||
        sizes[0] != sizes[1])
        return false;
    sized_rows rows = size_line_test(file, sizes[0], sizes[1], sizes[2]);
    return rows.fit && !rows.weighted && !rows.zero && rows.count > 0 && rows.count == sizes[2];
}

/* ---- The banner and the sizes ---- */

static bool take_banner_word(matrix *table, span word)
{
    static const char *const PLAIN[] = {"matrix", "coordinate", "general",          "pattern",
                                        "real",   "double",     "unsigned-integer", "integer"};
    for (size_t i = 0; i < sizeof PLAIN / sizeof *PLAIN; i++) {
        if (token_is(word, PLAIN[i]))
            return true;
    }
    if (token_is(word, "array"))
        table->dense = true;
    else if (token_is(word, "complex"))
        table->two_parts = true;
    else if (token_is(word, "symmetric") || token_is(word, "hermitian"))
        table->kind = SYMMETRIC;
    else if (token_is(word, "skew-symmetric"))
        table->kind = SKEW;
    else if (!token_is(word, "asymmetric") && !token_is(word, "unsymmetric"))
        return range_fail(&table->ids,
                          "\"%.*s\" does not belong in the banner of a matrix. Write one such as "
                          "\"%%%%MatrixMarket matrix coordinate pattern symmetric\".",
                          QUOTED(word));
    return true;
}

/* Takes the banner and the comments, and stops in the first row. Writes the last comment that is
 * made of three integers, if any. */
static bool take_preamble(matrix *table, uint64_t commented[3])
{
    range *ids = &table->ids;
    while (range_next_line(ids)) {
        if (!range_has_field(ids))
            continue;
        if (*ids->at != '%' && *ids->at != '#')
            return true;
        const char *words = table->has_banner ? NULL : after_banner(ids->at);
        table->has_banner |= words != NULL;
        ids->at = words ? words : ids->at + strspn(ids->at, "%#");
        while (words && range_has_field(ids)) {
            if (!take_banner_word(table, range_field(ids)))
                return false;
        }
        uint64_t sizes[3];
        if (range_integers(ids, sizes, 3) == 3)
            memcpy(commented, sizes, sizeof sizes);
    }
    run_fail_at(ids->file->run, DIA_BAD_INPUT, ids->number,
                "The file ends before its line of sizes. " CUT_OFF_ADVICE);
    return false;
}

static bool declare(matrix *table, uint64_t rows, uint64_t columns, uint64_t entries)
{
    table->sized = true;
    table->rows = rows;
    table->columns = columns;
    table->declared = entries;
    if (is_bipartite(table) && table->kind != GENERAL)
        return range_fail(&table->ids, "A symmetric matrix must be square. Correct the sizes, or "
                                       "write \"general\" in the banner.");
    uint64_t most = (uint64_t)DIA_MAX_VERTICES + 1;
    uint64_t vertices = rows < most && is_bipartite(table) ? rows + columns : rows;
    return range_declare(&table->ids, vertices, entries);
}

/* Goes back to the start, and takes lines until the next is the one with this number. */
static bool return_to(range *ids, uint64_t number)
{
    range_close(ids);
    bool going = range_open(ids);
    for (ids->number = 0; going && ids->number + 1 < number;)
        going = range_next_line(ids);
    return going;
}

/* Returns whether the first row is "n n" or "n m", and writes how many entries are due. Sizes with
 * too few rows under them are still sizes, of a file that is cut off. */
static bool is_pair_of_sizes(reading *file, const uint64_t pair[2], uint64_t *entries)
{
    bool square = pair[0] == pair[1];
    sized_rows rows = size_line_test(file, pair[0], pair[0], square ? EDGES_UNDECLARED : pair[1]);
    *entries = square && rows.count > 0 ? rows.count : pair[1];
    return rows.fit && (rows.count == *entries || (rows.count < *entries && !rows.names_count));
}

/* The first row is not three sizes. They may stand in a comment, as "n n m" or KONECT's "m n n".
 * Or the row may be "n m", or already an entry. */
static bool take_loose_sizes(matrix *table, const uint64_t *pair, const uint64_t commented[3])
{
    range *ids = &table->ids;
    uint64_t line = ids->number, n = commented[1];
    if (n > 0 && (commented[0] == n || commented[2] == n)) {
        reading_note(ids->file, "The sizes of the matrix were taken from a comment.");
        return declare(table, n, n, commented[commented[0] == n ? 2 : 0]) && return_to(ids, line);
    }
    uint64_t entries;
    if (pair && is_pair_of_sizes(ids->file, pair, &entries)) {
        reading_note(ids->file, "Line %" PRIu64 " has two numbers, and was read as the sizes.",
                     line);
        return declare(table, pair[0], pair[0], entries) && return_to(ids, line + 1);
    }
    reading_note(ids->file, "The file has no line of sizes. Every line was read as an edge, and "
                            "it could not be checked that none is missing.");
    return return_to(ids, line);
}

static bool take_sizes(matrix *table, const uint64_t commented[3])
{
    uint64_t sizes[3];
    size_t count = range_integers(&table->ids, sizes, 3);
    if (table->dense && count != 2)
        return range_fail(&table->ids, "An array's sizes are \"ROWS COLUMNS\". Correct the line.");
    if (table->dense)
        return declare(table, sizes[0], sizes[1], EDGES_UNDECLARED);
    if (count == 3)
        return declare(table, sizes[0], sizes[1], sizes[2]);
    return take_loose_sizes(table, count == 2 ? sizes : NULL, commented);
}

/* ---- The entries ---- */

static bool add_entry(matrix *table, uint64_t i, uint64_t j)
{
    uint64_t v = is_bipartite(table) ? table->rows + j : j;
    return range_add_edge(&table->ids, (dia_vertex)i, (dia_vertex)v);
}

/* Takes a value of `parts` numbers, and says whether it is zero. A stored NaN is not. */
static bool take_value(matrix *table, size_t parts, bool *zero)
{
    range *ids = &table->ids;
    *zero = parts > 0;
    for (size_t i = 0; i < parts; i++) {
        const char *start = ids->at;
        value_kind value = range_value(ids);
        if (value == VALUE_INVALID &&
            (table->dense || !token_is(row_split(start).fields[0], "nan")))
            return range_fail(ids,
                              "A value is missing or not a number. Correct it. " CUT_OFF_ADVICE);
        *zero &= value == VALUE_ZERO;
    }
    return true;
}

/* Banners are often wrong about the values, so the first entry tells whether there are any. */
static size_t count_values(const matrix *table)
{
    size_t columns = row_split(table->ids.at).columns;
    return columns <= 2 ? 0 : 1 + (size_t)table->two_parts;
}

static bool take_ends(matrix *table, dia_vertex *i, dia_vertex *j, span *names)
{
    range *ids = &table->ids;
    if (table->sized)
        return range_vertex(ids, table->rows, i) && range_vertex(ids, table->columns, j);
    uint64_t id;
    names[0] = range_field(ids);
    names[1] = range_field(ids);
    return (token_integer(names[0], &id) && token_integer(names[1], &id)) ||
           range_fail(ids, "This is neither \"ROWS COLUMNS ENTRIES\" nor an entry. Correct it.");
}

static bool take_entry(matrix *table)
{
    range *ids = &table->ids;
    if (table->found++ == 0)
        table->values = count_values(table);
    dia_vertex i = 0, j = 1;
    span names[2] = {{0}};
    bool zero;
    if (!take_ends(table, &i, &j, names) || !take_value(table, table->values, &zero))
        return false;
    if (table->values == 0 && range_has_field(ids) && *ids->at != '#')
        return range_fail(ids, "This entry has a value, and the first has none. Write them alike.");
    if (zero && (i != j || is_bipartite(table)) && table->zeros++ == 0)
        table->first_zero_line = ids->number;
    builder *build = &ids->file->build;
    if (zero && ids->file->options.keep_zeros != CHOICE_YES)
        return table->sized ||
               (builder_add_vertex(build, names[0]) && builder_add_vertex(build, names[1]));
    return table->sized ? add_entry(table, i, j) : builder_add_edge(build, names[0], names[1]);
}

static bool take_entries(matrix *table)
{
    range *ids = &table->ids;
    while (range_next_row(ids)) {
        if (!take_entry(table))
            return false;
    }
    if (table->sized && table->found != table->declared)
        return range_fail_count(ids, "entries", table->declared, table->found);
    if (table->zeros > 0 && ids->file->options.keep_zeros == CHOICE_OPEN)
        run_fail_at(ids->file->run, DIA_AMBIGUOUS, table->first_zero_line,
                    "The matrix stores entries whose value is zero: %" PRIu64
                    " in all, from line %" PRIu64
                    ". If they are edges, add zeros=keep. If not, add zeros=drop.",
                    table->zeros, table->first_zero_line);
    return run_status(ids->file->run) == DIA_OK;
}

/* Symmetric arrays store each column from the diagonal on, and skew ones from below it. */
static uint64_t first_row_of(const matrix *table, uint64_t column)
{
    return table->kind == GENERAL ? 0 : column + (table->kind == SKEW);
}

static uint64_t count_cells(const matrix *table)
{
    uint64_t n = table->rows;
    if (table->kind == GENERAL)
        return n * table->columns;
    return table->kind == SKEW ? n * (n - 1) / 2 : n * (n + 1) / 2;
}

/* SciPy writes the diagonal of some skew arrays too, which only the number of values shows. */
static bool settle_diagonal(matrix *table)
{
    range *ids = &table->ids;
    uint64_t fields = 0;
    while (range_next_row(ids)) {
        while (range_field(ids).length > 0)
            fields++;
    }
    if (fields == (count_cells(table) + table->rows) << table->two_parts)
        table->kind = SYMMETRIC;
    return return_to(ids, ids->declared_at + 1);
}

static bool take_array(matrix *table)
{
    if (table->kind == SKEW && !settle_diagonal(table))
        return false;
    range *ids = &table->ids;
    bool keep_zeros = ids->file->options.keep_zeros == CHOICE_YES, zero;
    uint64_t i = first_row_of(table, 0), j = 0, cells = count_cells(table);
    table->values = 1 + (size_t)table->two_parts;
    while (range_next_row(ids)) {
        while (range_has_field(ids)) {
            if (table->found++ == cells)
                return range_fail_count(ids, "values", cells, table->found);
            if (!take_value(table, table->values, &zero) ||
                ((!zero || keep_zeros) && !add_entry(table, i, j)))
                return false;
            table->zeros += zero && (i != j || is_bipartite(table));
            if (++i == table->rows)
                i = first_row_of(table, ++j);
        }
    }
    ids->mentions = 2 * table->found;
    return table->found == cells || range_fail_count(ids, "values", cells, table->found);
}

/* ---- The graph ---- */

static bool name_vertices(matrix *table)
{
    name_list *names = &table->ids.file->build.names;
    if (!is_bipartite(table))
        return range_name_by_numbers(&table->ids, 1);
    return range_check_mentions(&table->ids) &&
           name_list_add_numbers(names, 'r', 1, (uint32_t)table->rows) == DIA_OK &&
           name_list_add_numbers(names, 'c', 1, (uint32_t)table->columns) == DIA_OK;
}

static void add_notes(const matrix *table)
{
    reading *file = table->ids.file;
    if (!table->has_banner && table->sized)
        reading_note(file, "The file has no banner, and was read as the entries of a matrix.");
    if (is_bipartite(table))
        reading_note(
            file,
            "The matrix is not square, and was read as a bipartite graph of the rows r1 to "
            "r%" PRIu64 " and the columns c1 to c%" PRIu64 ". That has no diamonds.",
            table->rows, table->columns);
    else if (table->kind == GENERAL)
        reading_note(file, DIRECTIONS_NOTE);
    if (table->values > 0)
        reading_note(file, "Values were ignored, except in whether they are zero.");
    if (table->zeros > 0)
        reading_note(file, "Entries whose value is zero were %s as edges: %" PRIu64 " in all.",
                     file->options.keep_zeros == CHOICE_YES ? "read" : "not read", table->zeros);
    if (table->dense && !is_bipartite(table) && table->rows > 3 &&
        table->zeros < table->found / 20 + 1)
        reading_note(file, "Nearly every value is non-zero, so the graph is complete or nearly so. "
                           "If they are distances or correlations, apply a threshold first.");
}

dia_status mtx_parse(reading *file)
{
    matrix table = {.ids = {.file = file}};
    uint64_t commented[3] = {0};
    if (range_open(&table.ids) && take_preamble(&table, commented) &&
        take_sizes(&table, commented) &&
        (table.dense ? take_array(&table) : take_entries(&table)) && name_vertices(&table))
        add_notes(&table);
    return range_close(&table.ids);
}
