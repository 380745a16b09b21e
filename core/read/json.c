/* {"edges": [["a", "b"], [1, 2]], "vertices": ["c"]}, streamed through yajl. A number names a
 * vertex by its text. Nothing else is allowed, so nothing nests deeper than an edge. */
#include "read/format.h"
#include "read/surrogates.h"

#include <yajl/yajl_parse.h>

#define SHAPE                                                                                      \
    "Send {\"edges\": [[\"a\", \"b\"], [1, 2]]}, with \"vertices\": [...] for isolated ones."

typedef enum {
    AT_START,
    IN_GRAPH,
    BEFORE_EDGES,
    IN_EDGES,
    IN_EDGE,
    BEFORE_VERTICES,
    IN_VERTICES,
} place;

static const char *const EXPECTED[] = {
    [AT_START] = "The JSON must be an object.",
    [IN_GRAPH] = "The object must have \"edges\".",
    [BEFORE_EDGES] = "\"edges\" must be an array.",
    [IN_EDGES] = "Each edge must be an array of two names.",
    [IN_EDGE] = "Each edge must have exactly two ends, each a string or a number.",
    [BEFORE_VERTICES] = "\"vertices\" must be an array.",
    [IN_VERTICES] = "Each vertex must be a string or a number.",
};

typedef struct {
    reading *file;
    yajl_handle yajl;
    span block;         /* what yajl is parsing */
    uint64_t line;      /* at the block's start */
    size_t quiet_bytes; /* in the blocks since the last that held a name */
    surrogate_scan escapes;
    place at;
    bool has_edges, has_vertices;
    unsigned ends; /* of the open edge */
    size_t first_length;
    char first[DIA_MAX_NAME_BYTES]; /* its first end, which yajl does not keep */
} parser;

bool json_sniff(const sample *start, reading *file)
{
    (void)file;
    return token_begins(start->head, "{") || token_begins(start->head, "[");
}

static uint64_t line_at(const parser *json, size_t offset)
{
    size_t before = offset < json->block.length ? offset : json->block.length;
    return json->line + count_line_ends((span){json->block.text, before});
}

static uint64_t current_line(const parser *json)
{
    return line_at(json, yajl_get_bytes_consumed(json->yajl));
}

/* ---- yajl's callbacks, which return whether to go on ---- */

static int on_unexpected(void *context)
{
    parser *json = context;
    run_fail_at(json->file->run, DIA_BAD_INPUT, current_line(json), "%s " SHAPE,
                EXPECTED[json->at]);
    return false;
}

static int on_boolean(void *context, int value)
{
    (void)value;
    return on_unexpected(context);
}

static int take_name(parser *json, span name)
{
    json->quiet_bytes = 0;
    if (json->at == IN_VERTICES)
        return builder_add_vertex(&json->file->build, name);
    if (json->at != IN_EDGE || json->ends == 2)
        return on_unexpected(json);
    if (json->ends++ == 1)
        return builder_add_edge(&json->file->build, (span){json->first, json->first_length}, name);
    memcpy(json->first, name.text, name.length);
    json->first_length = name.length;
    return true;
}

static int on_string(void *context, const unsigned char *text, size_t length)
{
    parser *json = context;
    span name = {(const char *)text, length};
    const char *fault = token_name_fault(name);
    if (!fault)
        return take_name(json, name);
    run_fail_at(json->file->run, DIA_BAD_INPUT, current_line(json), "%s", fault);
    return false;
}

static int on_number(void *context, const char *text, size_t length)
{
    if (length > DIA_MAX_NAME_BYTES)
        return on_string(context, (const unsigned char *)text, length);
    return take_name(context, (span){text, length});
}

static int on_key(void *context, const unsigned char *text, size_t length)
{
    parser *json = context;
    span key = {(const char *)text, length};
    bool edges = span_equals(key, SPAN_OF("edges"));
    bool known = edges || span_equals(key, SPAN_OF("vertices"));
    bool *seen = edges ? &json->has_edges : &json->has_vertices;
    if (!known || *seen) {
        run_fail_at(json->file->run, DIA_BAD_INPUT, current_line(json),
                    "The key \"%.*s\" is %s. " SHAPE, QUOTED(key), known ? "repeated" : "unknown");
        return false;
    }
    *seen = true;
    json->at = edges ? BEFORE_EDGES : BEFORE_VERTICES;
    return true;
}

