#include "base/readings.h"

#include <diamond/read.h>

#include <string.h>

static bool begins_with_option(const char *word)
{
    const char *name;
    for (size_t i = 0; (name = dia_read_option_name(i)); i++)
        if (strncmp(word, name, strlen(name)) == 0 && word[strlen(name)] == '=')
            return true;
    return false;
}

/* The row is the user's text, and may hold anything. */
static const char *after_quoted_row(const char *message)
{
    const char *row = strchr(message, '"');
    bool has_row = row && row - message >= 2 && strchr(":,", row[-2]);
    return has_row ? strrchr(message, '"') + 1 : message;
}

static json_t *parameters_of(const char *word, const char *end)
{
    if (strchr(".,", end[-1]) && end[-2] != '=')
        end--;
    json_t *parameters = json_object();
    while (word < end) {
        const char *value = word + strcspn(word, "=") + 1;
        const char *after = value;
        while (after < end && !(*after == '&' && begins_with_option(after + 1)))
            after++;
        if (json_object_setn_new(parameters, word, (size_t)(value - 1 - word),
                                 json_stringn(value, (size_t)(after - value))) != 0) {
            json_decref(parameters);
            return NULL;
        }
        word = after + 1;
    }
    return parameters;
}

static bool add_readings(json_t *readings, const char *sentence, const char *end)
{
    for (const char *word = sentence; word < end; word = strchrnul(word, ' ') + 1)
        if (begins_with_option(word) &&
            json_array_append_new(readings, json_pack("{s:s%, s:o}", "description", sentence,
                                                      (size_t)(end - sentence), "parameters",
                                                      parameters_of(word, strchrnul(word, ' ')))))
            return false;
    return true;
}

json_t *readings_json(const char *message)
{
    json_t *readings = json_array();
    const char *at = after_quoted_row(message);
    for (at += strspn(at, ".,: "); *at; at += strspn(at, " ")) {
        const char *stop = strstr(at, ". ");
        const char *end = stop ? stop + 1 : strchr(at, '\0');
        if (!add_readings(readings, at, end)) {
            json_decref(readings);
            return NULL;
        }
        at = end;
    }
    return readings;
}
