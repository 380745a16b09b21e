/* What GraphML and GEXF share: XML is streamed through expat, and a dialect says what each element
 * means where it stands. Elements go by their local names, since namespaces vary. */
#ifndef CORE_READ_XML_H
#define CORE_READ_XML_H

#include "read/roster.h"

typedef struct {
    roster *graph;
    const char *name;
    const char **attributes; /* names and values in turn, up to a NULL */
    struct xml_reader *reader;
} xml_element;

/* What an element is to those within it. A dialect numbers its own kinds from XML_OWN_KINDS. */
enum { XML_SKIPPED, XML_ROOT, XML_OWN_KINDS };

typedef struct {
    const char *root; /* also the name of the format */
    /* Takes an element that stands in one of kind `parent`, and returns its own kind. Nothing
     * within a skipped element comes here. */
    int (*enter)(const xml_element *element, int parent);
} xml_dialect;

/* Returns whether the file is XML with the dialect's root. Fails the run, and names the file's
 * kind, if it is XML of no dialect. */
bool xml_sniff(const sample *start, reading *file, const xml_dialect *dialect);

/* Parses the file. It expands no entity of a DTD, and opens nothing else. */
dia_status xml_parse(reading *file, const xml_dialect *dialect);

/* ---- For dialects ---- */

static inline bool xml_is(const xml_element *element, const char *name)
{
    return strcmp(element->name, name) == 0;
}

/* Returns an attribute's value, or NULL. */
const char *xml_attribute(const xml_element *element, const char *name);

/* Returns whether the attribute is there with this value, in any case. */
bool xml_attribute_is(const xml_element *element, const char *name, const char *value);

uint64_t xml_line(const xml_element *element);

/* Add the node of an element with `id`, or the edge of one with `source` and `target`. */
void xml_add_node(const xml_element *element);
void xml_add_edge(const xml_element *element);

/* Takes a child of the root. Returns whether it is the <graph> to read, and refuses nodes and edges
 * that stand outside any. */
bool xml_is_wanted_graph(const xml_element *element);

#endif
