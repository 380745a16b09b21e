/* Checks on text that users wrote. */
#ifndef SERVER_BASE_TEXT_H
#define SERVER_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returns whether the `length` bytes at `text` are valid UTF-8. */
bool text_is_utf8(const char *text, size_t length);

/* Replaces each byte that is not part of a valid UTF-8 character by '?'. */
void text_mend(char *text);

/* Reads the decimal digits at the start of `text`, and returns what follows them. Returns NULL if
 * there are none, or if they pass 64 bits. */
const char *text_digits(const char *text, uint64_t *number);

/* Returns whether all of `text` is a decimal number from `least` to `most`, and stores it. */
bool text_number(const char *text, uint64_t least, uint64_t most, uint64_t *number);

#define TEXT_ITEM_SIZE 256

/* A few short texts, such as the values of a flag that is repeated. */
typedef struct {
    char items[64][TEXT_ITEM_SIZE];
    size_t count;
} text_list;

/* Names joined by commas, for a message that lists the choices. Start it as {0}. */
typedef struct {
    char text[320];
} name_list;

/* Adds a name, or as much of it as fits. */
void name_list_add(name_list *list, const char *name);

#endif
