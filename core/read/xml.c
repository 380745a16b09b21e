#include "read/xml.h"

#include "read/nesting.h"
#include "read/xml_roots.h"
#include "run/memory.h"

#include <expat.h>
#include <stdio.h>
#include <strings.h>

/* expat holds an unfinished tag or comment, and may wait for twice its size before trying again. */
#define MOST_HELD_BYTES ((size_t)3 * DIA_MAX_LINE_BYTES)

typedef struct xml_reader {
    reading *file;
    XML_Parser expat;
    const xml_dialect *dialect; /* NULL to stop at the root */
    roster *graph;
    char root[QUOTED_BYTES + 1];
    uint64_t blank_lines; /* above the first tag, where XML allows none */
    size_t held_bytes;    /* given to expat since it last finished anything */
    bool has_doctype, checking_tag;
    size_t depth;
    int kinds[MAX_NESTING]; /* of the open elements */
} xml_reader;

static span span_of(const char *text)
{
    return (span){text, strlen(text)};
}

static uint64_t current_line(const xml_reader *xml)
{
    return xml->blank_lines + XML_GetCurrentLineNumber(xml->expat);
}

/* ---- expat's memory, charged to the budget ---- */

/* Its allocator is passed no context. */
static _Thread_local dia_run *paying_run;

static void *resize_for_expat(void *block, size_t size)
{
    return memory_resize(paying_run, block, size, 1);
}

static void *allocate_for_expat(size_t size)
{
    return resize_for_expat(NULL, size);
}

static const XML_Memory_Handling_Suite MEMORY = {allocate_for_expat, resize_for_expat, memory_free};

/* ---- expat's handlers ---- */

static void fail_long_token(const xml_reader *xml)
{
    run_fail_at(xml->file->run, DIA_BAD_INPUT, current_line(xml),
                "A tag or comment is longer than the limit of %d bytes. Look for a missing "
                "quotation mark, or export the graph without its largest attributes.",
                DIA_MAX_LINE_BYTES);
}

static void stop_if_done(const xml_reader *xml)
{
    if (run_status(xml->file->run) != DIA_OK || (!xml->dialect && *xml->root))
        XML_StopParser(xml->expat, false);
}

static bool has_own_entity(span tag)
{
    static const char *const BUILT_IN[] = {"&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    for (size_t at = 0; at < tag.length; at++) {
        bool known = tag.text[at] != '&';
        for (size_t i = 0; !known && i < sizeof BUILT_IN / sizeof *BUILT_IN; i++)
            known = tag.length - at >= strlen(BUILT_IN[i]) &&
                    memcmp(tag.text + at, BUILT_IN[i], strlen(BUILT_IN[i])) == 0;
        if (!known)
            return true;
    }
    return false;
}

static void fail_entity(const xml_reader *xml)
{
    run_fail_at(xml->file->run, DIA_BAD_INPUT, current_line(xml),
                "The XML relies on a DTD, whose entities and defaults are never expanded. Write "
                "their values in place, and remove the DOCTYPE.");
}

/* Takes text, comments and the like, and the tags that on_start sends here. */
static void on_other(void *context, const char *text, int length)
{
    xml_reader *xml = context;
    xml->held_bytes = 0;
    if (length > DIA_MAX_LINE_BYTES)
        fail_long_token(xml);
    else if (xml->checking_tag && has_own_entity((span){text, (size_t)length}))
        fail_entity(xml);
    stop_if_done(xml);
}

static void on_skipped_entity(void *context, const char *name, int is_parameter)
{
    (void)name, (void)is_parameter;
    const xml_reader *xml = context;
    if (xml->depth > 0 && xml->kinds[xml->depth - 1] != XML_SKIPPED)
        fail_entity(xml); /* it may stand for nodes or edges */
    stop_if_done(xml);
}

static void take_root(xml_reader *xml, const char *name)
{
    snprintf(xml->root, sizeof xml->root, "%s", xml_local_name(span_of(name)).text);
    if (xml->dialect && strcasecmp(xml->root, xml->dialect->root) != 0)
        xml_refuse_root(xml->file->run, span_of(xml->root));
}

static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations)
{
    (void)system, (void)public;
    xml_reader *xml = context;
    xml->has_doctype = true;
    if (has_declarations) {
        take_root(xml, name);
        if (xml->dialect)
            fail_entity(xml);
    }
    stop_if_done(xml);
}

static int enter(xml_reader *xml, const char *name, const char **attributes)
{
    if (xml->depth == 0) {
        take_root(xml, name);
        return xml->dialect ? XML_ROOT : XML_SKIPPED;
    }
    int parent = xml->kinds[xml->depth - 1];
    if (parent == XML_SKIPPED)
        return XML_SKIPPED;
    /* Under a DTD that it has not read, expat drops unknown entities from attributes unasked. */
    xml->checking_tag = xml->has_doctype;
    if (xml->checking_tag)
        XML_DefaultCurrent(xml->expat);
    xml->checking_tag = false;
    xml_element element = {xml->graph, xml_local_name(span_of(name)).text, attributes, xml};
    return xml->dialect->enter(&element, parent);
}

