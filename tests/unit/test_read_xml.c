/* GraphML and GEXF. */
#include "read/nesting.h"
#include "support/nested.h"

static void graphml_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"<graphml><graph/></graphml>", "", NULL, NULL},
        {"\n <?xml version='1.0' encoding='UTF-8'?>\n<!-- <gexf> -->\n<g:graphml "
         "xmlns:g='x'><g:graph>\n<g:edge target='a&amp;b' source='&#233;'/><g:node id='é'/><g:node "
         "id='a&amp;b'/><g:node id='c'/></g:graph></g:graphml>",
         "é-a&b c", NULL, NULL},
        {"<graphml><graph><node id='a' source='x'><data><node id='b'/><graph/><![CDATA[<node "
         "id='c'/>]]></data><port name='p'/></node><!-- <node id='d'/> --></graph></graphml>",
         "a", NULL, NULL},
        {"<!DOCTYPE graphml SYSTEM \"graphml.dtd\">\n<graphml><graph><node "
         "id='&lt;&#65;'><data>&nbsp;</data></node></graph></graphml>",
         "<A", NULL, NULL},
        {"<graphml><graph><node id='a'><graph><node id='b'/><edge source='b' "
         "target='c'/></graph></node><node id='c'/></graph></graphml>",
         "a b-c", NULL, "Nested"},
        {"<graphml><graph><edge source='a' target='b'/></graph></graphml>", "a-b", NULL,
         "not declared as nodes were added as vertices: 2"},
        {"<graphml><graph edgedefault='directed'/></graphml>", "", NULL, "directions"},
        {"<graphml><key for='edge' attr.name='weight'/><graph/></graphml>", "", NULL, "weights"},
        {"<graphml>\n<graph><hyperedge/></graph>\n<graph><node id=\"b\"/></graph></graphml>", "b",
         "index=1", "only index=1"},
    };
    assert_files_read("graphml", FILES, sizeof FILES / sizeof *FILES);
}

static void gexf_is_read(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"<?xml version='1.0'?>\n<gexf xmlns='http://gexf.net/1.3'><meta><node "
         "id='x'/></meta><graph>\n<edges><edge id='0' source='0' target='1'/></edges><nodes><node "
         "id='0' label='a'><viz:size value='1'/></node><node id='1' label='a'/><node "
         "id='2'/></nodes></graph></gexf>",
         "0-1 2", NULL, NULL},
        {"<gexf><graph><nodes><node id='a'><nodes><node id='b'/></nodes><edges><edge source='b' "
         "target='c'/></edges></node></nodes></graph></gexf>",
         "a b-c", NULL, "Nested"},
        {"<gexf><graph><nodes><node id='a'/><node id='b' pid='a'/></nodes></graph></gexf>", "a b",
         NULL, "Nested"},
        {"<gexf><graph><edges><edge source='a' target='b' end='1'/><edge source='a' target='c' "
         "start='2'/></edges></graph></gexf>",
         "a-b a-c", NULL, "union"},
        {"<gexf><graph><edges><edge source='a' target='b' type='directed'/></edges></graph></gexf>",
         "a-b", NULL, "directions"},
        {"<gexf><graph><edges><edge source='a' target='b' weight='0'/></edges></graph></gexf>",
         "a-b", NULL, "weights"},
    };
    assert_files_read("gexf", FILES, sizeof FILES / sizeof *FILES);
}

static void names_in_angle_brackets_are_no_xml(void **state)
{
    (void)state;
    static const good_file FILES[] = {
        {"<a> <b>\n<b> <c>\n", "<a>-<b> <b>-<c>", NULL, NULL},
    };
    assert_files_read("edgelist", FILES, sizeof FILES / sizeof *FILES);
}

