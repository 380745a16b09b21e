#include "store/postgres/url.h"

#include <libpq-fe.h>
#include <string.h>

static bool has_scheme(const char *url)
{
    return strstr(url, "postgresql://") == url || strstr(url, "postgres://") == url;
}

/* Returns whether the only @, if there is one, can be nothing but the end of the password. */
static bool is_unambiguous(const char *url)
{
    const char *authority = strstr(url, "//") + 2;
    const char *last_at = strrchr(authority, '@');
    return !last_at || last_at == strpbrk(authority, "@/?");
}

/* With the host left out, the password would be read as the port. */
static bool ports_are_numbers(const PQconninfoOption *options)
{
    for (; options->keyword; options++)
        if (strcmp(options->keyword, "port") == 0 && options->val)
            return !options->val[strspn(options->val, "0123456789,")];
    return true;
}

bool url_check(const char *url, problem *why)
{
    PQconninfoOption *options =
        has_scheme(url) && is_unambiguous(url) ? PQconninfoParse(url, NULL) : NULL;
    bool sound = options && ports_are_numbers(options);
    PQconninfoFree(options);
    return sound ||
           fail(why, PROBLEM_INVALID_VALUE,
                "--database must be a URL such as postgresql://USER:PASSWORD@HOST:5432/NAME, with "
                "only the parameters that libpq knows. Within any piece of it, write @ / ? & %% as "
                "%%40 %%2F %%3F %%26 %%25. (Yours is not shown, for it may hold a password.)");
}
