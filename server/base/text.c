#include "base/text.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_CHARACTER 4

/* jansson is the judge, since it is jansson that must take the text in the end. */
bool text_is_utf8(const char *text, size_t length)
{
    json_t *string = json_stringn(text, length);
    json_decref(string);
    return string != NULL;
}

/* Returns the length of the character at `text`, or 0 if it is not valid. */
static size_t character_length(const char *text)
{
    if ((unsigned char)text[0] < 0x80)
        return 1;
    for (size_t length = 2; length <= strnlen(text, LONGEST_CHARACTER); length++)
        if (text_is_utf8(text, length))
            return length;
    return 0;
}

void text_mend(char *text)
{
    while (*text) {
        size_t length = character_length(text);
        if (length == 0)
            *text = '?';
        text += length;
    }
}

const char *text_digits(const char *text, uint64_t *number)
{
    const char *at = text;
    for (*number = 0; *at >= '0' && *at <= '9'; at++)
        if (__builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, *at - '0', number))
            return NULL;
    return at == text ? NULL : at;
}

bool text_number(const char *text, uint64_t least, uint64_t most, uint64_t *number)
{
    const char *rest = text_digits(text, number);
    return rest && !*rest && *number >= least && *number <= most;
}

void name_list_add(name_list *list, const char *name)
{
    size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "", name);
}
