/* The choices that an ambiguous graph leaves, for programs. The library gives them in words: after
 * the row that it quotes, each sentence names its reading by a word NAME=VALUE, or several joined
 * by "&". */
#ifndef SERVER_BASE_READINGS_H
#define SERVER_BASE_READINGS_H

#include <jansson.h>

/* Returns a new array of {description, parameters}, or NULL when out of memory. */
json_t *readings_json(const char *message);

#endif
