/* Whether two cells are headings, where they are no known pair and stand above named vertices. The
 * cells alone cannot tell: "ProteinA ProteinB" is built just as "BRCA1 BRCA2" is. */
#include "read/table.h"

#define FEWEST_ROWS 8        /* fewer may all differ from the first by chance */
#define FEWEST_ROWS_PAIRED 2 /* under two cells that differ only as "x1" and "x2" do */
#define ROWS_PER_EXCEPTION 16
#define MOST_PAIRED 64 /* columns, in the search for a partner */
#define COUNT(array) (sizeof(array) / sizeof *(array))

/* ---- The words ---- */

/* Each says what kind of thing a column holds, or what part it plays in an edge. */
static const char *const KINDS[] = {
    "account",   "actor",      "airport",    "alter",      "author",      "bait",     "begin",
    "callee",    "caller",     "character",  "cited",      "citing",      "city",     "col",
    "column",    "company",    "country",    "dest",       "destination", "disease",  "drug",
    "ego",       "end",        "entity",     "exporter",   "field",       "first",    "followed",
    "followee",  "follower",   "friend",     "from",       "gene",        "hero",     "host",
    "id",        "importer",   "individual", "interactor", "item",        "left",     "ligand",
    "member",    "movie",      "name",       "neighbor",   "neighbour",   "node",     "official",
    "origin",    "page",       "paper",      "parent",     "partner",     "person",   "plant",
    "player",    "pollinator", "predator",   "prey",       "protein",     "receiver", "receptor",
    "recipient", "regulator",  "right",      "second",     "sender",      "source",   "species",
    "start",     "station",    "symbol",     "target",     "team",        "term",     "tf",
    "to",        "user",       "vertex",     "who",        "whom",        "word",
};

static bool is_lower(char byte)
{
    return byte >= 'a' && byte <= 'z';
}

