/* Pajek: "*Vertices n" declares 1 to n, and sections of pairs, lists or matrices follow, whose
 * union is the graph. A project file holds several networks, and partitions and vectors between
 * them, which have a "*Vertices" of their own. */
#include "read/pajek_labels.h"

typedef enum { SKIPPED, NETWORK, OTHER_OBJECT, VERTICES, PAIRS, LISTS, MATRIX } section;

static const struct {
    const char *word;
    section kind;
    bool directed;
} KEYWORDS[] = {
    {"*Network", NETWORK, false},      {"*Vertices", VERTICES, false},
    {"*Edges", PAIRS, false},          {"*Arcs", PAIRS, true},
    {"*Edgeslist", LISTS, false},      {"*Arcslist", LISTS, true},
    {"*Matrix", MATRIX, true},         {"*Partition", OTHER_OBJECT, false},
    {"*Vector", OTHER_OBJECT, false},  {"*Permutation", OTHER_OBJECT, false},
    {"*Cluster", OTHER_OBJECT, false}, {"*Hierarchy", OTHER_OBJECT, false},
};

#define KEYWORD_COUNT (sizeof KEYWORDS / sizeof *KEYWORDS)

typedef struct {
    range ids;
    pajek_labels labels;
    section open;
    uint64_t networks;
    bool in_other_object, in_chosen; /* where the line at hand is */
    uint64_t first_mode;             /* vertices of a two-mode network, or 0 */
    uint64_t vertex_lines, edge_sections;
    uint64_t cells; /* of the open matrix */
    uint64_t zeros; /* pairs with that weight */
    bool directed, attributes;
} parser;

/* The parser says what is wrong if the number after "*Vertices" is missing. */
bool pajek_sniff(const sample *start, reading *file)
{
    (void)file;
    for (size_t i = 0; i < start->row_count; i++) {
        span word = start->rows[i].fields[0];
        if (*word.text == '*' && (token_is(word, "*Vertices") || token_is(word, "*Network")))
            return true;
    }
    return false;
}

/* ---- The lines of a section ---- */

static bool take_pair(parser *net)
{
    range *ids = &net->ids;
    dia_vertex u, v;
    if (!range_vertex(ids, ids->vertices, &u) || !range_vertex(ids, ids->vertices, &v))
        return false;
    if (range_has_field(ids)) {
        net->attributes = true;
        bool zero = range_value(ids) == VALUE_ZERO;
        net->zeros += zero;
        if (zero && ids->file->options.keep_zeros == CHOICE_NO)
            return true;
    }
    return range_add_edge(ids, u, v);
}

/* A minus before a neighbour gives the edge a negative weight. */
static bool take_list(range *ids)
{
    dia_vertex u, v;
    if (!range_vertex(ids, ids->vertices, &u))
        return false;
    while (range_has_field(ids)) {
        ids->at += *ids->at == '-';
        if (!range_vertex(ids, ids->vertices, &v) || !range_add_edge(ids, u, v))
            return false;
    }
    return true;
}

/* The matrix of a two-mode network has the first mode for rows, and the second for columns. */
static uint64_t matrix_width(const parser *net)
{
    return net->ids.vertices - net->first_mode;
}

static uint64_t matrix_cells(const parser *net)
{
    return matrix_width(net) * (net->first_mode ? net->first_mode : net->ids.vertices);
}

static bool take_cells(parser *net)
{
    range *ids = &net->ids;
    uint64_t width = matrix_width(net), due = matrix_cells(net);
    bool keep_zeros = ids->file->options.keep_zeros == CHOICE_YES;
    for (; range_has_field(ids); net->cells++, ids->mentions++) {
        if (net->cells == due)
            return range_fail_count(ids, "cells in a matrix", due, due + 1);
        value_kind value = range_value(ids);
        if (value == VALUE_INVALID)
            return range_fail(ids, "A cell of the matrix is not a number. Correct it.");
        if ((value == VALUE_NONZERO || keep_zeros) &&
            !range_add_edge(ids, (dia_vertex)(net->cells / width),
                            (dia_vertex)(net->first_mode + net->cells % width)))
            return false;
    }
    return true;
}

/* In a network of several relations, a line may start with its own, as in "2: 1 3". */
static void skip_relation(range *ids)
{
    const char *end = ids->at;
    while (*end >= '0' && *end <= '9')
        end++;
    if (end > ids->at && *end == ':')
        ids->at = end + 1;
}

static bool take_data(parser *net)
{
    if (net->open == VERTICES) {
        net->vertex_lines++;
        return pajek_labels_take(&net->labels, &net->ids);
    }
    if (net->open == MATRIX)
        return take_cells(net);
    skip_relation(&net->ids);
    return net->open == PAIRS ? take_pair(net) : take_list(&net->ids);
}

