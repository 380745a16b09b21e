#include "http/accept.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SPACE " \t"
#define FULL_QUALITY 1000

typedef enum { NO_MATCH, ANY_TYPE, ANY_SUBTYPE, SAME_TYPE, MATCH_KINDS } match;

static match match_of(const char *range, const char *type)
{
    size_t length = strcspn(range, ";," SPACE);
    size_t major = strcspn(type, "/") + 1;
    if (length == strcspn(type, ";") && strncasecmp(range, type, length) == 0)
        return SAME_TYPE;
    if (length == major + 1 && strncasecmp(range, type, major) == 0 && range[major] == '*')
        return ANY_SUBTYPE;
    return length == strlen("*/*") && strncmp(range, "*/*", length) == 0 ? ANY_TYPE : NO_MATCH;
}

/* Returns the next comma or semicolon that is not in quotes, or the end. */
static const char *next_separator(const char *at)
{
    for (bool quoted = false; *at && (quoted || !strchr(",;", *at)); at++) {
        if (*at == '"')
            quoted = !quoted;
        else if (quoted && *at == '\\' && at[1])
            at++;
    }
    return at;
}

/* Moves `at` from a range to the comma after its parameters, and returns its q in thousandths. */
static unsigned read_quality(const char **at)
{
    double quality = 1;
    for (*at = next_separator(*at); **at == ';'; *at = next_separator(*at)) {
        *at += 1 + strspn(*at + 1, SPACE);
        if (strncasecmp(*at, "q=", 2) == 0)
            quality = strtod(*at + 2, NULL);
    }
    return quality > 0 && quality <= 1 ? (unsigned)(quality * FULL_QUALITY) : 0;
}

unsigned accept_rank(const char *accept, const char *content_type)
{
    match closest = NO_MATCH;
    unsigned quality = 0;
    for (const char *at = accept ? accept : ""; *at;) {
        at += strspn(at, "," SPACE);
        match found = match_of(at, content_type);
        unsigned its_quality = read_quality(&at);
        if (found > closest) {
            closest = found;
            quality = its_quality;
        }
    }
    return quality ? quality * MATCH_KINDS + closest : 0;
}
