/* Bearer tokens, and whose they are. No message ever quotes a line of their file. */
#ifndef SERVER_HTTP_TOKENS_H
#define SERVER_HTTP_TOKENS_H

#include "base/problem.h"

typedef struct tokens tokens;

/* Reads a file of lines "owner:token". Blank lines and those that begin with # are passed over. */
tokens *tokens_read(const char *path, problem *why);

/* Frees tokens (or NULL). */
void tokens_free(tokens *all);

size_t tokens_count(const tokens *all);

/* Returns the owner of `token`, or NULL. The time that it takes tells nothing of any known one. */
const char *tokens_owner(const tokens *all, const char *token);

#endif
