/* {"edges": [["a", "b"], [1, 2]], "vertices": ["c"]}. A number names a vertex by its text. Nothing
 * else is allowed, so nothing nests deeper than an edge. */
#include "read/json_shapes.h"
#include "read/json_stream.h"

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
    [AT_START] = "The JSON must be an object.",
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
    bool has_edges, has_vertices;
    unsigned ends; /* of the open edge */
    size_t first_length;
    char first[DIA_MAX_NAME_BYTES]; /* its first end, which the stream does not keep */
} parser;

static bool refuse(const parser *json, const json_event *event)
{
    run_fail_at(json->file->run, DIA_BAD_INPUT, json_line(event), "%s " SHAPE, EXPECTED[json->at]);
    return false;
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
        return builder_add_edge(&json->file->build, (span){json->first, json->first_length}, name);
    memcpy(json->first, name.text, name.length);
    json->first_length = name.length;
    return true;
}

static bool take_key(parser *json, const json_event *key)
{
    bool edges = json_says(key, "edges"), known = edges || json_says(key, "vertices");
    bool *seen = edges ? &json->has_edges : &json->has_vertices;
    if (!known || *seen) {
        run_fail_at(json->file->run, DIA_BAD_INPUT, json_line(key),
                    "The key \"%.*s\" is %s. " SHAPE "%s", QUOTED(key->text),
                    known ? "repeated" : "unknown",
                    known ? "" : " Node-link JSON and Cytoscape.js are read too.");
        return false;
    }
    *seen = true;
    json->at = edges ? BEFORE_EDGES : BEFORE_VERTICES;
    return true;
}

static bool open_array(parser *json, const json_event *event)
{
    if (json->at == IN_EDGES)
        json->at = IN_EDGE;
    else if (json->at == BEFORE_EDGES)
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
    if (json->at == IN_GRAPH ? !json->has_edges : json->at == IN_EDGE && json->ends < 2)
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

dia_status json_pairs_parse(reading *file)
{
    parser json = {.file = file};
    if (file->options.has_index && file->options.index > 0)
        return run_fail(file->run, DIA_BAD_INPUT, "The file holds one graph. Leave out `index`.");
    if (json_stream_read(file, JSON_STRICT, take, &json) == DIA_OK && json.at == AT_START)
        run_fail_at(file->run, DIA_BAD_INPUT, 1, "The file is empty. " SHAPE);
    return run_status(file->run);
}
