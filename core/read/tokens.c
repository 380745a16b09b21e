#include "read/tokens.h"

#include "read/encoding.h"
#include "run/utf8.h"

#include <strings.h>

#define MOST_DIGITS 19
#define SURROGATE_LEAD '\xED'
#define TEXT_OF(macro) SPELLED(macro)
#define SPELLED(value) #value

bool token_begins(span piece, const char *word)
{
    return piece.length >= strlen(word) && strncasecmp(piece.text, word, strlen(word)) == 0;
}

bool token_is(span piece, const char *word)
{
    return piece.length == strlen(word) && token_begins(piece, word);
}

static bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

bool token_integer(span piece, uint64_t *value)
{
    if (piece.length == 0 || piece.length > MOST_DIGITS)
        return false;
    uint64_t sum = 0;
    for (size_t i = 0; i < piece.length; i++) {
        if (!is_digit(piece.text[i]))
            return false;
        sum = 10 * sum + (uint64_t)(piece.text[i] - '0');
    }
    *value = sum;
    return true;
}

bool token_is_number(span piece)
{
    bool after_digit = false;
    for (size_t i = 0; i < piece.length; i++) {
        if (is_digit(piece.text[i]))
            after_digit = true;
        else if (!piece.text[i] || !strchr(after_digit ? "+-.eE" : "+-.", piece.text[i]))
            return false;
    }
    return after_digit;
}

static const char *plain_name_fault(span piece)
{
    if (piece.length == 0)
        return "A vertex name is empty. Give every vertex a name.";
    if (piece.length > DIA_MAX_NAME_BYTES)
        return "A vertex name is longer than the limit of " TEXT_OF(
            DIA_MAX_NAME_BYTES) " bytes. Use shorter names.";
    if (memchr(piece.text, '\0', piece.length))
        return "A vertex name holds a NUL character. Remove it, and save the file as UTF-8.";
    return NULL;
}

const char *token_name_fault(span piece)
{
    const char *fault = plain_name_fault(piece);
    size_t valid = fault ? 0 : utf8_valid_prefix(piece.text, piece.length);
    if (fault || valid == piece.length)
        return fault;
    return piece.text[valid] == SURROGATE_LEAD
               ? "A vertex name holds half of a surrogate pair, which is no character. Add the "
                 "other half, or write the character itself."
               : "A vertex name is not valid UTF-8. Save the file as UTF-8.";
}

static bool is_at_an_end(span piece, const char *character)
{
    size_t length = strlen(character);
    return piece.length >= length &&
           (memcmp(piece.text, character, length) == 0 ||
            memcmp(piece.text + piece.length - length, character, length) == 0);
}

const char *token_bare_name_fault(span piece)
{
    /* The no-break, narrow no-break, zero-width and ideographic spaces. */
    static const char *const SPACES[] = {"\u00A0", "\u202F", "\u200B", "\u3000"};
    const char *fault = plain_name_fault(piece); /* the source has checked its UTF-8 */
    if (fault)
        return fault;
    for (size_t i = 0; i < piece.length; i++) {
        if ((unsigned char)piece.text[i] < ' ')
            return "A vertex name holds a control character. Remove it, or send JSON.";
    }
    if (is_at_an_end(piece, BYTE_ORDER_MARK))
        return "A byte-order mark stands within the file, as when files are joined. Remove it.";
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        if (is_at_an_end(piece, SPACES[i]))
            return "A vertex name begins or ends with a special space, such as a no-break space. "
                   "Remove it, or send JSON.";
    }
    return NULL;
}
