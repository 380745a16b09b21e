/* Graphs in JSON have several shapes. A first pass, which stops at the first node or edge, tells
 * which one a file has, or what else the file is. */
#include "read/json_shapes.h"
#include "read/json_stream.h"

#include <stdio.h>

#define EXPORT "Export the graph as node-link JSON, Cytoscape.js, GraphML or an edge list."

/* What is in no shape at all goes to the strict reader of pairs, which says what it lacks. */
typedef enum { PAIRS, NODES, LIST_OF_GRAPHS } json_shape;

typedef enum { OTHER, EDGES, LINKS, VERTICES } list_key;

typedef struct {
    json_shape shape;
    bool decided, in_array;
    list_key list;             /* the last key of the outer object */
    bool has_nodes, has_edges; /* the first object of an outer array */
    const char *foreign;       /* what the file is, should it be no graph */
    char key[QUOTED_BYTES + 1], wrapper[QUOTED_BYTES + 1];
} probe;

static const struct {
    const char *key, *what;
    bool certain;
} FOREIGN_KEYS[] = {
    {"numberVerification", "CX, from NDEx or Cytoscape", true},
    {"metaData", "CX, from NDEx or Cytoscape", false},
    {"CXVersion", "CX2, from NDEx or Cytoscape", true},
    {"graphs", "in the JSON Graph Format, or an OBO graph", false},
    {"target", "a table by columns or lines, and not an array of records", false},
    {"features", "GeoJSON", false},
    {"nbformat", "a Jupyter notebook", false},
    {"@context", "JSON-LD", false},
    {"payload", "a web page's data, and not the raw file", false},
};

bool json_sniff(const sample *start, reading *file)
{
    (void)file;
    return token_begins(start->head, "{") || token_begins(start->head, "[");
}

static bool decide(probe *look, json_shape shape)
{
    look->shape = shape;
    look->decided = true;
    return false;
}

/* Returns whether the key leaves no doubt that the file is something else. */
static bool notice_foreign(probe *look, const json_event *key)
{
    for (size_t i = 0; i < sizeof FOREIGN_KEYS / sizeof *FOREIGN_KEYS; i++) {
        if (json_says(key, FOREIGN_KEYS[i].key)) {
            look->foreign = FOREIGN_KEYS[i].what;
            return FOREIGN_KEYS[i].certain;
        }
    }
    return false;
}

/* The first object of an array is a graph, or else a node or an edge. */
static bool look_in_array(probe *look, const json_event *event)
{
    if (event->kind == JSON_END && event->depth == 1)
        return !look->foreign && decide(look, NODES);
    if (event->kind != JSON_KEY)
        return event->kind == JSON_OBJECT || decide(look, PAIRS);
    if (json_says(event, "source") || json_says(event, "group"))
        return decide(look, NODES);
    look->has_nodes |= json_says(event, "nodes");
    look->has_edges |= json_says(event, "links") || json_says(event, "edges");
    if (json_says(event, "elements") || (look->has_nodes && look->has_edges))
        return decide(look, LIST_OF_GRAPHS);
    return !notice_foreign(look, event) && json_skip(event);
}

static bool take_outer_key(probe *look, const json_event *key)
{
    if (json_says(key, "nodes") || json_says(key, "elements"))
        return decide(look, NODES);
    look->list = json_says(key, "edges")      ? EDGES
                 : json_says(key, "links")    ? LINKS
                 : json_says(key, "vertices") ? VERTICES
                                              : OTHER;
    snprintf(look->key, sizeof look->key, "%.*s", QUOTED(key->text));
    return !notice_foreign(look, key);
}

static bool look_in_object(probe *look, const json_event *event)
{
    if (event->depth < 2)
        return event->kind != JSON_KEY || take_outer_key(look, event);
    if (event->kind == JSON_KEY) {
        if (json_says(event, "nodes") || json_says(event, "edges") || json_says(event, "links"))
            memcpy(look->wrapper, look->key, sizeof look->wrapper);
    } else if (look->list != OTHER && event->kind == JSON_OBJECT) {
        return decide(look, NODES);
    } else if (look->list == EDGES || (look->list == LINKS && event->kind == JSON_ARRAY)) {
        return decide(look, PAIRS);
    }
    return json_skip(event);
}

static bool take(void *context, const json_event *event)
{
    probe *look = context;
    if (event->depth > 0)
        return (look->in_array ? look_in_array : look_in_object)(look, event);
    look->in_array = event->kind == JSON_ARRAY;
    return look->in_array || event->kind == JSON_OBJECT;
}

/* "nodes" may follow the pairs. To look for it first would cost every list of pairs a pass. */
static dia_status parse_pairs(reading *file)
{
    bool has_nodes = false;
    if (json_pairs_parse(file, &has_nodes) != DIA_OK || !has_nodes)
        return run_status(file->run);
    builder_close(&file->build);
    if (builder_open(&file->build, file->run, source_size_guess(&file->input)) != DIA_OK)
        return run_status(file->run);
    return json_nodes_parse(file, false);
}

dia_status json_parse(reading *file)
{
    probe look = {.shape = PAIRS};
    if (json_stream_read(file, JSON_AS_PYTHON_WRITES, take, &look) != DIA_OK)
        return run_status(file->run);
    if (!look.decided && look.foreign)
        return run_fail(file->run, DIA_BAD_INPUT, "The file is %s. " EXPORT, look.foreign);
    if (!look.decided && *look.wrapper)
        return run_fail(file->run, DIA_BAD_INPUT,
                        "The JSON has its nodes or edges within \"%s\", and not at the top. Send "
                        "the value of that key alone.",
                        look.wrapper);
    return look.shape == PAIRS ? parse_pairs(file)
                               : json_nodes_parse(file, look.shape == LIST_OF_GRAPHS);
}
