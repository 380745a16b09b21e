/* nauty's graph6, sparse6 and digraph6: a graph on each line, with the vertices 0 to n - 1, and six
 * bits in each byte. A line can be of any length, so the text is taken a byte at a time. */
#include "read/range.h"
#include "run/memory.h"

#define BITS 6
#define BIAS 63
#define ALL_ONES 63U
#define END (-1)
#define FEWEST_CUT_OFF_BYTES 16 /* fewer may be a word */

#define SPARSE ':'
#define DIRECTED '&'
#define INCREMENTAL ';'

static const char *const HEADERS[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};

static bool is_digit6(int byte)
{
    return byte >= BIAS && byte <= BIAS + (int)ALL_ONES;
}

static bool is_mark(int byte)
{
    return byte == SPARSE || byte == DIRECTED || byte == INCREMENTAL;
}

static size_t header_length(span text)
{
    for (size_t i = 0; i < sizeof HEADERS / sizeof *HEADERS; i++) {
        if (token_begins(text, HEADERS[i]))
            return strlen(HEADERS[i]);
    }
    return 0;
}

/* n takes one digit, or three after a ~, or six after two. Returns how many bytes that makes, or 0
 * if these digits are too few. */
static size_t decode_order(span digits, uint64_t *n)
{
    size_t escapes = 0;
    while (escapes < 2 && escapes < digits.length && digits.text[escapes] == '~')
        escapes++;
    size_t length = escapes ? 4 * escapes : 1;
    if (length > digits.length)
        return 0;
    *n = 0;
    for (size_t i = escapes; i < length; i++)
        *n = *n << BITS | (uint64_t)(digits.text[i] - BIAS);
    return length;
}

/* graph6 holds the upper triangle of the matrix, and digraph6 all of it. */
static uint64_t count_cells(uint64_t n, bool directed)
{
    return directed ? n * n : n * (n - 1) / 2;
}

static uint64_t digits_for(uint64_t bits)
{
    return (bits + BITS - 1) / BITS;
}

/* ---- Sniffing ---- */

typedef enum { NOT_A_GRAPH, TOO_SHORT, WHOLE } verdict;

static verdict judge(span word)
{
    bool marked = word.length > 0 && is_mark(*word.text);
    span digits = {word.text + marked, word.length - marked};
    for (size_t i = 0; i < digits.length; i++) {
        if (!is_digit6(digits.text[i]))
            return NOT_A_GRAPH;
    }
    uint64_t n = 0;
    size_t used = decode_order(digits, &n);
    if (used == 0)
        return TOO_SHORT;
    if (marked && *word.text != DIRECTED)
        return WHOLE;
    if (n > DIA_MAX_VERTICES)
        return TOO_SHORT;
    uint64_t due = used + digits_for(count_cells(n, marked));
    if (digits.length == due)
        return WHOLE;
    return digits.length < due ? TOO_SHORT : NOT_A_GRAPH;
}

bool graph6_sniff(const sample *start, reading *file)
{
    (void)file;
    if (header_length(start->head) > 0)
        return true;
    if (start->head.length == 0 || *start->head.text == INCREMENTAL)
        return false;
    if (start->row_count == 0)
        return judge(start->head) != NOT_A_GRAPH;
    for (size_t i = 0; i < start->row_count; i++) {
        span word = start->rows[i].fields[0];
        verdict found = start->rows[i].columns == 1 ? judge(word) : NOT_A_GRAPH;
        bool like_other =
            *word.text == '[' || *word.text == '{' || word.length < FEWEST_CUT_OFF_BYTES;
        bool may_be_cut = i + 1 == start->row_count && (i > 0 || !like_other);
        if (found == NOT_A_GRAPH || (found == TOO_SHORT && !may_be_cut))
            return false;
    }
    return true;
}

/* ---- Bytes ---- */

typedef struct {
    range ids;
    char *block;
    size_t at, size;
    int byte; /* the one at hand, or END */
} stream;

static inline void advance(stream *text)
{
    if (text->at == text->size) {
        text->size =
            source_read(&text->ids.file->input, text->block, SOURCE_BLOCK, text->ids.number);
        text->at = 0;
    }
    text->byte = text->size > 0 ? (unsigned char)text->block[text->at++] : END;
}

static bool at_line_end(const stream *text)
{
    return text->byte == '\n' || text->byte == '\r' || text->byte == END;
}

static void skip_line(stream *text)
{
    while (!at_line_end(text))
        advance(text);
}

static void skip_white_space(stream *text)
{
    for (int last = 0; text->byte != END && (at_line_end(text) || is_blank((char)text->byte));) {
        text->ids.number += text->byte == '\r' || (text->byte == '\n' && last != '\r');
        last = text->byte;
        advance(text);
    }
}

static bool fail(stream *text, const char *message)
{
    uint64_t line = text->ids.number;
    run_fail_at(text->ids.file->run, DIA_BAD_INPUT, line, "Line %" PRIu64 ": %s", line, message);
    return false;
}

/* Checks that no more than blanks follow the digits. */
static bool take_line_end(stream *text)
{
    while (text->byte == ' ' || text->byte == '\t')
        advance(text);
    return at_line_end(text) || fail(text, "graph6 and sparse6 have only the characters from ? to "
                                           "~ within a graph. Write the file again.");
}

/* ---- One graph ---- */

