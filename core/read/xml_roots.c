#include "read/xml_roots.h"

#define EXPORT "Export the graph as GraphML, GEXF, GML or an edge list."
#define SAVE_SHEET "Save the sheet as CSV, and send that."

typedef struct {
    const char *root, *what, *remedy;
} xml_kind;

static const xml_kind KINDS[] = {
    {"graphml", "GraphML", "Leave out `format`, or use format=graphml."},
    {"gexf", "GEXF", "Leave out `format`, or use format=gexf."},
    {"html", "a web page (HTML)",
     "If it came from a link to a graph, download the raw file, and not the page about it."},
    {"svg", "an SVG picture", EXPORT},
    {"graph", "XGMML, or other XML with the root <graph>", EXPORT},
    {"gxl", "GXL", EXPORT},
    {"mxfile", "a draw.io drawing", EXPORT},
    {"sbml", "an SBML model", EXPORT},
    {"pathway", "a pathway in KGML or GPML", EXPORT},
    {"RDF", "RDF, such as BioPAX", EXPORT},
    {"Workbook", "a workbook's XML", SAVE_SHEET},
    {"worksheet", "a workbook's XML", SAVE_SHEET},
};

static const xml_kind *kind_of(span root)
{
    for (size_t i = 0; i < sizeof KINDS / sizeof *KINDS; i++) {
        if (token_is(root, KINDS[i].root))
            return &KINDS[i];
    }
    return NULL;
}

span xml_local_name(span name)
{
    const char *colon = memchr(name.text, ':', name.length);
    return colon ? (span){colon + 1, (size_t)(name.text + name.length - colon - 1)} : name;
}

bool xml_has_prolog(span head)
{
    return token_begins(head, "<?xml") || token_begins(head, "<!");
}

span xml_evident_root(span head)
{
    if (token_begins(head, "<!DOCTYPE html"))
        return SPAN_OF("html");
    if (!token_begins(head, "<") || xml_has_prolog(head))
        return SPAN_OF("");
    size_t end = 1;
    while (end < head.length && !strchr(" \t\r\n/>", head.text[end]))
        end++;
    span root = xml_local_name((span){head.text + 1, end - 1});
    const char *close = memchr(head.text, '>', head.length);
    size_t tag_length = close ? (size_t)(close - head.text) : head.length;
    bool evident = kind_of(root) || memmem(head.text, tag_length, " xmlns", strlen(" xmlns"));
    return evident ? root : SPAN_OF("");
}

void xml_refuse_root(dia_run *run, span root)
{
    const xml_kind *kind = kind_of(root);
    if (kind)
        run_fail(run, DIA_BAD_INPUT, "The file is %s. %s", kind->what, kind->remedy);
    else
        run_fail(run, DIA_BAD_INPUT,
                 "The file is XML with the root <%.*s>, and neither GraphML nor GEXF. " EXPORT,
                 QUOTED(root));
}
