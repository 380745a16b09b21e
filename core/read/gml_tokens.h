/* The tokens of GML. Line ends mean nothing there, so it is read by blocks and not by lines. */
#ifndef CORE_READ_GML_TOKENS_H
#define CORE_READ_GML_TOKENS_H

#include "read/source.h"
#include "read/tokens.h"

/* Enough for the longest name, were it all character references. */
#define GML_KEPT_BYTES ((size_t)8 * DIA_MAX_NAME_BYTES)

typedef enum {
    GML_WORD, /* a key or a number */
    GML_STRING,
    GML_OPEN,
    GML_CLOSE,
    GML_END,     /* of the file, or the run has stopped */
    GML_ENDLESS, /* a string that is not closed, or a token past DIA_MAX_LINE_BYTES */
} gml_kind;

typedef struct {
    source *input;
    const char *next, *end;
    uint64_t line, token_line;
    bool after_cr;
    size_t length; /* of the last word or string, of which `text` holds the start */
    char text[GML_KEPT_BYTES];
    char block[SOURCE_BLOCK];
} gml_tokens;

/* Starts at the beginning of `input`. Returns a block for memory_free, or NULL if the run failed.
 */
gml_tokens *gml_tokens_new(source *input);

/* Takes the next token, past any # comments. What the text holds never fails the run. */
gml_kind gml_next(gml_tokens *tokens);

/* Returns what was kept of the last word or string. */
static inline span gml_text(const gml_tokens *tokens)
{
    return (span){tokens->text, tokens->length < GML_KEPT_BYTES ? tokens->length : GML_KEPT_BYTES};
}

#endif
