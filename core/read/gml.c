/* GML: nested lists of keys and values. Only graph [ node [ id label ] edge [ source target ] ]
 * is structure, and each of those keys only at its own depth. */
#include "read/gml_references.h"
#include "read/gml_tokens.h"
#include "read/nesting.h"
#include "read/roster.h"
#include "run/memory.h"

#include <ctype.h>
#include <inttypes.h>
#include <strings.h>

#define MOST_PAIRS_BEFORE_GRAPH 16

typedef enum {
    KEY_ID,
    KEY_LABEL,
    KEY_SOURCE,
    KEY_TARGET,
    KEY_NODE,
    KEY_EDGE,
    KEY_WEIGHT,
    KEY_VALUE,
    KEY_DIRECTED,
    KEY_GROUP,
    KEY_GRAPH,
    KEY_HYPEREDGE,
    OTHER_KEY,
} gml_key;

#define KEY(literal)                                                                               \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static const span KEYS[OTHER_KEY] = {
    [KEY_ID] = KEY("id"),         [KEY_LABEL] = KEY("label"), [KEY_SOURCE] = KEY("source"),
    [KEY_TARGET] = KEY("target"), [KEY_NODE] = KEY("node"),   [KEY_EDGE] = KEY("edge"),
    [KEY_WEIGHT] = KEY("weight"), [KEY_VALUE] = KEY("value"), [KEY_DIRECTED] = KEY("directed"),
    [KEY_GROUP] = KEY("gid"),     [KEY_GRAPH] = KEY("graph"), [KEY_HYPEREDGE] = KEY("hyperedge"),
};

typedef struct {
    size_t length; /* 0 until it is met */
    char text[DIA_MAX_NAME_BYTES];
} kept_name;

typedef struct {
    dia_run *run;
    gml_tokens *tokens;
    roster graph;
    size_t depth;
    uint64_t opened[MAX_NESTING]; /* the line of each open list */
    gml_key key;                  /* of the last pair */
    gml_kind value;
} parser;

static bool is_key(const gml_tokens *tokens, gml_kind kind)
{
    unsigned char first = kind == GML_WORD ? (unsigned char)tokens->text[0] : 0;
    return isalpha(first) || first == '_' || first >= 0x80;
}

static gml_key key_of(const gml_tokens *tokens)
{
    span text = gml_text(tokens);
    /* Skipping an "Edge" would lose it unseen. A "Source", though, may well be an attribute. */
    for (gml_key list = KEY_NODE; list <= KEY_EDGE; list++) {
        if (text.length == KEYS[list].length &&
            !strncasecmp(text.text, KEYS[list].text, text.length))
            return list;
    }
    gml_key key = 0;
    while (key < OTHER_KEY && !span_equals(text, KEYS[key]))
        key++;
    return key;
}

static bool is_scalar(gml_kind kind)
{
    return kind == GML_WORD || kind == GML_STRING;
}

/* ---- Sniffing ---- */

/* The line "graph [1]" is an edge. */
static bool closes_after_a_word(gml_tokens *tokens)
{
    if (gml_next(tokens) != GML_WORD)
        return false;
    return gml_next(tokens) == GML_CLOSE;
}

static bool opens_a_graph(gml_tokens *tokens)
{
    for (size_t pairs = 0; pairs <= MOST_PAIRS_BEFORE_GRAPH; pairs++) {
        if (!is_key(tokens, gml_next(tokens)))
            return false;
        bool graph = key_of(tokens) == KEY_GRAPH;
        gml_kind value = gml_next(tokens);
        if (graph && value == GML_OPEN)
            return !closes_after_a_word(tokens);
        if (!is_scalar(value))
            return false;
    }
    return false;
}

bool gml_sniff(const sample *start, reading *file)
{
    if (!token_begins(start->head, "#") && !isalpha((unsigned char)start->head.text[0]))
        return false;
    gml_tokens *tokens = gml_tokens_new(&file->input);
    bool found = tokens && opens_a_graph(tokens);
    memory_free(tokens);
    return found;
}

/* ---- Pairs ---- */

static bool fail_token(const parser *gml, gml_kind found, const char *expected)
{
    const gml_tokens *tokens = gml->tokens;
    uint64_t line = tokens->token_line;
    if (found == GML_ENDLESS)
        run_fail_at(gml->run, DIA_BAD_INPUT, line,
                    "A string or word does not end within the file, or within the limit of %d "
                    "bytes. Look for a missing quotation mark; if the file is cut off, send all "
                    "of it.",
                    DIA_MAX_LINE_BYTES);
    else if (found == GML_END)
        run_fail_at(gml->run, DIA_BAD_INPUT, line,
                    "The GML ends within what began at line %" PRIu64 ", so the file may be cut "
                    "off. Send all of it, or add what is missing.",
                    gml->depth ? gml->opened[gml->depth - 1] : line);
    else
        run_fail_at(gml->run, DIA_BAD_INPUT, line,
                    "The GML has \"%.*s\" where %s belongs. Give each key one value, put quotation "
                    "marks around text, and match every [ with a ].",
                    QUOTED(gml_text(tokens)), expected);
    return false;
}

/* Takes a key and the first token of its value. Returns false at the list's end, or on failure. */
static bool next_pair(parser *gml)
{
    gml_tokens *tokens = gml->tokens;
    if (run_status(gml->run) != DIA_OK)
        return false;
    gml_kind kind = gml_next(tokens);
    if (kind == (gml->depth ? GML_CLOSE : GML_END)) {
        gml->depth -= kind == GML_CLOSE;
        return false;
    }
    if (!is_key(tokens, kind))
        return fail_token(gml, kind, "a key");
    gml->key = key_of(tokens);
    gml->value = gml_next(tokens);
    if (gml->value != GML_OPEN)
        return is_scalar(gml->value) || fail_token(gml, gml->value, "a value");
    if (gml->depth == MAX_NESTING)
        return nesting_refuse(gml->run, tokens->token_line);
    gml->opened[gml->depth++] = tokens->token_line;
    return true;
}