static void faults_are_refused_at_their_line(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"<graphml>\n<graph/>\n<graph/></graphml>", DIA_AMBIGUOUS, 3,
         "index=1 for the one at line 3", NULL},
        {"<gexf/>", DIA_BAD_INPUT, 0, "no graph", NULL},
        {"<graphml>\n<graph><hyperedge/></graph>\n<graph><node id=\"b\"/></graph></graphml>",
         DIA_BAD_INPUT, 2, "hyperedge", "index=0"},
        {"<graphml><graph>\n<node/></graph></graphml>", DIA_BAD_INPUT, 2, "\"id\"", NULL},
        {"<gexf><graph><edges>\n<edge source=\"a\"/></edges></graph></gexf>", DIA_BAD_INPUT, 2,
         "\"target\"", NULL},
        {"<graphml><graph>\n<node id=''/></graph></graphml>", DIA_BAD_INPUT, 2, "empty", NULL},
        {"<graphml><graph/>\n<node id='a'/></graphml>", DIA_BAD_INPUT, 2, "outside <graph>", NULL},
        {"\n\n<graphml><graph><node id='a&b'/></graph></graphml>", DIA_BAD_INPUT, 3, "&amp;", NULL},
        {"<graphml><graph>\n<node id='a'></graph></graphml>", DIA_BAD_INPUT, 2, "mismatched", NULL},
        {"<graphml><graph></graph></graphml>\n<graphml><graph></graph></graphml>", DIA_BAD_INPUT, 2,
         "broken", NULL},
        {"<graphml><graph>\n<node id=", DIA_BAD_INPUT, 2, "cut off", NULL},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void nothing_is_expanded_or_opened(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"\n<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml><graph><node id='&a;'/></graph></graphml>",
         DIA_BAD_INPUT, 2, "never expanded", NULL},
        {"\n<!DOCTYPE graphml [<!ATTLIST node id CDATA "
         "'a'>]><graphml><graph><node/></graph></graphml>",
         DIA_BAD_INPUT, 2, "never expanded", NULL},
        {"<!DOCTYPE graphml SYSTEM \"graphml.dtd\">\n<graphml><graph><node "
         "id='x&a;'/></graph></graphml>",
         DIA_BAD_INPUT, 2, "never expanded", NULL},
        {"<!DOCTYPE graphml SYSTEM \"graphml.dtd\">\n<graphml><graph>&nodes;</graph></graphml>",
         DIA_BAD_INPUT, 2, "never expanded", NULL},
        {"<graphml><graph>\n<node id='&a;'/></graph></graphml>", DIA_BAD_INPUT, 2,
         "undefined entity", NULL},
        {"<graphml><graph>\n<locator href='other.graphml'/></graph></graphml>", DIA_BAD_INPUT, 2,
         "never opened", NULL},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void other_xml_is_named(void **state)
{
    (void)state;
    static const bad_file FILES[] = {
        {"<!doctype html>\n<p>a b\n", DIA_BAD_INPUT, 0, "web page", NULL},
        {"<HTML lang=en>\n", DIA_BAD_INPUT, 0, "web page", NULL},
        {"<?xml version='1.0'?><!DOCTYPE svg [<!ENTITY a 'b'>]><svg/>", DIA_BAD_INPUT, 0, "SVG",
         NULL},
        {"<?xml version='1.0'?>\n<graph label='a'/>", DIA_BAD_INPUT, 0, "XGMML", NULL},
        {"<?xml version='1.0'?><?mso-application x?><Workbook/>", DIA_BAD_INPUT, 0, "workbook",
         NULL},
        {"<feed xmlns='x'/>", DIA_BAD_INPUT, 0, "<feed>", NULL},
        {"<gexf><graph></graph></gexf>", DIA_BAD_INPUT, 0, "is GEXF", "format=graphml"},
    };
    assert_files_refused(FILES, sizeof FILES / sizeof *FILES);
}

static void every_cut_is_refused(void **state)
{
    (void)state;
    assert_cuts_refused("<graphml>\n<graph><node id='a'/><!-- b --><edge source='a' "
                        "target='b'/></graph></graphml>\n",
                        NULL);
}

static void a_block_may_end_anywhere(void **state)
{
    (void)state;
    assert_read_across_blocks("<!DOCTYPE graphml SYSTEM \"graphml.dtd\">\n<graphml><graph>",
                              "<edge source='&#233;' target='é&lt;'/></graph></graphml>", "é-é<");
}

static void limits_hold(void **state)
{
    (void)state;
    assert_read_as(
        read_padded("<graphml><graph a='", 'x', DIA_MAX_LINE_BYTES - 20, "'/></graphml>"), "");
    assert_read_refused(
        read_padded("<graphml><graph a='", 'x', DIA_MAX_LINE_BYTES, "'/></graphml>"), DIA_BAD_INPUT,
        1, "limit");
    assert_read_refused(read_padded("<graphml><!--", 'x', 4 * DIA_MAX_LINE_BYTES, ""),
                        DIA_BAD_INPUT, 1, "limit");
    assert_read_as(read_padded("<graphml><graph><data>", 'x', 4 * DIA_MAX_LINE_BYTES,
                               "</data></graph></graphml>"),
                   "");
    assert_read_refused(
        read_padded("<graphml><graph><node id='", 'x', DIA_MAX_NAME_BYTES + 1, "'/>"),
        DIA_BAD_INPUT, 1, "longer than");
    assert_read_as(read_nested("<gexf><graph/>", "<a>", "</a>", MAX_NESTING - 1, "</gexf>"), "");
    assert_read_refused(read_nested("<gexf><graph/>", "<a>", "</a>", MAX_NESTING, "</gexf>"),
                        DIA_BAD_INPUT, 1, "nests deeper");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphml_is_read),
        cmocka_unit_test(gexf_is_read),
        cmocka_unit_test(names_in_angle_brackets_are_no_xml),
        cmocka_unit_test(faults_are_refused_at_their_line),
        cmocka_unit_test(nothing_is_expanded_or_opened),
        cmocka_unit_test(other_xml_is_named),
        cmocka_unit_test(every_cut_is_refused),
        cmocka_unit_test(a_block_may_end_anywhere),
        cmocka_unit_test(limits_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
