#include "setting.h"

#include "base/array.h"
#include "base/log.h"
#include "base/text.h"
#include "http/listener.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

bool setting_text(const setting *row, const char *text, void *target, problem *wanted)
{
    if (!text[0] || strlen(text) >= PATH_MAX)
        return fail(wanted, PROBLEM_INVALID_VALUE, "given as %s, in fewer than %d bytes",
                    row->value, PATH_MAX);
    snprintf(target, PATH_MAX, "%s", text);
    return true;
}

bool setting_address(const setting *row, const char *text, void *target, problem *wanted)
{
    if (!listener_is_address(text))
        return fail(wanted, PROBLEM_INVALID_VALUE,
                    "HOST:PORT, such as 127.0.0.1:8080 or [::1]:8080");
    return setting_text(row, text, target, wanted);
}

bool setting_count(const setting *row, const char *text, void *target, problem *wanted)
{
    return text_number(text, row->least, row->most, target) ||
           fail(wanted, PROBLEM_INVALID_VALUE, "an integer from %" PRIu64 " to %" PRIu64,
                row->least, row->most);
}

bool setting_size(const setting *row, const char *text, void *target, problem *wanted)
{
    static const char *const UNITS[] = {"", "K", "M", "G", "T"};
    uint64_t number;
    const char *unit = text_digits(text, &number);
    for (unsigned power = 0; unit && power < LENGTH(UNITS); power++) {
        unsigned shift = 10 * power;
        if (strcasecmp(unit, UNITS[power]) == 0 && number <= row->most >> shift &&
            number << shift >= row->least) {
            *(uint64_t *)target = number << shift;
            return true;
        }
    }
    return fail(wanted, PROBLEM_INVALID_VALUE,
                "a size such as 500M or 2G, from %" PRIu64 " to %" PRIu64 " bytes", row->least,
                row->most);
}

bool setting_time(const setting *row, const char *text, void *target, problem *wanted)
{
    static const struct {
        const char *name;
        uint64_t seconds;
    } UNITS[] = {{"", 1}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}};
    uint64_t number;
    const char *unit = text_digits(text, &number);
    for (size_t i = 0; unit && i < LENGTH(UNITS); i++) {
        if (strcmp(unit, UNITS[i].name) == 0 && number <= row->most / UNITS[i].seconds &&
            number * UNITS[i].seconds >= row->least) {
            *(uint64_t *)target = number * UNITS[i].seconds;
            return true;
        }
    }
    return fail(wanted, PROBLEM_INVALID_VALUE,
                "a time such as 90s, 10m, 12h or 30d, from %" PRIu64 " to %" PRIu64 " seconds",
                row->least, row->most);
}

/* Stores at `choice` the number for which `name_of` gives `text`. */
static bool read_choice(const char *text, const char *(*name_of)(unsigned), unsigned *choice,
                        problem *wanted)
{
    name_list choices = {0};
    for (*choice = 0; name_of(*choice); ++*choice) {
        if (strcmp(text, name_of(*choice)) == 0)
            return true;
        name_list_add(&choices, name_of(*choice));
    }
    return fail(wanted, PROBLEM_INVALID_VALUE, "one of %s", choices.text);
}

static const char *kernels_name(unsigned kernels)
{
    return dia_kernels_name((dia_kernels)kernels);
}

bool setting_kernels(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    return read_choice(text, kernels_name, target, wanted);
}

bool setting_log_level(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    return read_choice(text, log_level_name, target, wanted);
}

bool setting_switch(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    bool on = strcmp(text, "1") == 0 || strcmp(text, "true") == 0;
    *(bool *)target = on;
    return on || strcmp(text, "0") == 0 || strcmp(text, "false") == 0 ||
           fail(wanted, PROBLEM_INVALID_VALUE, "1, true, 0 or false");
}

/* ---- Parts of URLs ---- */

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_"

static bool is_made_of(const char *text, size_t length, const char *characters)
{
    return length > 0 && length < TEXT_ITEM_SIZE && strspn(text, characters) >= length;
}

static size_t length_without_last_slash(const char *text)
{
    size_t length = strlen(text);
    return length - (length > 0 && text[length - 1] == '/');
}

static bool add_item(text_list *list, const char *text, size_t length, problem *wanted)
{
    if (list->count == LENGTH(list->items) || length >= TEXT_ITEM_SIZE)
        return fail(wanted, PROBLEM_INVALID_VALUE, "one of at most %zu, each under %d bytes",
                    LENGTH(list->items), TEXT_ITEM_SIZE);
    snprintf(list->items[list->count++], TEXT_ITEM_SIZE, "%.*s", (int)length, text);
    return true;
}

/* Browsers leave a scheme's own port out of an origin. */
static size_t length_as_browsers_send(const char *origin, size_t length)
{
    const char *port = strncasecmp(origin, "https:", strlen("https:")) == 0 ? ":443" : ":80";
    size_t rest = length - strlen(port);
    return strncmp(origin + rest, port, strlen(port)) == 0 ? rest : length;
}

bool setting_origin(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    const char *slashes = strstr(text, "://");
    const char *host = slashes ? slashes + strlen("://") : "";
    if (!is_made_of(host, length_without_last_slash(host), NAME_CHARACTERS ":[]") ||
        !is_made_of(text, (size_t)(slashes - text), NAME_CHARACTERS))
        return fail(wanted, PROBLEM_INVALID_VALUE,
                    "a scheme and a host with no path, such as https://app.example.org or "
                    "http://localhost:5173");
    return add_item(target, text, length_as_browsers_send(text, length_without_last_slash(text)),
                    wanted);
}

bool setting_host(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    if (!is_made_of(text, strlen(text), NAME_CHARACTERS ":"))
        return fail(wanted, PROBLEM_INVALID_VALUE, "a host name such as graphs.example.org");
    return add_item(target, text, strlen(text), wanted);
}

bool setting_path_prefix(const setting *row, const char *text, void *target, problem *wanted)
{
    (void)row;
    size_t length = length_without_last_slash(text);
    bool is_plain = length == 0 || (text[0] == '/' && !strstr(text, "//") && !strstr(text, "/.") &&
                                    is_made_of(text, length, NAME_CHARACTERS "/~"));
    snprintf(target, TEXT_ITEM_SIZE, "%.*s", (int)length, text);
    return is_plain || fail(wanted, PROBLEM_INVALID_VALUE,
                            "a path such as /graphs, of letters, digits and - _ . ~");
}
