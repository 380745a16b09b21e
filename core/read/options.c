#include "read/options.h"

#include "read/encoding.h"

#include <ctype.h>
#include <stdio.h>

typedef const char *name_lister(size_t index);

/* Finds `name` among those that `list` gives, or fails the run and names them. */
static bool look_up(dia_run *run, const char *kind, const char *name, name_lister *list,
                    size_t *index)
{
    char known[RUN_ERROR_SIZE / 2] = "";
    for (*index = 0; list(*index); ++*index) {
        if (strcmp(name, list(*index)) == 0)
            return true;
        size_t used = strlen(known);
        snprintf(known + used, sizeof known - used, "%s%s", used ? ", " : "", list(*index));
    }
    run_fail(run, DIA_INVALID, "There is no %s \"%.*s\". Leave it out, or use one of: %s.", kind,
             QUOTED_BYTES, name, known);
    return false;
}

/* ---- Values. Each setter returns whether it took the value. ---- */

static bool set_format(dia_run *run, settings *chosen, const char *value)
{
    chosen->has_format = look_up(run, "format", value, dia_read_format_name, &chosen->format);
    return chosen->has_format;
}

static bool set_encoding(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    chosen->encoding = value;
    return encoding_is_known(value);
}

static bool set_delimiter(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    static const char *const WORDS[][2] = {
        {"tab", "\t"}, {"comma", ","}, {"semicolon", ";"}, {"space", " "}};
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++) {
        if (strcmp(value, WORDS[i][0]) == 0)
            value = WORDS[i][1];
    }
    chosen->options.delimiter = value[0];
    return strlen(value) == 1 && isascii(value[0]) && !strchr("\"\r\n", value[0]);
}

static bool choose(const char *value, const char *yes, const char *no, choice *made)
{
    *made = strcmp(value, yes) == 0 ? CHOICE_YES : CHOICE_NO;
    return *made == CHOICE_YES || strcmp(value, no) == 0;
}

static bool set_header(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    return choose(value, "yes", "no", &chosen->options.header);
}

static bool set_zeros(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    return choose(value, "keep", "drop", &chosen->options.keep_zeros);
}

/* Cuts the blanks from both ends of `text`, as they are cut from a header's cells. */
static const char *trim(char *text)
{
    for (char *end = strchr(text, '\0'); end > text && is_blank(end[-1]);)
        *--end = '\0';
    return text + strspn(text, " \t");
}

static bool set_columns(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    snprintf(chosen->columns, COLUMNS_SIZE, "%s", value);
    char *comma = strchr(chosen->columns, ',');
    if (strlen(value) >= COLUMNS_SIZE || !comma || strchr(comma + 1, ','))
        return false;
    *comma = '\0';
    const char **ends = chosen->options.columns;
    ends[0] = trim(chosen->columns);
    ends[1] = trim(comma + 1);
    return *ends[0] && *ends[1] && strcmp(ends[0], ends[1]) != 0;
}

static bool set_index(dia_run *run, settings *chosen, const char *value)
{
    (void)run;
    chosen->options.has_index = true;
    return token_integer((span){value, strlen(value)}, &chosen->options.index);
}

/* ---- The table ---- */

static const struct {
    const char *name;
    bool (*set)(dia_run *run, settings *chosen, const char *value);
    unsigned flag;      /* or 0 if it holds for every format */
    const char *wanted; /* completes "It takes" */
} OPTIONS[] = {
    {"format", set_format, 0, "the name of a format"},
    {"encoding", set_encoding, 0,
     "the name of an encoding, such as UTF-8, UTF-16, windows-1250, macintosh, Shift_JIS or GBK"},
    {"delimiter", set_delimiter, TAKES_DELIMITER,
     "tab, comma, semicolon, space, or one ASCII character that is no quotation mark or line end"},
    {"header", set_header, TAKES_HEADER, "yes or no"},
    {"columns", set_columns, TAKES_COLUMNS,
     "two different columns, by name or by number from 1, as in source,target or 2,3"},
    {"zeros", set_zeros, TAKES_ZEROS, "keep or drop"},
    {"index", set_index, TAKES_INDEX, "the number of a graph in the file, from 0"},
};

#define OPTION_COUNT (sizeof OPTIONS / sizeof *OPTIONS)

const char *dia_read_option_name(size_t index)
{
    return index < OPTION_COUNT ? OPTIONS[index].name : NULL;
}

dia_status settings_read(dia_run *run, const dia_read_request *request, settings *chosen)
{
    *chosen = (settings){0};
    bool seen[OPTION_COUNT] = {false};
    for (size_t i = 0; request && i < request->option_count; i++) {
        const char *name = request->options[i].name;
        const char *value = request->options[i].value ? request->options[i].value : "";
        size_t known;
        if (!look_up(run, "reader option", name, dia_read_option_name, &known))
            break;
        if (seen[known])
            return run_fail(run, DIA_INVALID, "The option \"%s\" is repeated. Give it once.", name);
        if (!OPTIONS[known].set(run, chosen, value))
            return run_fail(run, DIA_INVALID, "The option \"%s\" cannot be \"%.*s\". It takes %s.",
                            name, QUOTED_BYTES, value, OPTIONS[known].wanted);
        seen[known] = true;
        chosen->given |= OPTIONS[known].flag;
    }
    return run_status(run);
}

dia_status settings_check_taken(dia_run *run, const settings *chosen, const char *format,
                                unsigned takes)
{
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (OPTIONS[i].flag & chosen->given & ~takes)
            return run_fail(run, DIA_INVALID,
                            "The option \"%s\" does not apply to the format %s%s. Leave it out, "
                            "or name another format with format=.",
                            OPTIONS[i].name, format,
                            chosen->has_format ? "" : ", which this file is in");
    }
    return run_status(run);
}
