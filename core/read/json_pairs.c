/* {"edges": [["a", "b"], [1, 2]], "vertices": ["c"]}, also with "links", or the array of pairs
 * alone. A number names a vertex by its text. Nothing else is allowed. */
#include "read/json_shapes.h"
#include "read/json_stream.h"

#include <stdio.h>

#define SHAPE                                                                                      \
    "Send {\"edges\": [[\"a\", \"b\"], [1, 2]]}, with \"vertices\": [...] for isolated ones."

typedef enum {
    AT_START,
    IN_GRAPH,
    BEFORE_EDGES,
    IN_EDGES,
    IN_EDGE,
    BEFORE_VERTICES,
    IN_VERTICES,
} place;

static const char *const EXPECTED[] = {
    [AT_START] = "The JSON must be an object or an array.",
    [IN_GRAPH] = "The object must have \"edges\".",
    [BEFORE_EDGES] = "\"edges\" must be an array.",
    [IN_EDGES] = "Each edge must be an array of two names.",
    [IN_EDGE] = "Each edge must have exactly two ends, each a string or a number.",
    [BEFORE_VERTICES] = "\"vertices\" must be an array.",
    [IN_VERTICES] = "Each vertex must be a string or a number.",
};

typedef struct {
    reading *file;
    place at;
    bool has_edges, has_vertices, has_nodes;
    bool bare, has_pair;   /* the file is the array of pairs, and one has come */
    uint64_t unknown_line; /* of the first key that only "nodes" would excuse, or 0 */
    char unknown[QUOTED_BYTES + 1];
    unsigned ends; /* of the open edge */
    size_t first_length;
    char first[DIA_MAX_NAME_BYTES]; /* its first end, which the stream does not keep */
} parser;

static bool refuse(const parser *json, const json_event *event)
{
    run_fail_at(json->file->run, DIA_BAD_INPUT, json_line(event), "%s " SHAPE, EXPECTED[json->at]);
    return false;
}

/* A sheet's rows, dumped as they are, begin with its header. */
static bool take_pair(parser *json, span u, span v)
{
    bool header = json->bare && !json->has_pair &&
                  ((token_is(u, "source") && token_is(v, "target")) ||
                   (token_is(u, "from") && token_is(v, "to")));
    json->has_pair = true;
    if (header)
        reading_note(json->file,
                     "The first pair, \"%.*s\" and \"%.*s\", was taken as a header. If it is an "
                     "edge, send the pairs as {\"edges\": [...]}.",
                     QUOTED(u), QUOTED(v));
    return header || builder_add_edge(&json->file->build, u, v);
}

static bool take_name(parser *json, const json_event *event)
{
    span name = event->text;
    if (event->kind == JSON_STRING || name.length > DIA_MAX_NAME_BYTES) {
        const char *fault = token_name_fault(name);
        if (fault) {
            run_fail_at(json->file->run, DIA_BAD_INPUT, json_line(event), "%s", fault);
            return false;
        }
    }
    if (json->at == IN_VERTICES)
        return builder_add_vertex(&json->file->build, name);
    if (json->at != IN_EDGE || json->ends == 2)
        return refuse(json, event);
    if (json->ends++ == 1)
        return take_pair(json, (span){json->first, json->first_length}, name);
    memcpy(json->first, name.text, name.length);
    json->first_length = name.length;
    return true;
}

static bool take_unknown_key(parser *json, const json_event *key)
{
    if (json->unknown_line == 0) {
        json->unknown_line = json_line(key);
        snprintf(json->unknown, sizeof json->unknown, "%.*s", QUOTED(key->text));
    }
    json->has_nodes = json_says(key, "nodes");
    return !json->has_nodes && json_skip(key);
}

static bool take_key(parser *json, const json_event *key)
{
    bool edges = json_says(key, "edges") || json_says(key, "links");
    if (!edges && !json_says(key, "vertices"))
        return take_unknown_key(json, key);
    bool *seen = edges ? &json->has_edges : &json->has_vertices;
    if (*seen) {
        run_fail_at(json->file->run, DIA_BAD_INPUT, json_line(key),
                    "The list of %s is repeated, as \"%.*s\". " SHAPE, edges ? "edges" : "vertices",
                    QUOTED(key->text));
        return false;
    }
    *seen = true;
    json->at = edges ? BEFORE_EDGES : BEFORE_VERTICES;
    return true;
}

static bool open_array(parser *json, const json_event *event)
{
    json->bare |= json->at == AT_START;
    if (json->at == IN_EDGES)
        json->at = IN_EDGE;
    else if (json->at == BEFORE_EDGES || json->at == AT_START)
        json->at = IN_EDGES;
    else if (json->at == BEFORE_VERTICES)
        json->at = IN_VERTICES;
    else
        return refuse(json, event);
    json->ends = 0;
    return true;
}

static bool take_end(parser *json, const json_event *event)
{
    bool edgeless = json->bare ? !json->has_pair : !json->has_edges && json->unknown_line == 0;
    if (event->depth == 0 ? edgeless : json->at == IN_EDGE && json->ends < 2)
        return refuse(json, event);
    json->at = json->at == IN_EDGE ? IN_EDGES : IN_GRAPH;
    return true;
}

static bool take(void *context, const json_event *event)
{
    parser *json = context;
    if (json_is_name(event))
        return take_name(json, event);
    if (event->kind == JSON_ARRAY)
        return open_array(json, event);
    if (event->kind == JSON_END)
        return take_end(json, event);
    if (event->kind == JSON_KEY)
        return take_key(json, event);
    if (event->kind != JSON_OBJECT || json->at != AT_START)
        return refuse(json, event);
    json->at = IN_GRAPH;
    return true;
}

dia_status json_pairs_parse(reading *file, bool *has_nodes)
{
    parser json = {.file = file};
    if (file->options.has_index && file->options.index > 0)
        return run_fail(file->run, DIA_BAD_INPUT, "The file holds one graph. Leave out `index`.");
    if (json_stream_read(file, JSON_STRICT, take, &json) == DIA_OK && json.at == AT_START)
        run_fail_at(file->run, DIA_BAD_INPUT, 1, "The file is empty. " SHAPE);
    *has_nodes = json.has_nodes;
    if (json.unknown_line > 0 && !json.has_nodes)
        run_fail_at(file->run, DIA_BAD_INPUT, json.unknown_line,
                    "The key \"%s\" is unknown. " SHAPE
                    " Node-link JSON and Cytoscape.js are read too.",
                    json.unknown);
    return run_status(file->run);
}
