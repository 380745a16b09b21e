#include "read/json_stream.h"

#include "read/json_memory.h"
#include "read/nesting.h"
#include "read/surrogates.h"

#include <yajl/yajl_parse.h>

#define NOT_SKIPPING UINT32_MAX

struct json_stream {
    dia_run *run;
    json_handler *take;
    void *context;
    yajl_handle yajl;
    bool begun, stopped;
    unsigned depth, skip_depth;
    size_t quiet_bytes; /* in the blocks since the last that held an event */

    span piece;     /* what yajl is parsing */
    size_t counted; /* of the piece's bytes, in `line` */
    uint64_t line;

    bool after_cr;
    bool in_string, after_backslash;
    const char *word_rest; /* of a NaN or Infinity that has begun */
    bool standing_in;      /* yajl is given a 0 for that */
};

static uint64_t line_at(json_stream *json, size_t offset)
{
    size_t end = offset < json->piece.length ? offset : json->piece.length;
    if (end > json->counted) {
        json->line +=
            count_line_ends((span){json->piece.text + json->counted, end - json->counted});
        json->counted = end;
    }
    return json->line;
}

static uint64_t current_line(json_stream *json)
{
    return line_at(json, yajl_get_bytes_consumed(json->yajl));
}

uint64_t json_line(const json_event *event)
{
    return current_line(event->stream);
}

bool json_skip(const json_event *event)
{
    if (event->kind == JSON_KEY || event->kind == JSON_OBJECT || event->kind == JSON_ARRAY)
        event->stream->skip_depth = event->depth;
    return true;
}

static void fail_broken(json_stream *json, uint64_t line, span cause)
{
    run_fail_at(json->run, DIA_BAD_INPUT, line,
                "The JSON is broken (%.*s). Mend it, or add format=edgelist if it is an edge list.",
                (int)cause.length, cause.text);
}

/* ---- yajl's callbacks, which return whether to go on ---- */

static inline int emit(json_stream *json, json_kind kind, span text)
{
    bool opens = kind == JSON_OBJECT || kind == JSON_ARRAY;
    if (opens && json->depth == MAX_NESTING)
        return nesting_refuse(json->run, current_line(json));
    json->begun = true;
    json->quiet_bytes = 0;
    json->depth -= kind == JSON_END;
    json_event event = {json, kind, json->depth, text};
    json->depth += opens;
    if (json->skip_depth == NOT_SKIPPING)
        return json->take(json->context, &event);
    if (json->depth == json->skip_depth)
        json->skip_depth = NOT_SKIPPING;
    return true;
}

static int on_null(void *json)
{
    return emit(json, JSON_NULL, SPAN_OF(""));
}

static int on_boolean(void *json, int value)
{
    return emit(json, JSON_BOOLEAN, value ? SPAN_OF("true") : SPAN_OF("false"));
}

static int on_number(void *context, const char *text, size_t length)
{
    json_stream *json = context;
    return json->standing_in ? on_null(json) : emit(json, JSON_NUMBER, (span){text, length});
}

static int on_string(void *json, const unsigned char *text, size_t length)
{
    return emit(json, JSON_STRING, (span){(const char *)text, length});
}

static int on_key(void *json, const unsigned char *text, size_t length)
{
    return emit(json, JSON_KEY, (span){(const char *)text, length});
}

static int on_object(void *json)
{
    return emit(json, JSON_OBJECT, SPAN_OF(""));
}

static int on_array(void *json)
{
    return emit(json, JSON_ARRAY, SPAN_OF(""));
}

static int on_end(void *json)
{
    return emit(json, JSON_END, SPAN_OF(""));
}

static const yajl_callbacks CALLBACKS = {
    .yajl_null = on_null,
    .yajl_boolean = on_boolean,
    .yajl_number = on_number,
    .yajl_string = on_string,
    .yajl_start_map = on_object,
    .yajl_map_key = on_key,
    .yajl_end_map = on_end,
    .yajl_start_array = on_array,
    .yajl_end_array = on_end,
};

/* ---- Feeding yajl ---- */

static bool is_going(const json_stream *json)
{
    return !json->stopped && run_status(json->run) == DIA_OK;
}

static void feed(json_stream *json, span piece)
{
    if (!is_going(json))
        return;
    json->piece = piece;
    json->counted = 0;
    yajl_status status = yajl_parse(json->yajl, (const unsigned char *)piece.text, piece.length);
    json->stopped = status != yajl_status_ok;
    if (status == yajl_status_error) {
        unsigned char *error = yajl_get_error(json->yajl, false, NULL, 0);
        const char *cause = error ? (const char *)error : "";
        fail_broken(json, current_line(json), (span){cause, strcspn(cause, "\n")});
        yajl_free_error(json->yajl, error);
    }
    line_at(json, piece.length);
    json->piece = SPAN_OF("");
}

