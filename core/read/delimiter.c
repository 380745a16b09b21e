/* Which character stands between the cells of a table. */
#include "read/table.h"

#define MOST_TITLES 8

/* An earlier one is less likely to stand within a name or a number, and so wins a tie. */
static const char DELIMITERS[] = "\t;,|";

const char *delimiter_name(char delimiter)
{
    switch (delimiter) {
    case '\t':
        return "tab";
    case BLANKS:
        return "space";
    case ',':
        return "comma";
    case ';':
        return "semicolon";
    default:
        return NULL;
    }
}

static const survey *ask(reading *file, const cell_row *cells, char one, char other)
{
    const char *first = delimiter_name(one), *second = delimiter_name(other);
    run_fail_at(file->run, DIA_AMBIGUOUS, cells->line,
                "The rows split in two ways, from line %" PRIu64
                ": \"%.*s\". Say what stands between the cells: add delimiter=%s or delimiter=%s.",
                cells->line, QUOTED(cells->text), first ? first : "|", second ? second : "|");
    return NULL;
}

/* ---- Whether a delimiter splits the rows ---- */

static bool may_split(const survey *words, char delimiter)
{
    for (size_t i = 0; i < words->all.count; i++) {
        const cell_row *cells = &words->rows[i];
        if (delimiter == '\t' && span_holds(cells->text, '\t'))
            return true;
        for (size_t column = 0; column < cells->count; column++) {
            const cell *word = &cells->cells[column];
            if (!word->quoted && span_holds(word->text, delimiter))
                return true;
        }
    }
    return words->broken;
}

static bool is_split(const cell_row *cells)
{
    return cells->filled > 1;
}

/* A single word may be a vertex without edges, and so says nothing against a delimiter. */
static bool is_split_otherwise(const cell_row *cells)
{
    span text = cell_at(cells, 0);
    return cells->count == 1 && (span_holds(text, ' ') || span_holds(text, '\t') ||
                                 span_holds(text, ',') || span_holds(text, ';'));
}

static grid below_titles(const survey *table)
{
    size_t titles = 0;
    while (titles < table->all.count && titles < MOST_TITLES && !is_split(&table->rows[titles]))
        titles++;
    return grid_from(table->all, titles);
}

static bool has_known_header(const survey *table)
{
    size_t ends[2];
    for (size_t i = 0; i < table->all.count && i < MOST_TITLES; i++) {
        if (header_names_ends(&table->rows[i], ends))
            return true;
    }
    return false;
}

static bool is_even(const survey *table)
{
    return !table->broken && table->all.count > 0 && grid_is_steady(table->all) &&
           table->rows[0].count > 1;
}

static bool splits_rows(const survey *table, const survey *words)
{
    grid body = below_titles(table);
    size_t split = grid_count(body, is_split), others = grid_count(body, is_split_otherwise);
    if (split == 0 || has_known_header(table))
        return split > 0;
    if (is_even(words) && split < words->all.count)
        return others == 0 && split > 1 && 2 * split > words->all.count;
    return split > others;
}

/* ---- Between blanks and another delimiter ---- */

static bool has_spaced_name(const cell_row *cells)
{
    return span_holds(cell_at(cells, 0), ' ') || span_holds(cell_at(cells, 1), ' ');
}

static bool has_no_spaced_cell(const cell_row *cells)
{
    for (size_t i = 0; i < cells->count; i++) {
        if (span_holds(cells->cells[i].text, ' '))
            return false;
    }
    return true;
}

static bool lacks_a_name(const cell_row *cells)
{
    return cell_at(cells, 0).length == 0 || cell_at(cells, 1).length == 0;
}

static bool has_comment_after_pair(const cell_row *words)
{
    return words->tail == '#' && words->count == 2;
}

static bool has_value_after_second_name(const cell_row *cells)
{
    span second = cell_at(cells, 1);
    const char *space = memrchr(second.text, ' ', second.length);
    return space && !span_holds(cell_at(cells, 0), ' ') &&
           cell_is_number(span_trimmed(space, second.text + second.length));
}