/* ---- Sections ---- */

static bool close_section(parser *net)
{
    bool short_matrix = net->open == MATRIX && net->cells < matrix_cells(net);
    net->open = SKIPPED;
    return !short_matrix ||
           range_fail_count(&net->ids, "cells in a matrix", matrix_cells(net), net->cells);
}

static bool open_network(parser *net)
{
    range *ids = &net->ids;
    net->in_chosen = net->networks++ == ids->file->options.index;
    if (!net->in_chosen)
        return true;
    uint64_t n = 0;
    bool counted = range_integer(ids, &n);
    range_integer(ids, &net->first_mode);
    if (!counted || net->first_mode > n || (range_has_field(ids) && *ids->at != '%'))
        return range_fail(ids, "Write the number of vertices after *Vertices, and for a two-mode "
                               "network then the number in its first mode.");
    net->open = VERTICES;
    return range_declare(ids, n, EDGES_UNDECLARED);
}

static bool open_edges(parser *net, size_t keyword)
{
    if (net->networks == 0)
        return range_fail(&net->ids, "No line \"*Vertices N\" comes before this one. Add one.");
    if (net->in_chosen) {
        net->open = KEYWORDS[keyword].kind;
        net->directed |= KEYWORDS[keyword].directed;
        net->edge_sections++;
        net->cells = 0;
    }
    return true;
}

static bool open_section(parser *net)
{
    span word = range_field(&net->ids);
    const char *relation = memchr(word.text, ':', word.length);
    word.length = relation ? (size_t)(relation - word.text) : word.length;
    size_t keyword = 0;
    while (keyword < KEYWORD_COUNT && !token_is(word, KEYWORDS[keyword].word))
        keyword++;
    if (keyword == KEYWORD_COUNT)
        return !net->in_chosen || range_fail(&net->ids, "This section is not known. Remove it, or "
                                                        "make it *Edges, *Arcs or *Matrix.");
    section kind = KEYWORDS[keyword].kind;
    if (kind == NETWORK || kind == OTHER_OBJECT) {
        net->in_other_object = kind == OTHER_OBJECT;
        net->in_chosen = false;
        return true;
    }
    if (net->in_other_object && kind != VERTICES)
        return range_fail(&net->ids, "These edges belong to no network. Move them under one.");
    if (kind == VERTICES)
        return net->in_other_object || open_network(net);
    return open_edges(net, keyword);
}

static bool take_sections(parser *net)
{
    range *ids = &net->ids;
    while (range_next_row(ids)) {
        if (*ids->at == '*' ? !close_section(net) || !open_section(net)
                            : net->open != SKIPPED && !take_data(net))
            return false;
    }
    bool unfinished = net->open == VERTICES && net->vertex_lines > 0;
    if (unfinished && net->vertex_lines < ids->vertices)
        return range_fail_count(ids, "vertices", ids->vertices, net->vertex_lines);
    if (net->networks == 0)
        run_fail(ids->file->run, DIA_BAD_INPUT,
                 "The file has no network. Start one with \"*Vertices N\". " CUT_OFF_ADVICE);
    return close_section(net) && net->networks > 0 && range_check_index(ids, net->networks);
}

static void add_notes(const parser *net)
{
    reading *file = net->ids.file;
    if (net->edge_sections == 0)
        reading_note(file, "The network has no section of edges. Check that it is not cut off.");
    if (net->edge_sections > 1)
        reading_note(file, "The graph is the union of %" PRIu64 " sections.", net->edge_sections);
    if (net->first_mode > 0)
        reading_note(file, "The network has two modes. If no edge lies within one, it is "
                           "bipartite, and has no diamonds.");
    else if (net->directed)
        reading_note(file, DIRECTIONS_NOTE);
    if (net->attributes)
        reading_note(file, WEIGHTS_NOTE);
    if (net->zeros > 0)
        reading_note(file, "Edges of weight zero were %s: %" PRIu64 " in all.",
                     file->options.keep_zeros == CHOICE_NO ? "dropped"
                                                           : "kept, as they are without zeros=drop",
                     net->zeros);
}

dia_status pajek_parse(reading *file)
{
    parser net = {.ids = {.file = file}};
    if (pajek_labels_open(&net.labels, file->run) && range_open(&net.ids) && take_sections(&net) &&
        pajek_labels_apply(&net.labels, &net.ids))
        add_notes(&net);
    pajek_labels_close(&net.labels);
    return range_close(&net.ids);
}