static bool opens(const parser *gml, gml_key key)
{
    return gml->key == key && gml->value == GML_OPEN;
}

static void skip_value(parser *gml)
{
    size_t outside = gml->depth - (gml->value == GML_OPEN);
    while (gml->depth > outside && run_status(gml->run) == DIA_OK)
        next_pair(gml);
}

/* ---- Nodes and edges ---- */

static span name_of(const kept_name *name)
{
    return (span){name->text, name->length};
}

/* Keeps the value as a name, or returns why it cannot be one. */
static const char *keep_name(parser *gml, kept_name *name)
{
    if (name->length > 0)
        return "A node has two ids, or an edge two sources or targets. Remove one.";
    if (gml->value == GML_OPEN)
        return "An id, source or target is a list. Make it a number or a string.";
    span text = gml_text(gml->tokens);
    if (gml->value == GML_STRING && text.length == gml->tokens->length)
        text.length = gml_decode_references(gml->tokens->text, text.length);
    const char *fault = token_name_fault(text);
    if (!fault) {
        memcpy(name->text, text.text, text.length);
        name->length = text.length;
    }
    return fault;
}

static void require_name(parser *gml, kept_name *name)
{
    const char *fault = keep_name(gml, name);
    if (fault)
        run_fail_at(gml->run, DIA_BAD_INPUT, gml->tokens->token_line, "%s", fault);
}

static void notice_direction(parser *gml)
{
    span value = gml_text(gml->tokens);
    gml->graph.directed |=
        gml->key == KEY_DIRECTED && (token_is(value, "1") || token_is(value, "true"));
}

static void read_node(parser *gml)
{
    uint64_t line = gml->tokens->token_line;
    kept_name id, label;
    id.length = label.length = 0;
    for (; next_pair(gml); skip_value(gml)) {
        if (gml->key == KEY_ID)
            require_name(gml, &id);
        else if (gml->key == KEY_LABEL)
            keep_name(gml, &label); /* one that cannot be a name counts as none */
        gml->graph.nested |= gml->key == KEY_GROUP;
    }
    if (id.length == 0)
        run_fail_at(gml->run, DIA_BAD_INPUT, line, "A node has no id. Give every node one.");
    roster_add_node(&gml->graph, name_of(&id), name_of(&label));
}

static void read_edge(parser *gml)
{
    uint64_t line = gml->tokens->token_line;
    kept_name from, to;
    from.length = to.length = 0;
    for (; next_pair(gml); skip_value(gml)) {
        if (gml->key == KEY_SOURCE || gml->key == KEY_TARGET)
            require_name(gml, gml->key == KEY_SOURCE ? &from : &to);
        gml->graph.weighted |= gml->key == KEY_WEIGHT || gml->key == KEY_VALUE;
        notice_direction(gml);
    }
    if (from.length == 0 || to.length == 0)
        run_fail_at(gml->run, DIA_BAD_INPUT, line,
                    "An edge has no %s. Give every edge a source and a target.",
                    from.length ? "target" : "source");
    roster_add_edge(&gml->graph, name_of(&from), name_of(&to));
}

static void read_graph(parser *gml)
{
    while (next_pair(gml)) {
        notice_direction(gml);
        if (opens(gml, KEY_NODE))
            read_node(gml);
        else if (opens(gml, KEY_EDGE))
            read_edge(gml);
        else if (opens(gml, KEY_HYPEREDGE))
            roster_refuse_hyperedge(&gml->graph, gml->tokens->token_line);
        else
            skip_value(gml);
    }
}

static void read_file(parser *gml)
{
    while (next_pair(gml)) {
        uint64_t line = gml->tokens->token_line;
        if (opens(gml, KEY_NODE) || opens(gml, KEY_EDGE))
            run_fail_at(gml->run, DIA_BAD_INPUT, line,
                        "A node or edge stands outside graph [ ... ]. Move it inside, or look for "
                        "a ] too many above it.");
        else if (opens(gml, KEY_GRAPH) && roster_wants_graph(&gml->graph, line))
            read_graph(gml);
        else
            skip_value(gml);
    }
}

/* Ids are mere numbers here, and NetworkX writes the real names as labels. */
static void give_graph(const roster *graph)
{
    node_match ids = roster_match(graph, BY_ID), labels = roster_match(graph, BY_LABEL);
    bool labelled = labels.missing < graph->ids.count;
    bool by_label = labelled && match_tells_apart(&labels) && ids.repeats + ids.strays == 0;
    if (by_label)
        reading_note(graph->file, "Vertices are named by their labels, not their ids.");
    else if (labelled)
        reading_note(graph->file, "Vertices are named by their ids, since not every one has a "
                                  "label of its own.");
    memory_free(labels.node_of);
    roster_give(graph, &ids, by_label ? BY_LABEL : BY_ID);
    memory_free(ids.node_of);
}

dia_status gml_parse(reading *file)
{
    parser gml = {.run = file->run, .tokens = gml_tokens_new(&file->input)};
    if (roster_open(&gml.graph, file) == DIA_OK)
        read_file(&gml);
    memory_free(gml.tokens);
    if (roster_settle(&gml.graph) == DIA_OK)
        give_graph(&gml.graph);
    roster_close(&gml.graph);
    return run_status(file->run);
}
