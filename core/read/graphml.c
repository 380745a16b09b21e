/* GraphML: <graph> holds <node id> and <edge source target>, and each of those may hold a graph. */
#include "read/xml.h"

enum { GRAPH = XML_OWN_KINDS, MEMBER };

static int enter_graph(const xml_element *element)
{
    element->graph->directed |= xml_attribute_is(element, "edgedefault", "directed");
    return GRAPH;
}

static int enter_in_root(const xml_element *element)
{
    element->graph->weighted |= xml_is(element, "key") &&
                                xml_attribute_is(element, "attr.name", "weight") &&
                                !xml_attribute_is(element, "for", "node");
    return xml_is_wanted_graph(element) ? enter_graph(element) : XML_SKIPPED;
}

static int enter(const xml_element *element, int parent)
{
    roster *graph = element->graph;
    if (parent == XML_ROOT)
        return enter_in_root(element);
    if (xml_is(element, "edge")) {
        xml_add_edge(element);
        graph->directed |= xml_attribute_is(element, "directed", "true");
        return MEMBER;
    }
    if (xml_is(element, "node")) {
        xml_add_node(element);
        graph->nested |= parent == MEMBER;
        return MEMBER;
    }
    if (xml_is(element, "graph")) {
        graph->nested = true;
        return enter_graph(element);
    }
    if (xml_is(element, "hyperedge"))
        roster_refuse_hyperedge(graph, xml_line(element));
    if (xml_is(element, "locator"))
        run_fail_at(graph->file->run, DIA_BAD_INPUT, xml_line(element),
                    "A <locator> points to a graph in another file, which is never opened. Put "
                    "its nodes and edges in this one.");
    /* GraphML has no such wrappers, but to skip them would lose the graph. */
    return xml_is(element, "nodes") || xml_is(element, "edges") ? parent : XML_SKIPPED;
}

static const xml_dialect GRAPHML = {"graphml", enter};

bool graphml_sniff(const sample *start, reading *file)
{
    return xml_sniff(start, file, &GRAPHML);
}

dia_status graphml_parse(reading *file)
{
    return xml_parse(file, &GRAPHML);
}