/* Returns the length of `text` before an N or an I outside strings, where JSON has neither. */
static size_t find_word(json_stream *json, span text)
{
    bool in_string = json->in_string;
    size_t at = json->after_backslash;
    for (; at < text.length; at++) {
        char byte = text.text[at];
        in_string ^= byte == '"';
        if (byte == '\\')
            at++;
        else if ((byte == 'N' || byte == 'I') && !in_string)
            break;
    }
    json->in_string = in_string;
    json->after_backslash = at > text.length;
    return at - json->after_backslash;
}

/* yajl knows no NaN or Infinity. It is given a 0 in their place, which may follow a minus too. */
static void take_letter(json_stream *json, char letter)
{
    if (letter != *json->word_rest++) {
        fail_broken(json, json->line, SPAN_OF("a word stands outside quotation marks"));
    } else if (!*json->word_rest) {
        json->word_rest = NULL;
        json->standing_in = true;
        feed(json, SPAN_OF("0 "));
        json->standing_in = false;
    }
}

static void feed_with_words(json_stream *json, span text)
{
    while (text.length > 0 && is_going(json)) {
        size_t taken = 1;
        if (json->word_rest) {
            take_letter(json, *text.text);
        } else {
            taken = find_word(json, text);
            feed(json, (span){text.text, taken});
            if (taken < text.length)
                json->word_rest = text.text[taken] == 'N' ? "NaN" : "Infinity";
        }
        text = (span){text.text + taken, text.length - taken};
    }
}

static void feed_block(json_stream *json, json_dialect dialect, span block)
{
    uint64_t first_line = json->line;
    (dialect == JSON_STRICT ? feed : feed_with_words)(json, block);
    /* yajl keeps an unfinished token whole. */
    if (json->quiet_bytes > DIA_MAX_LINE_BYTES)
        run_fail_at(json->run, DIA_BAD_INPUT, first_line,
                    "More than %d bytes of the JSON pass without a whole name or value. Look for a "
                    "missing quotation mark, or leave out the largest attributes.",
                    DIA_MAX_LINE_BYTES);
    json->quiet_bytes += block.length;
}

/* Leaves one LF for each line end, and a space for the other byte of a CRLF. */
static void unify_line_ends(json_stream *json, char *block, size_t size)
{
    const char *end = block + size;
    if (size > 0 && json->after_cr && *block == '\n')
        *block = ' ';
    json->after_cr = size > 0 && end[-1] == '\r';
    for (char *at = block; (at = memchr(at, '\r', (size_t)(end - at)));) {
        *at++ = '\n';
        if (at < end && *at == '\n')
            *at = ' ';
    }
}

static void feed_file(json_stream *json, json_dialect dialect, source *input)
{
    char block[SURROGATE_PAIR_BYTES + SOURCE_BLOCK];
    source_rewind(input);
    for (size_t kept = 0, size = 1; size > 0 && is_going(json);) {
        uint64_t line = json->line + count_line_ends((span){block, kept});
        size = source_read(input, block + kept, SOURCE_BLOCK, line);
        unify_line_ends(json, block + kept, size);
        size_t settled = surrogates_spoil_lone(block, kept + size, size > 0);
        if (settled > 0)
            feed_block(json, dialect, (span){block, settled});
        kept = kept + size - settled;
        memmove(block, block + settled, kept);
    }
}

/* A refused allocation leaves this function by a jump, from inside any call of yajl. */
static void parse(json_stream *json, source *input, json_dialect dialect, json_memory *memory)
{
    yajl_alloc_funcs allocator = json_allocator(memory);
    json->yajl = yajl_alloc(&CALLBACKS, &allocator, json);
    /* The source gives valid UTF-8, and names are checked again. */
    yajl_config(json->yajl, yajl_dont_validate_strings, true);

    feed_file(json, dialect, input);
    if (is_going(json) && yajl_complete_parse(json->yajl) == yajl_status_error && json->begun)
        run_fail_at(json->run, DIA_BAD_INPUT, json->line,
                    "The JSON ends too early, so the file may be cut off. Send all of it.");
    if (is_going(json) && json->word_rest)
        fail_broken(json, json->line, SPAN_OF("it ends with a part of a word"));
}

/* Apart from its caller, whose variables would otherwise be undefined after the jump. */
static void parse_until_refused(json_stream *json, source *input, json_dialect dialect,
                                json_memory *memory)
{
    if (setjmp(memory->refused) == 0)
        parse(json, input, dialect, memory);
}

dia_status json_stream_read(reading *file, json_dialect dialect, json_handler *take, void *context)
{
    json_stream json = {
        .run = file->run, .take = take, .context = context, .skip_depth = NOT_SKIPPING, .line = 1};
    json_memory memory = {.blocks = {.run = file->run}};
    parse_until_refused(&json, &file->input, dialect, &memory);
    return arena_release(&memory.blocks);
}