static const survey *tabs_or_blanks(reading *file, const survey *tabs, const survey *words)
{
    if (grid_all(words->all, row_joins_numbers) && !words->broken &&
        (is_even(words) || grid_count(tabs->all, has_spaced_name) > 0))
        return words;
    if (!is_even(words))
        return tabs;
    if (grid_count(words->all, has_comment_after_pair) > 0 &&
        span_holds(words->rows[0].text, '\t') && words->rows[0].count == 2)
        return words;
    if (grid_all(tabs->all, has_no_spaced_cell))
        return grid_count(tabs->all, lacks_a_name) > 0 && !has_known_header(tabs) ? words : tabs;
    if (grid_all(tabs->all, has_value_after_second_name) && !columns_share(tabs->all, 0, 1) &&
        column_distinct(words->all, 1) > 1)
        return columns_share(words->all, 0, 1) ? words : ask(file, tabs->rows, '\t', BLANKS);
    return tabs;
}

static bool is_within(span word, char delimiter)
{
    return span_holds(word, delimiter) && *word.text != delimiter &&
           !span_ends_with(word, delimiter);
}

static const survey *marks_or_blanks(reading *file, const survey *table, const survey *words)
{
    char mark = table->delimiter;
    size_t rows = words->all.count, in_neither = 0, in_both = 0, in_values = 0;
    if (has_known_header(table) || words->broken)
        return table;
    for (size_t i = 0; i < rows; i++) {
        const cell_row *cells = &words->rows[i];
        span u = cell_at(cells, 0), v = cell_at(cells, 1);
        bool neither = v.length > 0 && !span_holds(u, mark) && !span_holds(v, mark);
        in_neither += neither;
        in_both += is_within(u, mark) && is_within(v, mark);
        in_values += neither && (row_joins_numbers(cells) || cell_is_number(cell_at(cells, 2)));
    }
    /* Sequence databases write names such as sp|P04637|P53_HUMAN. */
    if (in_both == rows && is_even(words))
        return mark == '|' ? words : ask(file, table->rows, mark, BLANKS);
    if (in_neither < rows)
        return table;
    if (in_values + 1 >= rows && in_values > 0)
        return words;
    if (!is_even(words))
        return table;
    return is_even(table) && !columns_share(words->all, 0, 1) ? ask(file, table->rows, mark, BLANKS)
                                                              : words;
}

/* ---- Between two delimiters ---- */

static bool is_padded_with_tabs(const cell_row *cells)
{
    return span_ends_with(cell_at(cells, 0), ',') || span_ends_with(cell_at(cells, 0), ';');
}

static bool names_hold(grid table, char delimiter)
{
    for (size_t i = 0; i < table.count; i++) {
        if (span_holds(grid_at(table, i, 0), delimiter) ||
            span_holds(grid_at(table, i, 1), delimiter))
            return true;
    }
    return false;
}

/* `later` comes after `best` among the DELIMITERS. */
static const survey *better_of(reading *file, const survey *best, const survey *later)
{
    if (has_known_header(best) != has_known_header(later))
        return has_known_header(best) ? best : later;
    size_t ours = grid_count(best->all, is_split), theirs = grid_count(later->all, is_split);
    if (theirs > ours + 1 || (theirs > ours && is_even(later)) ||
        grid_all(best->all, is_padded_with_tabs))
        return later;
    if (best->delimiter != '\t' && is_even(later) && !names_hold(later->all, best->delimiter))
        return ask(file, best->rows, best->delimiter, later->delimiter);
    return best;
}

const survey *delimiter_find(reading *file, arena *scratch, const survey *words)
{
    char given = (char)(file->options.delimiter ? file->options.delimiter : words->declared);
    if (given)
        return given == BLANKS ? words : survey_new(scratch, &file->input, given);
    if (words->all.count > 0 && adjlist_has_colons(words->all))
        return words;
    const survey *best = NULL;
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        if (!may_split(words, *delimiter))
            continue;
        const survey *table = survey_new(scratch, &file->input, *delimiter);
        if (table && splits_rows(table, words))
            best = best ? better_of(file, best, table) : table;
        if (run_status(file->run) != DIA_OK)
            return NULL;
    }
    if (!best)
        return words;
    return best->delimiter == '\t' ? tabs_or_blanks(file, best, words)
                                   : marks_or_blanks(file, best, words);
}
