/* Telling a table's header, and any title above it, from its first edge. */
#include "read/table.h"

#include <strings.h>

#define MOST_TITLES 8
#define MOST_HEADINGS 512 /* are searched for the ends */
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* ---- Headings that name the ends ---- */

static const char *const PAIRS[][2] = {
    {"source", "target"},      {"from", "to"},         {"src", "dst"},
    {"origin", "destination"}, {"origin", "dest"},     {"source", "destination"},
    {"src", "dest"},           {"sender", "receiver"}, {"sender", "recipient"},
    {"head", "tail"},          {"subject", "object"},  {"parent", "child"},
};

/* Each makes pairs such as node1 and node2, or "Gene A" and "Gene B". */
static const char *const STEMS[] = {"node",   "vertex", "protein",    "gene",   "interactor",
                                    "id",     "user",   "name",       "author", "var",
                                    "person", "v",      "participant"};

/* May follow both words of a pair, as in FromNodeId and ToNodeId. */
static const char *const ENDINGS[] = {"", "id", "node", "nodeid", "name", "vertex"};

static bool is_joiner(char byte)
{
    return byte == ' ' || byte == '_' || byte == '.' || byte == '-';
}

/* Takes `word` from the front of `rest`, in any case and with any joiners before its letters. */
static bool take_word(span *rest, const char *word)
{
    size_t at = 0;
    for (; *word; word++, at++) {
        while (at < rest->length && is_joiner(rest->text[at]))
            at++;
        if (at == rest->length || strncasecmp(rest->text + at, word, 1) != 0)
            return false;
    }
    *rest = (span){rest->text + at, rest->length - at};
    return true;
}

static size_t column_of(const cell_row *names, const char *word, const char *ending)
{
    for (size_t column = 0; column < names->filled && column < MOST_HEADINGS; column++) {
        span rest = cell_at(names, column);
        if (take_word(&rest, word) && take_word(&rest, ending) && rest.length == 0)
            return column;
    }
    return NO_COLUMN;
}

size_t header_column(const cell_row *names, const char *name)
{
    size_t found = NO_COLUMN;
    for (size_t column = names->count; column-- > 0;) {
        if (span_equals(cell_at(names, column), (span){name, strlen(name)}))
            return column;
        if (token_is(cell_at(names, column), name))
            found = column;
    }
    return found;
}

static bool find_pair(const cell_row *names, const char *const words[2],
                      const char *const endings[2], size_t ends[2])
{
    size_t first = column_of(names, words[0], endings[0]);
    size_t second = first == NO_COLUMN ? NO_COLUMN : column_of(names, words[1], endings[1]);
    if (second == NO_COLUMN)
        return false;
    ends[0] = first;
    ends[1] = second;
    return true;
}

static bool has_word_pair(const cell_row *names, size_t ends[2])
{
    for (size_t ending = 0; ending < COUNT(ENDINGS); ending++) {
        for (size_t i = 0; i < COUNT(PAIRS); i++) {
            if (find_pair(names, PAIRS[i], (const char *[]){ENDINGS[ending], ENDINGS[ending]},
                          ends))
                return true;
        }
    }
    return false;
}

/* Returns the stem of a numbered pair, or NULL. */
static const char *stem_of_pair(const cell_row *names, size_t ends[2])
{
    for (size_t i = 0; i < COUNT(STEMS); i++) {
        const char *words[] = {STEMS[i], STEMS[i]};
        if (column_of(names, STEMS[i], "3") == NO_COLUMN &&
            (find_pair(names, words, (const char *[]){"1", "2"}, ends) ||
             find_pair(names, words, (const char *[]){"a", "b"}, ends)))
            return STEMS[i];
    }
    return NULL;
}

bool header_names_ends(const cell_row *names, size_t ends[2])
{
    return has_word_pair(names, ends) || stem_of_pair(names, ends);
}

/* ---- Whether a row is a header ---- */