static bool take_order(stream *text)
{
    char digits[8];
    uint64_t n = 0;
    for (size_t count = 0; decode_order((span){digits, count}, &n) == 0; advance(text)) {
        if (!is_digit6(text->byte))
            return take_line_end(text) &&
                   fail(text, "The number of vertices is incomplete. " CUT_OFF_ADVICE);
        digits[count++] = (char)text->byte;
    }
    return range_declare(&text->ids, n, EDGES_UNDECLARED);
}

/* The cells come in lines, one for each vertex v: its edges to earlier vertices, or to all. */
typedef struct {
    bool directed;
    uint64_t v, first_cell;
} matrix_line;

static bool add_cell(stream *text, matrix_line *line, uint64_t cell)
{
    uint64_t n = text->ids.vertices;
    for (; line->v < n; line->v++) {
        uint64_t length = line->directed ? n : line->v, u = cell - line->first_cell;
        if (u < length)
            return range_add_edge(&text->ids, (dia_vertex)u, (dia_vertex)line->v);
        line->first_cell += length;
    }
    return fail(text, "The last character sets bits beyond the matrix. Write the file again.");
}

static bool take_matrix(stream *text, bool directed)
{
    range *ids = &text->ids;
    uint64_t due = digits_for(count_cells(ids->vertices, directed)), found = 0;
    matrix_line line = {.directed = directed};
    for (; is_digit6(text->byte); advance(text), found++) {
        for (unsigned ones = found < due ? (unsigned)text->byte - BIAS : 0; ones;) {
            unsigned top = 31 - (unsigned)__builtin_clz(ones);
            ones ^= 1U << top;
            if (!add_cell(text, &line, BITS * found + (BITS - 1 - top)))
                return false;
        }
    }
    if (directed)
        reading_note(ids->file, DIRECTIONS_NOTE);
    ids->mentions = BITS * found;
    return take_line_end(text) &&
           (found == due || range_fail_count(ids, "characters of edges", due, found));
}

/* Each step is a bit that moves on to the next vertex v, and a number: a neighbour of v, or a later
 * vertex to jump to. The padding is made of ones, and so leads past the last vertex. */
static bool take_steps(stream *text)
{
    range *ids = &text->ids;
    uint64_t n = ids->vertices, v = 0, bits = 0;
    unsigned width = n > 1 ? 64 - (unsigned)__builtin_clzll(n - 1) : 0, held = 0;
    for (; is_digit6(text->byte) && v < n; advance(text)) {
        bits = bits << BITS | (unsigned)(text->byte - BIAS);
        for (held += BITS; held > width && v < n; bits &= ((uint64_t)1 << held) - 1) {
            held -= width + 1;
            uint64_t u = bits >> held & (((uint64_t)1 << width) - 1);
            v += bits >> (held + width);
            if (u > v)
                v = u;
            else if (v < n && !range_add_edge(ids, (dia_vertex)u, (dia_vertex)v))
                return false;
        }
    }
    while (text->byte == '~')
        advance(text);
    if (is_digit6(text->byte))
        return fail(text, "The edges go on past the last vertex. Write the file again.");
    if (!take_line_end(text))
        return false;
    if (held >= BITS && bits != ((uint64_t)1 << held) - 1)
        return fail(text, "The line ends within an edge. " CUT_OFF_ADVICE);
    if (text->byte == END)
        reading_note(ids->file, "The line has no end, and sparse6 does not say how many edges "
                                "are due. Check that the file is not cut off.");
    ids->mentions = 2 * ids->file->build.edge_count;
    return true;
}

static bool take_graph(stream *text)
{
    int mark = text->byte;
    if (mark == INCREMENTAL)
        return fail(text, "The graph is in incremental sparse6, which is not read. Convert the "
                          "file with nauty's copyg -s.");
    if (is_mark(mark))
        advance(text);
    return take_order(text) &&
           (mark == SPARSE ? take_steps(text) : take_matrix(text, mark == DIRECTED));
}

/* ---- The file ---- */

/* Files that were joined have a header on later lines too. */
static bool take_header(stream *text)
{
    char header[sizeof ">>digraph6<<"];
    size_t length = 0;
    for (; header_length((span){header, length}) == 0; advance(text)) {
        if (length == sizeof header || at_line_end(text))
            return fail(text, "The header is not >>graph6<<, >>sparse6<< or >>digraph6<<. Correct "
                              "or remove it.");
        header[length++] = (char)text->byte;
    }
    return true;
}

static bool take_graphs(stream *text)
{
    reading *file = text->ids.file;
    uint64_t graphs = 0;
    advance(text);
    for (skip_white_space(text); text->byte != END; skip_white_space(text)) {
        if (text->byte == '>') {
            if (!take_header(text))
                return false;
        } else if (text->byte == '#' || text->byte == '%' || graphs++ != file->options.index) {
            skip_line(text);
        } else if (!take_graph(text)) {
            return false;
        }
    }
    if (graphs == 0)
        run_fail(file->run, DIA_BAD_INPUT, "The file holds no graph. Write one on each line.");
    return graphs > 0 && range_check_index(&text->ids, graphs);
}

dia_status graph6_parse(reading *file)
{
    stream text = {.ids = {.file = file, .number = 1},
                   .block = memory_new(file->run, SOURCE_BLOCK, 1)};
    source_rewind(&file->input);
    if (text.block && take_graphs(&text))
        range_name_by_numbers(&text.ids, 0);
    memory_free(text.block);
    return run_status(file->run);
}
