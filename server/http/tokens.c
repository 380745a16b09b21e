#include "http/tokens.h"

#include "base/array.h"
#include "base/id.h"
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_TOKEN_BYTES 256
#define MAX_TOKENS 10000
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Padded with zeros, so that all have one length. */
typedef struct {
    uint64_t words[MAX_TOKEN_BYTES / sizeof(uint64_t)];
} secret;

typedef struct {
    secret token;
    char owner[OWNER_SIZE];
} grant;

struct tokens {
    grant *grants;
    size_t count;
};

/* ---- Looking up ---- */

static bool pad(const char *token, secret *padded)
{
    size_t length = strlen(token);
    *padded = (secret){0};
    if (length == 0 || length > MAX_TOKEN_BYTES)
        return false;
    memcpy(padded, token, length);
    return true;
}

static bool are_equal(const secret *a, const secret *b)
{
    uint64_t difference = 0;
    for (size_t i = 0; i < LENGTH(a->words); i++)
        difference |= a->words[i] ^ b->words[i];
    __asm__("" : "+r"(difference)); /* the compiler must get every bit, and cannot stop early */
    return difference == 0;
}

const char *tokens_owner(const tokens *all, const char *token)
{
    secret given;
    const char *owner = NULL;
    if (!pad(token, &given))
        return NULL;
    for (size_t i = 0; i < all->count; i++)
        if (are_equal(&all->grants[i].token, &given))
            owner = all->grants[i].owner;
    return owner;
}

size_t tokens_count(const tokens *all)
{
    return all->count;
}

/* ---- Reading ---- */

static char *trim(char *text)
{
    while (isspace((unsigned char)*text))
        text++;
    for (size_t end = strlen(text); end > 0 && isspace((unsigned char)text[end - 1]); end--)
        text[end - 1] = '\0';
    return text;
}

static bool is_one_word(const char *token)
{
    while (isgraph((unsigned char)*token))
        token++;
    return !*token;
}

/* Returns what is wrong with the line, or NULL once it is in `next`. */
static const char *read_grant(const tokens *earlier, char *line, grant *next)
{
    const char *owner = trim(strsep(&line, ":"));
    if (!line)
        return "has no colon";
    const char *token = trim(line);
    if (strlen(owner) >= OWNER_SIZE || !text_is_utf8(owner, strlen(owner)))
        return "has an owner that is not UTF-8 of at most 64 bytes";
    if (!is_one_word(token) || !pad(token, &next->token))
        return "has a token that is not 1 to 256 ASCII characters without spaces";
    const char *holder = tokens_owner(earlier, token);
    if (holder && strcmp(holder, owner) != 0)
        return "repeats the token of another owner";
    snprintf(next->owner, sizeof next->owner, "%s", owner);
    return earlier->count < MAX_TOKENS ? NULL : "is past the limit of 10,000 tokens";
}

static bool add_line(tokens *all, char *line, const char *path, size_t number, problem *why)
{
    if (strncmp(line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        line += strlen(BYTE_ORDER_MARK);
    line = trim(line);
    if (!line[0] || line[0] == '#')
        return true;
    grant next;
    const char *fault = read_grant(all, line, &next);
    if (fault)
        return fail(why, PROBLEM_INVALID_VALUE,
                    "Line %zu of the --token-file %s %s. Write one owner:token on each line.",
                    number, path, fault);
    grant *more = reallocarray(all->grants, all->count + 1, sizeof next);
    if (!more)
        return fail_without_memory(why);
    all->grants = more;
    all->grants[all->count++] = next;
    return true;
}

static bool add_lines(tokens *all, const char *path, problem *why)
{
    FILE *file = fopen(path, "re");
    char *line = NULL;
    size_t room = 0;
    bool sound = true;
    for (size_t number = 1; file && sound && getline(&line, &room, file) >= 0; number++)
        sound = add_line(all, line, path, number, why);
    if (!file || !feof(file))
        sound = fail(why, PROBLEM_INVALID_VALUE,
                     "Could not read the --token-file %s: %s. The daemon's user must be able to.",
                     path, strerror(errno));
    free(line);
    if (file)
        fclose(file);
    return sound;
}

tokens *tokens_read(const char *path, problem *why)
{
    tokens *all = calloc(1, sizeof *all);
    if (all ? add_lines(all, path, why) : fail_without_memory(why))
        return all;
    tokens_free(all);
    return NULL;
}

void tokens_free(tokens *all)
{
    if (all)
        free(all->grants);
    free(all);
}
