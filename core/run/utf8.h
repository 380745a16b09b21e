/* UTF-8 as RFC 3629 has it: no overlong forms, no surrogates, nothing past U+10FFFF. */
#ifndef CORE_RUN_UTF8_H
#define CORE_RUN_UTF8_H

#include <stddef.h>

#define UTF8_LONGEST 4 /* bytes in a character */

/* Returns the length of the longest prefix of `text` that is ASCII, at the speed of memory. */
size_t ascii_prefix(const char *text, size_t length);

/* Returns the length of the longest prefix of `text` that is whole, valid characters. */
size_t utf8_valid_prefix(const char *text, size_t length);

/* Replaces each byte of the string that belongs to no valid character with '?'. Messages need it,
 * since they quote input and are cut to a size. */
void utf8_mend(char *text);

#endif
