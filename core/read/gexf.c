/* GEXF: <graph> holds <nodes> of <node id> and <edges> of <edge source target>. A node may hold
 * both in turn. */
#include "read/xml.h"

enum { GRAPH = XML_OWN_KINDS, MEMBER, WITHIN_MEMBER };

static void notice_time(const xml_element *element)
{
    element->graph->dynamic |= xml_attribute(element, "start") || xml_attribute(element, "end") ||
                               xml_attribute(element, "timestamp");
}

static int enter_in_root(const xml_element *element)
{
    if (!xml_is_wanted_graph(element))
        return XML_SKIPPED;
    element->graph->directed |= xml_attribute_is(element, "defaultedgetype", "directed");
    element->graph->dynamic |= xml_attribute_is(element, "mode", "dynamic");
    return GRAPH;
}

static int enter(const xml_element *element, int parent)
{
    roster *graph = element->graph;
    if (parent == XML_ROOT)
        return enter_in_root(element);
    if (xml_is(element, "edge")) {
        xml_add_edge(element);
        graph->directed |= xml_attribute_is(element, "type", "directed");
        graph->weighted |= xml_attribute(element, "weight") != NULL;
        notice_time(element);
        return MEMBER;
    }
    if (xml_is(element, "node")) {
        xml_add_node(element);
        graph->nested |= parent != GRAPH || xml_attribute(element, "pid");
        notice_time(element);
        return MEMBER;
    }
    if (xml_is(element, "nodes") || xml_is(element, "edges"))
        return parent == GRAPH ? GRAPH : WITHIN_MEMBER;
    if (xml_is(element, "hyperedge") || xml_is(element, "hyperedges"))
        roster_refuse_hyperedge(graph, xml_line(element));
    graph->nested |= xml_is(element, "parents");
    graph->dynamic |= xml_is(element, "spells") || xml_is(element, "slices");
    return XML_SKIPPED;
}

static const xml_dialect GEXF = {"gexf", enter};

bool gexf_sniff(const sample *start, reading *file)
{
    return xml_sniff(start, file, &GEXF);
}

dia_status gexf_parse(reading *file)
{
    return xml_parse(file, &GEXF);
}
