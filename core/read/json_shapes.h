/* The readers of JSON's shapes, between which json.c chooses. */
#ifndef CORE_READ_JSON_SHAPES_H
#define CORE_READ_JSON_SHAPES_H

#include "read/roster.h"

/* Reads {"edges": [["a", "b"]], "vertices": ["c"]} or an array of pairs, and refuses all else. At a
 * key "nodes" it stops and sets `has_nodes`: the file is then for json_nodes_parse. */
dia_status json_pairs_parse(reading *file, bool *has_nodes);

/* Reads node-link JSON or Cytoscape.js. With `listed`, the file is an array of such graphs. */
dia_status json_nodes_parse(reading *file, bool listed);

/* Decides what the ends of a settled roster's edges refer to, and gives the builder its graph.
 * `idless_line` is that of the first node without an id, if there is one. */
dia_status json_ends_resolve(const roster *graph, bool may_be_positions, uint64_t idless_line);

#endif
