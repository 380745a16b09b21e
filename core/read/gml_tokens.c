#include "read/gml_tokens.h"

#include "run/memory.h"

enum { SPACE = 1, LINE_END = 2, BRACKET = 4, QUOTE = 8 };

static const unsigned char CLASS_OF[256] = {
    [' '] = SPACE,     ['\t'] = SPACE,  ['\f'] = SPACE,  ['\n'] = LINE_END,
    ['\r'] = LINE_END, ['['] = BRACKET, [']'] = BRACKET, ['"'] = QUOTE,
};

gml_tokens *gml_tokens_new(source *input)
{
    gml_tokens *tokens = memory_new(input->run, 1, sizeof *tokens);
    if (!tokens)
        return NULL;
    source_rewind(input);
    tokens->input = input;
    tokens->next = tokens->end = tokens->block;
    tokens->line = tokens->token_line = 1;
    tokens->after_cr = false;
    tokens->length = 0;
    return tokens;
}

static inline bool has_byte(gml_tokens *tokens)
{
    if (tokens->next < tokens->end)
        return true;
    tokens->after_cr = tokens->end > tokens->block && tokens->end[-1] == '\r';
    tokens->next = tokens->block;
    tokens->end =
        tokens->block + source_read(tokens->input, tokens->block, SOURCE_BLOCK, tokens->line);
    return tokens->next < tokens->end;
}

/* Passes a CR or an LF. The two together end one line. */
static void pass_line_end(gml_tokens *tokens)
{
    bool after_cr = tokens->next > tokens->block ? tokens->next[-1] == '\r' : tokens->after_cr;
    tokens->line += *tokens->next++ == '\r' || !after_cr;
}

static void keep(gml_tokens *tokens, const char *bytes, size_t count)
{
    if (tokens->length < GML_KEPT_BYTES) {
        size_t room = GML_KEPT_BYTES - tokens->length;
        memcpy(tokens->text + tokens->length, bytes, count < room ? count : room);
    }
    tokens->length += count;
}

/* Adds bytes to the token, and returns whether one of the classes `stops` came in time. */
static bool keep_until(gml_tokens *tokens, unsigned stops)
{
    while (tokens->length <= DIA_MAX_LINE_BYTES && has_byte(tokens)) {
        const char *start = tokens->next, *at = start, *end = tokens->end;
        while (at < end && !(CLASS_OF[(unsigned char)*at] & stops))
            at++;
        keep(tokens, start, (size_t)(at - start));
        tokens->next = at;
        if (at < end)
            return tokens->length <= DIA_MAX_LINE_BYTES;
    }
    return false;
}

static gml_kind take_string(gml_tokens *tokens)
{
    tokens->next++;
    while (keep_until(tokens, QUOTE | LINE_END)) {
        if (*tokens->next == '"') {
            tokens->next++;
            return GML_STRING;
        }
        uint64_t line = tokens->line;
        pass_line_end(tokens);
        keep(tokens, "\n", tokens->line - line);
    }
    return GML_ENDLESS;
}

/* Returns whether a token follows. */
static bool pass_space(gml_tokens *tokens)
{
    for (bool in_comment = false; has_byte(tokens);) {
        unsigned class = CLASS_OF[(unsigned char)*tokens->next];
        if (class == LINE_END) {
            pass_line_end(tokens);
            in_comment = false;
        } else if (class == SPACE || in_comment) {
            tokens->next++;
        } else if (*tokens->next == '#') {
            in_comment = true;
        } else {
            return true;
        }
    }
    return false;
}

gml_kind gml_next(gml_tokens *tokens)
{
    tokens->length = 0;
    if (!pass_space(tokens))
        return GML_END;
    tokens->token_line = tokens->line;
    char first = *tokens->next;
    if (first == '"')
        return take_string(tokens);
    if (first == '[' || first == ']') {
        keep(tokens, tokens->next++, 1);
        return first == '[' ? GML_OPEN : GML_CLOSE;
    }
    keep_until(tokens, SPACE | LINE_END | BRACKET | QUOTE);
    return tokens->length > DIA_MAX_LINE_BYTES ? GML_ENDLESS : GML_WORD;
}
