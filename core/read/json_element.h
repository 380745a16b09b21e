/* One object among the nodes or edges of a JSON graph. Its keys come in any order, so those that
 * may matter are kept until it ends. All others are skipped, whatever they hold. */
#ifndef CORE_READ_JSON_ELEMENT_H
#define CORE_READ_JSON_ELEMENT_H

#include "read/json_stream.h"

#define JSON_PAIR_FAULT                                                                            \
    "An edge that is an array must have exactly two ends, each a string or a number. Write any "   \
    "other as {\"source\": \"a\", \"target\": \"b\"}."

/* A string or a number as its text, or a tuple, as NetworkX writes one, such as [0, "a"]. */
typedef struct {
    const char *fault; /* why the value is none of those, or NULL */
    json_kind kind;
    size_t length; /* may pass the room in `text`, and then it can be no name */
    char text[DIA_MAX_NAME_BYTES];
} json_name;

typedef struct json_element json_element;

/* Returns room for one element at a time, for memory_free, or NULL with the run failed. */
json_element *json_element_new(dia_run *run);

/* Starts an element, whose object has just opened; or with `pair`, the array of its two ends. */
void json_element_begin(json_element *element, bool pair);

/* Takes an event from within the object or array. */
void json_element_take(json_element *element, const json_event *event);

/* What an element has, once its object has ended. What it lacks is NULL. */
typedef struct {
    const json_name *id, *label, *from, *to;
    bool under_data;               /* its id is where Cytoscape.js has it */
    bool called_node, called_edge; /* by Cytoscape.js's "group" */
    bool weighted, has_parent;
} json_fields;

json_fields json_element_fields(const json_element *element);

static inline span json_name_text(const json_name *name)
{
    return (span){name->text, name->length};
}

/* Returns NULL if it can name a vertex, and otherwise sentences with the cause and remedy. */
static inline const char *json_name_fault(const json_name *name)
{
    return name->fault ? name->fault : token_name_fault(json_name_text(name));
}

#endif
