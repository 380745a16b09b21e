/* The elements that GraphML and GEXF write alike. */
#include "read/xml.h"

#include <strings.h>

const char *xml_attribute(const xml_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair; pair += 2) {
        if (**pair == *name && strcmp(*pair, name) == 0)
            return pair[1];
    }
    return NULL;
}

bool xml_attribute_is(const xml_element *element, const char *name, const char *value)
{
    const char *found = xml_attribute(element, name);
    return found && strcasecmp(found, value) == 0;
}

/* Returns an attribute that names a vertex, or NO_NAME with the run failed. */
static span require_name(const xml_element *element, const char *attribute)
{
    dia_run *run = element->graph->file->run;
    const char *value = xml_attribute(element, attribute);
    if (!value) {
        run_fail_at(run, DIA_BAD_INPUT, xml_line(element),
                    "The element <%s> has no attribute \"%s\". Give it one.", element->name,
                    attribute);
        return NO_NAME;
    }
    span name = {value, strlen(value)};
    const char *fault = token_name_fault(name);
    if (fault)
        run_fail_at(run, DIA_BAD_INPUT, xml_line(element), "%s", fault);
    return fault ? NO_NAME : name;
}

void xml_add_node(const xml_element *element)
{
    roster_add_node(element->graph, require_name(element, "id"), NO_NAME);
}

void xml_add_edge(const xml_element *element)
{
    span from = require_name(element, "source");
    roster_add_edge(element->graph, from, require_name(element, "target"));
}

bool xml_is_wanted_graph(const xml_element *element)
{
    if (xml_is(element, "node") || xml_is(element, "edge") || xml_is(element, "nodes") ||
        xml_is(element, "edges"))
        run_fail_at(element->graph->file->run, DIA_BAD_INPUT, xml_line(element),
                    "The element <%s> stands outside <graph>. Move it inside.", element->name);
    return xml_is(element, "graph") && roster_wants_graph(element->graph, xml_line(element));
}