static void on_start(void *context, const char *name, const char **attributes)
{
    xml_reader *xml = context;
    xml->held_bytes = 0;
    if (XML_GetCurrentByteCount(xml->expat) > DIA_MAX_LINE_BYTES) {
        fail_long_token(xml);
    } else if (xml->depth == MAX_NESTING) {
        nesting_refuse(xml->file->run, current_line(xml));
    } else {
        int kind = enter(xml, name, attributes);
        xml->kinds[xml->depth++] = kind;
    }
    stop_if_done(xml);
}

static void on_end(void *context, const char *name)
{
    (void)name;
    xml_reader *xml = context;
    xml->held_bytes = 0;
    xml->depth -= xml->depth > 0; /* an empty element ends even if its start was refused */
}

/* ---- Feeding expat ---- */

static void fail_syntax(const xml_reader *xml)
{
    enum XML_Error error = XML_GetErrorCode(xml->expat);
    dia_run *run = xml->file->run;
    if (error == XML_ERROR_ABORTED)
        return;
    if (error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN ||
        error == XML_ERROR_PARTIAL_CHAR || error == XML_ERROR_UNCLOSED_CDATA_SECTION)
        run_fail_at(run, DIA_BAD_INPUT, current_line(xml),
                    "The XML ends too early, so the file may be cut off. Send all of it.");
    else
        run_fail_at(run, DIA_BAD_INPUT, current_line(xml),
                    "The XML is broken: %s. Export the graph again, or mend it: close every tag, "
                    "and within text write & as &amp; and < as &lt;.",
                    XML_ErrorString(error));
}

static span without_leading_space(xml_reader *xml, span block)
{
    size_t blank = 0;
    while (blank < block.length && block.text[blank] && strchr(" \t\r\n", block.text[blank]))
        blank++;
    xml->blank_lines += count_line_ends((span){block.text, blank});
    return (span){block.text + blank, block.length - blank};
}

static void feed(xml_reader *xml)
{
    source *input = &xml->file->input;
    source_rewind(input);
    char buffer[SOURCE_BLOCK];
    for (bool begun = false, last = false; !last;) {
        span block = {buffer, source_read(input, buffer, sizeof buffer, current_line(xml))};
        if (run_status(input->run) != DIA_OK)
            return;
        last = block.length == 0;
        if (!begun)
            block = without_leading_space(xml, block);
        begun |= block.length > 0;
        if (XML_Parse(xml->expat, block.text, (int)block.length, last) != XML_STATUS_OK) {
            fail_syntax(xml);
            return;
        }
        xml->held_bytes += block.length;
        if (xml->held_bytes > MOST_HELD_BYTES)
            fail_long_token(xml);
    }
}

static void run_expat(xml_reader *xml)
{
    paying_run = xml->file->run;
    /* The source is decoded already, whatever the declaration says. */
    xml->expat = XML_ParserCreate_MM("UTF-8", &MEMORY, NULL);
    if (!xml->expat)
        return;
    XML_SetUserData(xml->expat, xml);
    XML_SetElementHandler(xml->expat, on_start, on_end);
    XML_SetStartDoctypeDeclHandler(xml->expat, on_doctype);
    XML_SetSkippedEntityHandler(xml->expat, on_skipped_entity);
    XML_SetDefaultHandler(xml->expat, on_other);
    feed(xml);
    XML_ParserFree(xml->expat);
}

bool xml_sniff(const sample *start, reading *file, const xml_dialect *dialect)
{
    xml_reader xml = {.file = file};
    span root = xml_evident_root(start->head);
    if (root.length == 0 && xml_has_prolog(start->head)) {
        run_expat(&xml);
        root = span_of(xml.root);
    }
    if (root.length > 0 && !token_is(root, "graphml") && !token_is(root, "gexf"))
        xml_refuse_root(file->run, root);
    return token_is(root, dialect->root);
}

dia_status xml_parse(reading *file, const xml_dialect *dialect)
{
    roster graph;
    if (roster_open(&graph, file) == DIA_OK)
        run_expat(&(xml_reader){.file = file, .dialect = dialect, .graph = &graph});
    if (roster_settle(&graph) == DIA_OK) {
        node_match ids = roster_match(&graph, BY_ID);
        roster_give(&graph, &ids, BY_ID);
        memory_free(ids.node_of);
    }
    roster_close(&graph);
    return run_status(file->run);
}

uint64_t xml_line(const xml_element *element)
{
    return current_line(element->reader);
}
