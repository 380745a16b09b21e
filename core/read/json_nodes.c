/* JSON whose nodes and edges are objects:
 *   node-link     {"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}, or with "edges";
 *                 an edge may be a pair, [1, 2], and a node its id alone
 *   Cytoscape.js  the same with each element's fields under "data", maybe all within "elements";
 *                 or one array of nodes and edges, bare or as "elements" */
#include "read/json_element.h"
#include "read/json_shapes.h"
#include "run/memory.h"

#include <inttypes.h>

/* What an open object or array is. */
typedef enum {
    NOTHING,
    GRAPHS,
    GRAPH,
    GROUPS, /* "elements" as an object */
    OPTIONS,
    NODES,
    EDGES,
    MIXED,
} place;

#define MOST_PLACES 4 /* graphs, a graph, its groups and a list */

typedef enum { NODES_KEY, LINKS_KEY, EDGES_KEY, ELEMENTS_KEY, OPTIONS_KEY, DIRECTION_KEY } key_kind;

static const char *const LIST_KEYS[] = {"nodes", "links", "edges", "elements"};

typedef struct {
    reading *file;
    roster graph;
    json_element *element;
    bool listed;
    place open[MOST_PLACES]; /* by depth */
    unsigned element_depth;  /* or 0 outside an element */
    bool in_pair;            /* the element is an array */
    uint64_t element_line, idless_line, first_edge_line;
    key_kind key;
    unsigned lists_seen;   /* a bit for each of LIST_KEYS */
    bool list_is_new;      /* no edge of the open list has come */
    unsigned filled_lists; /* of edges */
    key_kind first_filled;
    bool has_edges, is_cytoscape, has_string_ends, has_adjacency;
} parser;

static bool refuse_at(const parser *json, uint64_t line, const char *message)
{
    run_fail_at(json->file->run, DIA_BAD_INPUT, line, "%s", message);
    return false;
}

/* ---- Nodes and edges ---- */

static bool is_sound(const parser *json, const json_name *name)
{
    const char *fault = json_name_fault(name);
    return !fault || refuse_at(json, json->element_line, fault);
}

static bool add_node(parser *json, const json_fields *node)
{
    if (node->id && !is_sound(json, node->id))
        return false;
    if (!node->id && !json->idless_line)
        json->idless_line = json->element_line;
    json->is_cytoscape |= node->under_data;
    json->graph.nested |= node->under_data && node->has_parent;
    bool labelled = node->label && !json_name_fault(node->label);
    return roster_add_node(&json->graph, node->id ? json_name_text(node->id) : NO_NAME,
                           labelled ? json_name_text(node->label) : NO_NAME);
}

static bool add_edge(parser *json, const json_fields *edge)
{
    if (json->in_pair && !edge->to)
        return refuse_at(json, json->element_line, JSON_PAIR_FAULT);
    if (!edge->from || !edge->to)
        return refuse_at(json, json->element_line,
                         "An edge lacks \"source\" or \"target\", or has null there. Give every "
                         "edge those two keys, with one node in each: hyperedges are not read.");
    json->has_edges = true;
    json->has_string_ends |= edge->from->kind == JSON_STRING || edge->to->kind == JSON_STRING;
    json->graph.weighted |= edge->weighted;
    return is_sound(json, edge->from) && is_sound(json, edge->to) &&
           roster_add_edge(&json->graph, json_name_text(edge->from), json_name_text(edge->to));
}

static bool close_element(parser *json)
{
    place list = json->open[json->element_depth - 1];
    json->element_depth = 0;
    json_fields fields = json_element_fields(json->element);
    /* Among mixed elements, one that has half an edge and no id can be no node. */
    bool has_ends = fields.id ? fields.from && fields.to : fields.from || fields.to;
    bool is_edge =
        list == MIXED ? fields.called_edge || (has_ends && !fields.called_node) : list == EDGES;
    return is_edge ? add_edge(json, &fields) : add_node(json, &fields);
}

/* If both "links" and "edges" have edges, each makes a graph, and `index` chooses. */
static bool wants_list(parser *json, uint64_t line)
{
    bool by_index = json->file->options.has_index && !json->listed;
    if (json->filled_lists++ == 0) {
        json->first_filled = json->key;
        json->first_edge_line = line;
        return !by_index || json->file->options.index == 0;
    }
    if (by_index)
        return roster_wants_graph(&json->graph, line);
    run_fail_at(json->file->run, DIA_AMBIGUOUS, line,
                "The JSON has edges under both \"links\" and \"edges\". %s index=0 to read \"%s\" "
                "(line %" PRIu64 "), or index=1 to read \"%s\" (line %" PRIu64 ").",
                json->listed ? "Send this graph alone, with" : "Add", LIST_KEYS[json->first_filled],
                json->first_edge_line, LIST_KEYS[json->key], line);
    return false;
}

static bool take_in_list(parser *json, place *list, const json_event *event)
{
    json->element_line = json_line(event);
    if (*list == EDGES && json->list_is_new && !wants_list(json, json->element_line)) {
        *list = NOTHING;
        return json_skip(event) && run_status(json->file->run) == DIA_OK;
    }
    json->list_is_new = false;
    json->in_pair = *list == EDGES && event->kind == JSON_ARRAY;
    if (event->kind == JSON_OBJECT || json->in_pair) {
        json->element_depth = event->depth;
        json_element_begin(json->element, json->in_pair);
        return true;
    }
    if (*list == NODES && json_is_name(event)) {
        const char *fault = token_name_fault(event->text);
        return fault ? refuse_at(json, json->element_line, fault)
                     : roster_add_node(&json->graph, event->text, NO_NAME);
    }
    return refuse_at(json, json->element_line,
                     *list == EDGES
                         ? "An edge is not an object or a pair. Write {\"source\": \"a\", "
                           "\"target\": \"b\"} or [\"a\", \"b\"]."
                         : "A node or element is not an object. Write it as {\"id\": \"a\"}.");
}

