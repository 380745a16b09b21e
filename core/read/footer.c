#include "read/footer.h"

#include "read/tokens.h"

#include <stdio.h>

#define REACH 1024 /* bytes, of the footer and the empty rows under it */
#define COUNT(array) (sizeof(array) / sizeof *(array))

static const char *const TOTALS[] = {"total", "totals", "sum",   "subtotal",
                                     "grand", "gesamt", "summe", "gesamtergebnis"};
static const char *const UNITS[] = {"row",     "rows",  "record", "records",     "lines",
                                    "entries", "edges", "links",  "interactions"};
/* As in "(78 row(s) affected)", "78 rows in set (0.01 sec)" and "[78 rows x 2 columns]". */
static const char *const FILLERS[] = {"s",   "affected", "selected.", "in",     "set",   "sec",
                                      "x",   "×",        "columns",   "number", "of",    "nodes",
                                      "and", "vertices", "NA",        "NaN",    "weight"};

static bool is_among(span word, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (token_is(word, words[i]))
            return true;
    }
    return false;
}

bool footer_is_total(span text)
{
    return is_among(text, TOTALS, COUNT(TOTALS));
}

static bool is_mark(char byte)
{
    return byte && strchr(" \t,;|:=\"()[]", byte);
}

static span next_word(span *rest)
{
    const char *start = rest->text, *stop = start + rest->length;
    while (start < stop && is_mark(*start))
        start++;
    const char *end = start;
    while (end < stop && !is_mark(*end))
        end++;
    *rest = (span){end, (size_t)(stop - end)};
    return (span){start, (size_t)(end - start)};
}

static bool is_unit(span word)
{
    return is_among(word, UNITS, COUNT(UNITS));
}

bool footer_may_begin(span word)
{
    return footer_is_total(word) || is_unit(word) || token_is(word, "number") ||
           token_is(word, "nodes");
}

/* What a line holds, if that is only numbers and the words of a footer. */
typedef struct {
    span first, second;
    size_t numbers, words;
    bool sums; /* one of the words is a total or a unit */
} wording;

static bool read_words(span line, wording *seen)
{
    for (span word; (word = next_word(&line)).length > 0;) {
        if (seen->numbers + seen->words < 2)
            *(seen->numbers + seen->words == 0 ? &seen->first : &seen->second) = word;
        bool number = token_is_number(word), sums = footer_is_total(word) || is_unit(word);
        if (!number && !sums && !is_among(word, FILLERS, COUNT(FILLERS)))
            return false;
        seen->numbers += number;
        seen->words += !number;
        seen->sums |= sums;
    }
    return seen->numbers > 0 && seen->sums;
}

/* An odd one ends a cell that began on an earlier line. */
static bool has_paired_quotes(span line)
{
    bool paired = true;
    for (size_t i = 0; i < line.length; i++)
        paired ^= line.text[i] == '"';
    return paired;
}

static void keep(char copy[LONGEST_FOOTER + 1], span text)
{
    snprintf(copy, LONGEST_FOOTER + 1, "%.*s", (int)text.length, text.text);
}

/* In a network of words, "total number 5" is an edge with its weight. */
static bool begins_with_label(const wording *seen)
{
    if (token_is(seen->first, "grand") || token_is(seen->first, "number"))
        return token_is(seen->second, token_is(seen->first, "grand") ? "total" : "of");
    return footer_may_begin(seen->first) &&
           (token_is_number(seen->second) || token_begins(seen->second, "NA") ||
            (token_is(seen->first, "total") &&
             (is_unit(seen->second) || token_is(seen->second, "weight"))));
}

static bool describe(span line, footer *found)
{
    wording seen = {.first = line, .second = line};
    if (line.length > LONGEST_FOOTER || !read_words(line, &seen) || !has_paired_quotes(line))
        return false;
    /* "7 links 9" is a row of SIF. */
    bool counted = token_is_number(seen.first) && is_unit(seen.second) &&
                   seen.second.text[-1] == ' ' && seen.numbers <= seen.words;
    if (!counted && !begins_with_label(&seen))
        return false;
    found->rows = 0;
    if (counted && token_begins(seen.second, "row"))
        token_integer(seen.first, &found->rows);
    size_t both = (size_t)(seen.second.text - seen.first.text) + seen.second.length;
    keep(found->text, line);
    keep(found->names[0], counted ? SPAN_OF("") : seen.first);
    keep(found->names[1], token_is_number(seen.second) ? SPAN_OF("") : seen.second);
    keep(found->names[2], (span){seen.first.text, both});
    return true;
}

const char *footer_find(span text, footer *found)
{
    const char *end = text.text + text.length;
    const char *limit = text.length > REACH ? end - REACH : text.text;
    while (end > limit && (end[-1] == '\n' || is_mark(end[-1])))
        end--;
    const char *start = end;
    while (start > limit && start[-1] != '\n')
        start--;
    const char *line_end = memchr(end, '\n', (size_t)(text.text + text.length - end));
    if (!line_end || (start == limit && start > text.text))
        return NULL;
    return describe((span){start, (size_t)(line_end - start)}, found) ? start : NULL;
}