static bool is_named_below(grid below, span name)
{
    return name.length > 0 && (column_has(below, 0, name) || column_has(below, 1, name));
}

/* Where both names come again, that may be the header of a second file that was joined on. */
static bool is_named_again(const cell_row *top, grid below)
{
    for (size_t i = 0; i < below.count; i++) {
        grid one = {&below.rows[i], 1, false};
        if (is_named_below(one, cell_at(top, 0)) != is_named_below(one, cell_at(top, 1)))
            return true;
    }
    return false;
}

static bool has_names_like(grid below, size_t column, const char *stem)
{
    for (size_t i = 0; i < below.count; i++) {
        span rest = grid_at(below, i, column);
        if (take_word(&rest, stem) && rest.length > 0 &&
            (rest.length == 1 || cell_is_number((span){rest.text + 1, rest.length - 1})))
            return true;
    }
    return false;
}

static bool is_word(span text)
{
    return !cell_is_missing(text) && !cell_is_number(text);
}

static bool has_word_over_numbers(const cell_row *top, grid below)
{
    size_t numeric = 0;
    if (cell_is_number(cell_at(top, 0)) || cell_is_number(cell_at(top, 1)))
        return false;
    for (size_t column = 0; column < top->filled; column++)
        numeric += is_word(cell_at(top, column)) && column_is_numeric(below, column);
    return numeric > (below.count == 1 && top->filled == 2);
}

/* "node1 node2" is also a likely first edge, and so is "source target" in a network of flows. */
static bool has_known_names(const cell_row *top, grid below, char delimiter)
{
    size_t ends[2];
    const char *stem = NULL;
    if (!has_word_pair(top, ends) && !(stem = stem_of_pair(top, ends)))
        return false;
    if (has_word_over_numbers(top, below))
        return true;
    if (stem)
        return below.count > 0 && !has_names_like(below, ends[0], stem) &&
               !has_names_like(below, ends[1], stem);
    return !is_blank(delimiter) || top->cells[0].quoted || !is_named_again(top, below);
}

/* pandas numbers the columns that have no names. */
static bool is_numbers_over_words(const cell_row *top, grid below)
{
    uint64_t number;
    for (size_t column = 0; column < top->count; column++) {
        if (!token_integer(cell_at(top, column), &number) || number != column)
            return false;
    }
    for (size_t i = 0; i < below.count; i++) {
        if (!is_word(grid_at(below, i, 0)) || !is_word(grid_at(below, i, 1)))
            return false;
    }
    return below.count > 1;
}

/* pandas leaves the heading of its index empty, and R leaves it out. */
static bool is_over_row_names(const cell_row *top, grid below)
{
    if (below.count == 0 || !grid_is_steady(below))
        return false;
    if (cell_at(top, 0).length == 0)
        return top->count > 2 && column_distinct(below, 0) == below.count;
    return top->count + 1 == below.rows[0].count && top->cells[0].quoted &&
           column_counts_up(below, 0);
}

static bool is_over_vertices(const cell_row *top)
{
    return token_is(cell_at(top, 0), "id") &&
           (header_column(top, "label") != NO_COLUMN || header_column(top, "name") != NO_COLUMN);
}

static bool looks_like_header(const cell_row *top, grid below)
{
    return top->filled > 1 &&
           (is_over_vertices(top) || cytoscape_columns(top, below, (size_t[2]){0}) ||
            is_over_row_names(top, below) || is_numbers_over_words(top, below) ||
            (has_word_over_numbers(top, below) && !is_named_again(top, below) &&
             top->filled <= grid_width(below) && top->count + 1 >= grid_filled_width(below)));
}

static bool has_chosen_names(const cell_row *top, const read_options *options)
{
    for (size_t end = 0; end < 2 && options->columns[0]; end++) {
        const char *name = options->columns[end];
        if (!cell_is_number((span){name, strlen(name)}) && header_column(top, name) != NO_COLUMN)
            return true;
    }
    return false;
}