static bool is_upper(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static bool is_letter(char byte)
{
    return is_lower(byte) || is_upper(byte);
}

/* Takes the next run of letters, which a capital after a small letter ends too. */
static span next_word(span *rest)
{
    const char *start = rest->text, *stop = start + rest->length;
    while (start < stop && !is_letter(*start))
        start++;
    const char *end = start + (start < stop);
    while (end < stop && is_letter(*end) && !(is_upper(*end) && is_lower(end[-1])))
        end++;
    *rest = (span){end, (size_t)(stop - end)};
    return (span){start, (size_t)(end - start)};
}

static bool is_kind(span word)
{
    for (size_t i = 0; i < COUNT(KINDS); i++) {
        if (token_is(word, KINDS[i]))
            return true;
    }
    return false;
}

/* As "bait", "Character 1" and "sourceGeneB" do. */
static bool names_a_kind(span text)
{
    bool any = false;
    for (span word; (word = next_word(&text)).length > 0;) {
        if (word.length > 1 && !is_kind(word))
            return false;
        any |= word.length > 1;
    }
    return any;
}

/* Returns whether the two differ only where one has 1 and the other 2, or A and B, or the like. */
static bool are_counterparts(span one, span other)
{
    static const char *const MARKS[] = {"12", "01", "ab", "xy", "ij", "uv"};
    if (one.length != other.length || one.length < 2)
        return false;
    size_t differences = 0, marked = 0;
    for (size_t at = 0; at < one.length; at++) {
        differences += one.text[at] != other.text[at];
        for (size_t i = 0; i < COUNT(MARKS); i++)
            marked += token_is((span){(char[]){one.text[at], other.text[at]}, 2}, MARKS[i]);
    }
    return differences == 1 && marked == 1;
}

static bool are_partners(span one, span other)
{
    static const char *const PARTNERS[][2] = {
        {"u", "v"},
        {"i", "j"},
        {"a", "b"},
        {"x", "y"},
        {"start", "end"},
        {"caller", "callee"},
        {"bait", "prey"},
        {"predator", "prey"},
        {"citing", "cited"},
        {"ego", "alter"},
        {"exporter", "importer"},
    };
    for (size_t i = 0; i < COUNT(PARTNERS); i++) {
        if (token_is(one, PARTNERS[i][0]) && token_is(other, PARTNERS[i][1]))
            return true;
    }
    return are_counterparts(one, other);
}

size_t headings_partner(const cell_row *names, size_t column)
{
    for (size_t later = column + 1; later < names->filled && later < MOST_PAIRED; later++) {
        if (are_partners(cell_at(names, column), cell_at(names, later)))
            return later;
    }
    return NO_COLUMN;
}

/* ---- The shapes ---- */

typedef bool trait(span text);

static bool has_byte_from(span text, char low, char high)
{
    for (size_t i = 0; i < text.length; i++) {
        if (text.text[i] >= low && text.text[i] <= high)
            return true;
    }
    return false;
}

static bool has_digit(span text)
{
    return has_byte_from(text, '0', '9');
}

static bool has_no_digit(span text)
{
    return !has_digit(text);
}

static bool has_small_letter(span text)
{
    return has_byte_from(text, 'a', 'z');
}

static bool starts_small(span text)
{
    return text.length > 0 && is_lower(*text.text);
}

static bool starts_with_capital(span text)
{
    return text.length > 1 && is_upper(*text.text) && is_lower(text.text[1]);
}

static bool is_one_letter(span text)
{
    return text.length == 1 && is_letter(*text.text);
}

/* Returns whether both cells have a trait that next to none of the names under them has. */
static bool stand_out_by(trait *has, const cell_row *top, grid below)
{
    size_t alike = 0;
    for (size_t i = 0; i < below.count; i++)
        alike += (size_t)has(grid_at(below, i, 0)) + has(grid_at(below, i, 1));
    return has(cell_at(top, 0)) && has(cell_at(top, 1)) &&
           alike <= below.count / ROWS_PER_EXCEPTION;
}

static bool stand_out(const cell_row *top, grid below)
{
    span one = cell_at(top, 0), other = cell_at(top, 1);
    bool paired = are_counterparts(one, other);
    if (below.count < (paired ? FEWEST_ROWS_PAIRED : FEWEST_ROWS))
        return false;
    if (stand_out_by(is_one_letter, top, below))
        return true;
    /* Symbols and codes, in capitals, stand among names of any shape. */
    if (!has_small_letter(one) || !has_small_letter(other))
        return paired && one.length == 2 && stand_out_by(has_digit, top, below);
    if (!paired && (has_digit(one) || has_digit(other)))
        return false;
    return stand_out_by(has_small_letter, top, below) || stand_out_by(starts_small, top, below) ||
           stand_out_by(starts_with_capital, top, below) ||
           stand_out_by(paired ? has_digit : has_no_digit, top, below);
}

/* ---- The row ---- */

/* As in "PARTICIPANT_A INTERACTION_TYPE PARTICIPANT_B", above rows of SIF. */
static bool heads_relations(const cell_row *top, grid below)
{
    span last = cell_at(top, 2);
    return below.count >= FEWEST_ROWS && headings_partner(top, 0) == 2 &&
           2 * column_distinct(below, 1) <= below.count && !column_is_numeric(below, 1) &&
           !column_has(below, 0, last) && !column_has(below, 2, last);
}

bool headings_are_likely(const cell_row *top, grid below)
{
    if (below.count == 0 || top->filled < grid_filled_width(below) ||
        top->filled > grid_width(below))
        return false;
    for (size_t column = 0; column < 2; column++) {
        span text = cell_at(top, column);
        if (cell_is_missing(text) || cell_is_number(text) || column_has(below, 0, text) ||
            column_has(below, 1, text) || column_has(below, 2, text))
            return false;
    }
    return stand_out_by(names_a_kind, top, below) || heads_relations(top, below) ||
           stand_out(top, below);
}