static int on_object_start(void *context)
{
    parser *json = context;
    if (json->at != AT_START)
        return on_unexpected(json);
    json->at = IN_GRAPH;
    return true;
}

static int on_object_end(void *context)
{
    parser *json = context;
    return json->has_edges || on_unexpected(json);
}

static int on_array_start(void *context)
{
    parser *json = context;
    if (json->at == IN_EDGES)
        json->at = IN_EDGE;
    else if (json->at == BEFORE_EDGES)
        json->at = IN_EDGES;
    else if (json->at == BEFORE_VERTICES)
        json->at = IN_VERTICES;
    else
        return on_unexpected(json);
    json->ends = 0;
    return true;
}

static int on_array_end(void *context)
{
    parser *json = context;
    if (json->at == IN_EDGE && json->ends < 2)
        return on_unexpected(json);
    json->at = json->at == IN_EDGE ? IN_EDGES : IN_GRAPH;
    return true;
}

static const yajl_callbacks CALLBACKS = {
    .yajl_null = on_unexpected,
    .yajl_boolean = on_boolean,
    .yajl_number = on_number,
    .yajl_string = on_string,
    .yajl_start_map = on_object_start,
    .yajl_map_key = on_key,
    .yajl_end_map = on_object_end,
    .yajl_start_array = on_array_start,
    .yajl_end_array = on_array_end,
};

/* ---- Feeding yajl ---- */

static void fail_syntax(const parser *json)
{
    unsigned char *error = yajl_get_error(json->yajl, false, NULL, 0);
    const char *cause = error ? (const char *)error : "";
    size_t length = strcspn(cause, "\n");
    run_fail_at(json->file->run, DIA_BAD_INPUT, current_line(json),
                "The JSON is broken (%.*s). Mend it, or add format=edgelist if it is an edge list.",
                (int)length, cause);
    yajl_free_error(json->yajl, error);
}

static void parse_block(parser *json, span block)
{
    dia_run *run = json->file->run;
    json->block = block;
    size_t sound = surrogates_sound_prefix(&json->escapes, block);
    if (yajl_parse(json->yajl, (const unsigned char *)block.text, sound) == yajl_status_error)
        fail_syntax(json);
    if (sound < block.length)
        run_fail_at(run, DIA_BAD_INPUT, line_at(json, sound),
                    "A \\u escape is half of a surrogate pair, and so no character. Add the other "
                    "half, or write the character itself.");
    /* yajl keeps an unfinished token whole, outside the budget. */
    if (json->quiet_bytes > DIA_MAX_LINE_BYTES)
        run_fail_at(run, DIA_BAD_INPUT, json->line,
                    "More than %d bytes of the JSON pass without a whole name. Look for a missing "
                    "quotation mark, and keep names within %d bytes.",
                    DIA_MAX_LINE_BYTES, DIA_MAX_NAME_BYTES);
    json->quiet_bytes += block.length;
    json->line += count_line_ends(block);
    json->block.length = 0;
}

dia_status json_parse(reading *file)
{
    dia_run *run = file->run;
    parser json = {.file = file, .line = 1};
    json.yajl = yajl_alloc(&CALLBACKS, NULL, &json);
    if (!json.yajl)
        return run_fail(run, DIA_NO_MEMORY, "The machine has no memory left. Try again later.");
    /* Names are checked here, and more strictly. */
    yajl_config(json.yajl, yajl_dont_validate_strings, true);

    source_rewind(&file->input);
    char block[SOURCE_BLOCK];
    for (size_t size; (size = source_read(&file->input, block, sizeof block, json.line)) > 0;)
        parse_block(&json, (span){block, size});
    if (run_status(run) == DIA_OK && yajl_complete_parse(json.yajl) != yajl_status_ok)
        run_fail_at(run, DIA_BAD_INPUT, json.line, "%s",
                    json.at == AT_START
                        ? "The file is empty. " SHAPE
                        : "The JSON ends too early, so the file may be cut off. Send all of it.");
    yajl_free(json.yajl);
    return run_status(run);
}
