/* The nodes and edges of a format that declares its nodes: GML, GraphML, GEXF and node-link JSON.
 * Edges may come before nodes, and only the whole file shows what their ends refer to, so both wait
 * here, as numbers, until the end. */
#ifndef CORE_READ_ROSTER_H
#define CORE_READ_ROSTER_H

#include "read/format.h"

#define ROSTER_LISTED_GRAPHS 4
#define NO_NAME SPAN_OF("")

/* A sequence of names, each held as its place in the roster's `names`. */
typedef struct {
    name_list waiting; /* to be looked up together */
    dia_vertex *places;
    size_t count, room;
} name_column;

typedef struct {
    reading *file;
    name_list names; /* every id, label and end, once */
    name_table *table;
    name_column ids, labels; /* of each node */
    name_column ends;        /* two for each edge */
    uint64_t graphs, graph_lines[ROSTER_LISTED_GRAPHS];
    bool directed, weighted, nested, dynamic; /* the parser sets these, and each gets a note */
} roster;

/* Makes an empty roster, which must not move. Whether or not this fails, roster_close frees it. */
dia_status roster_open(roster *graph, reading *file);
void roster_close(roster *graph);

/* Counts a graph that begins at `line`, and returns whether it is the one to read. */
bool roster_wants_graph(roster *graph, uint64_t line);

/* Add a node, whose id or label may be NO_NAME, or an edge. Other names have passed
 * token_name_fault, and are copied. Return false if the run has failed. */
bool roster_add_node(roster *graph, span id, span label);
bool roster_add_edge(roster *graph, span from, span to);

/* Fails the run for a hyperedge at `line`. */
void roster_refuse_hyperedge(const roster *graph, uint64_t line);

/* Ends the adding. Fails if there was no graph, none at `index`, or several and no `index`. */
dia_status roster_settle(roster *graph);

/* ---- After roster_settle ---- */

typedef enum { BY_ID, BY_LABEL, BY_POSITION } node_key;

/* What comes of taking the ends of edges as one key of the nodes. */
typedef struct {
    node_key key;
    dia_vertex *node_of; /* for each name, the first node with that key; strays follow the nodes */
    size_t missing;      /* nodes without the key */
    size_t repeats;      /* nodes with the key of an earlier one */
    size_t strays;       /* different ends that are no node's key */
    span a_repeat, a_stray; /* the first of each */
} node_match;

/* The caller frees `node_of` with memory_free. It is NULL if the run has failed. O(n + m). */
node_match roster_match(const roster *graph, node_key key);

/* Returns whether every node has the key, and no two the same. */
static inline bool match_tells_apart(const node_match *match)
{
    return match->missing == 0 && match->repeats == 0;
}

/* Gives the builder the graph whose ends are as in `ends`, and adds the notes. No node may lack
 * that key. Vertices are named by `naming`: the same key, or, if there are no strays and no
 * repeats, one that tells the nodes apart. */
dia_status roster_give(const roster *graph, const node_match *ends, node_key naming);

#endif