/* ---- The graph ---- */

static bool take_key(parser *json, place within, const json_event *key)
{
    if (within == OPTIONS) {
        json->key = DIRECTION_KEY;
        return json_says(key, "type") || json_skip(key);
    }
    if (json_says(key, "hyperedges")) {
        roster_refuse_hyperedge(&json->graph, json_line(key));
        return false;
    }
    json->has_adjacency |= json_says(key, "adjacency");
    if (json_says(key, "nodes") || json_says(key, "vertices"))
        json->key = NODES_KEY;
    else if (json_says(key, "links"))
        json->key = LINKS_KEY;
    else if (json_says(key, "edges"))
        json->key = EDGES_KEY;
    else if (within == GRAPH && json_says(key, "elements"))
        json->key = ELEMENTS_KEY;
    else if (within == GRAPH && json_says(key, "options"))
        json->key = OPTIONS_KEY;
    else if (json_says(key, "directed"))
        json->key = DIRECTION_KEY;
    else
        return json_skip(key);
    return true;
}

static bool enter(parser *json, const json_event *event, place opened)
{
    json->open[event->depth] = opened;
    return true;
}

static bool open_list(parser *json, const json_event *event)
{
    bool of_edges = json->key == LINKS_KEY || json->key == EDGES_KEY;
    unsigned lists = 1U << json->key;
    if (json->key == ELEMENTS_KEY)
        lists = ~0U;
    if (json->lists_seen & lists)
        return refuse_at(json, json_line(event),
                         "The JSON lists its nodes or its edges twice. Join the two lists.");
    json->lists_seen |= lists;
    json->has_edges |= of_edges;
    json->list_is_new = true;
    return enter(json, event, of_edges ? EDGES : json->key == NODES_KEY ? NODES : MIXED);
}

static bool take_value(parser *json, const json_event *event)
{
    bool object = event->kind == JSON_OBJECT;
    if (json->key == DIRECTION_KEY) {
        json->graph.directed |=
            json_says(event, "true") || json_says(event, "directed") || json_says(event, "mixed");
    } else if (json->key == OPTIONS_KEY || (json->key == ELEMENTS_KEY && object)) {
        if (object)
            return enter(json, event, json->key == OPTIONS_KEY ? OPTIONS : GROUPS);
    } else if (event->kind == JSON_ARRAY) {
        return open_list(json, event);
    } else if (object && json->key != LINKS_KEY) {
        return refuse_at(json, json_line(event),
                         "The nodes or edges are an object. Make them an array of objects.");
    }
    return json_skip(event);
}

static bool take_graph(parser *json, const json_event *event)
{
    /* The one graph of a file is read at any index, which may mean its second list of edges. */
    bool wanted = roster_wants_graph(&json->graph, json_line(event)) || !json->listed;
    if (!wanted)
        return json_skip(event);
    if (json->listed && event->kind != JSON_OBJECT)
        return refuse_at(json, json_line(event), "A graph is not an object. Remove it.");
    return enter(json, event, event->kind == JSON_OBJECT ? GRAPH : MIXED);
}

static bool take(void *context, const json_event *event)
{
    parser *json = context;
    if (json->element_depth && event->depth > json->element_depth) {
        json_element_take(json->element, event);
        return true;
    }
    if (event->kind == JSON_END)
        return !json->element_depth || close_element(json);
    if (event->depth == 0)
        return json->listed ? enter(json, event, GRAPHS) : take_graph(json, event);
    place *within = &json->open[event->depth - 1];
    if (*within == NOTHING)
        return json_skip(event);
    if (*within == GRAPHS)
        return take_graph(json, event);
    if (*within >= NODES)
        return take_in_list(json, within, event);
    return event->kind == JSON_KEY ? take_key(json, *within, event) : take_value(json, event);
}

static void refuse_edgeless(const parser *json)
{
    run_fail(json->file->run, DIA_BAD_INPUT, "%s",
             json->has_adjacency
                 ? "The file is NetworkX's adjacency JSON. Write it with node_link_data instead."
                 : "The JSON has no array \"links\" or \"edges\", and no element with \"source\" "
                   "and \"target\". Put the edges under one of those keys; if there are none, "
                   "write \"edges\": [] beside \"nodes\".");
}

dia_status json_nodes_parse(reading *file, bool listed)
{
    parser json = {.file = file, .element = json_element_new(file->run), .listed = listed};
    if (roster_open(&json.graph, file) == DIA_OK)
        json_stream_read(file, JSON_AS_PYTHON_WRITES, take, &json);
    memory_free(json.element);
    if (roster_settle(&json.graph) == DIA_OK && !json.has_edges)
        refuse_edgeless(&json);
    /* Where there are ids, "0" in quotation marks is one of them. */
    bool may_be_positions = !json.is_cytoscape && (json.idless_line || !json.has_string_ends);
    if (run_status(file->run) == DIA_OK)
        json_ends_resolve(&json.graph, may_be_positions, json.idless_line);
    roster_close(&json.graph);
    return run_status(file->run);
}