static bool may_be_title(const cell_row *top, grid below)
{
    return top->filled == 1 ? !is_named_below(below, cell_at(top, 0))
                            : !row_joins_numbers(top) && !is_named_again(top, below);
}

/* ---- Finding it ---- */

/* Database shells underline their headings. */
static bool has_rule_under(grid all, size_t index)
{
    if (index + 2 >= all.count)
        return false;
    span text = all.rows[index + 1].text;
    for (size_t i = 0; i < text.length; i++) {
        if (!text.text[i] || !strchr("-=+|,; \t", text.text[i]))
            return false;
    }
    return memmem(text.text, text.length, "--", 2) || memmem(text.text, text.length, "===", 3);
}

static heading headed_at(const survey *table, size_t index)
{
    size_t first = index + 1 + has_rule_under(table->all, index);
    return (heading){&table->rows[index], index, grid_from(table->all, first), false};
}

static size_t count_possible_titles(grid all)
{
    size_t count = 0;
    while (count + 1 < all.count && count < MOST_TITLES &&
           may_be_title(&all.rows[count], grid_from(all, count + 1)))
        count++;
    return count;
}

/* Without a known header below it, a title must differ in shape from the rows. */
static size_t count_plain_titles(const survey *table, size_t most)
{
    size_t count = 0;
    for (; count < most; count++) {
        const cell_row *top = &table->rows[count];
        bool over_header = table->delimiter == BLANKS && is_word(cell_at(top, 0)) &&
                           is_word(cell_at(top + 1, 0)) && count + 2 < table->all.count &&
                           grid_all(grid_from(table->all, count + 2), row_joins_numbers);
        if (!over_header && (top->filled > 1 || !is_word(cell_at(top, 0))))
            break;
    }
    return count;
}

static bool is_header_in_comment(const survey *table, const read_options *options)
{
    size_t ends[2];
    const cell_row *caption = &table->caption;
    /* No chance remark has as many tabs or commas as a wide table, such as BioGRID's. */
    bool is_wide = table->delimiter != BLANKS && caption->filled > WIDEST_EDGE_ROW &&
                   !row_joins_numbers(caption) && grid_is_steady(table->all);
    return caption->filled > 1 && caption->filled >= grid_filled_width(table->all) &&
           caption->filled <= grid_width(table->all) &&
           (is_wide || header_names_ends(caption, ends) || has_chosen_names(caption, options));
}

heading header_find(const survey *table, const read_options *options, bool may_guess)
{
    grid all = table->all;
    if (options->header == CHOICE_NO)
        return (heading){.body = all};
    size_t most = count_possible_titles(all);
    for (size_t i = 0; i <= most; i++) {
        const cell_row *top = &all.rows[i];
        grid below = grid_from(all, i + 1);
        bool among_edges = i > 0 && top[-1].filled == top->filled && is_named_again(top, below);
        if (has_chosen_names(top, options) || (top->filled > 1 && has_rule_under(all, i)) ||
            (!among_edges && has_known_names(top, below, table->delimiter)))
            return headed_at(table, i);
    }
    if (is_header_in_comment(table, options))
        return (heading){.names = &table->caption, .body = all};
    size_t titles = count_plain_titles(table, most);
    if (options->header == CHOICE_YES ||
        looks_like_header(&all.rows[titles], grid_from(all, titles + 1)))
        return headed_at(table, titles);
    if (may_guess && headings_are_likely(&all.rows[titles], grid_from(all, titles + 1)))
        return (heading){&all.rows[titles], titles, grid_from(all, titles + 1), true};
    grid rest = grid_from(all, titles);
    if (titles > 0 && span_holds(grid_at(all, 0, 0), ' ') && grid_is_steady(rest))
        return (heading){.titles = titles, .body = rest};
    return (heading){.body = all};
}
