#include "read/format.h"
#include "read/strays.h"
#include "run/memory.h"
#include "run/utf8.h"

#include <stdarg.h>
#include <stdio.h>

typedef struct {
    const char *name;
    format_sniffer *sniff;
    format_parser *parse;
    unsigned takes; /* options: TAKES_HEADER and the like */
    bool loose;     /* any line of two words is an edge */
} file_format;

/* In the order of sniffing. The last takes every file that it does not refuse. */
static const file_format FORMATS[] = {
    {"json", json_sniff, json_parse, 0, false},
    {"edgelist", edgelist_sniff, edgelist_parse, 0, true},
};

#define FORMAT_COUNT (sizeof FORMATS / sizeof *FORMATS)

/* ---- Options ---- */

typedef struct {
    const file_format *format; /* NULL to sniff */
} settings;

typedef const char *name_lister(size_t index);

static void fail_unknown(dia_run *run, const char *kind, const char *name, name_lister *list)
{
    char choices[RUN_ERROR_SIZE / 2] = "";
    for (size_t i = 0; list(i); i++) {
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", i ? ", " : "", list(i));
    }
    run_fail(run, DIA_INVALID, "There is no %s \"%.*s\". Leave it out, or use one of: %s.", kind,
             QUOTED_BYTES, name, choices);
}

static void set_format(dia_run *run, settings *chosen, const char *value)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        if (strcmp(value, FORMATS[i].name) == 0)
            chosen->format = &FORMATS[i];
    }
    if (!chosen->format)
        fail_unknown(run, "format", value, dia_read_format_name);
}

static const struct {
    const char *name;
    void (*set)(dia_run *run, settings *chosen, const char *value);
} OPTIONS[] = {
    {"format", set_format},
};

#define OPTION_COUNT (sizeof OPTIONS / sizeof *OPTIONS)

const char *dia_read_option_name(size_t index)
{
    return index < OPTION_COUNT ? OPTIONS[index].name : NULL;
}

const char *dia_read_format_name(size_t index)
{
    return index < FORMAT_COUNT ? FORMATS[index].name : NULL;
}

static dia_status apply_options(dia_run *run, const dia_read_request *request, settings *chosen)
{
    bool given[OPTION_COUNT] = {false};
    for (size_t i = 0; request && i < request->option_count; i++) {
        dia_read_option option = request->options[i];
        size_t known = 0;
        while (known < OPTION_COUNT && strcmp(option.name, OPTIONS[known].name) != 0)
            known++;
        if (known == OPTION_COUNT) {
            fail_unknown(run, "reader option", option.name, dia_read_option_name);
        } else if (given[known]) {
            run_fail(run, DIA_INVALID, "The option \"%s\" is repeated. Give it once.", option.name);
        } else {
            given[known] = true;
            OPTIONS[known].set(run, chosen, option.value ? option.value : "");
        }
    }
    return run_status(run);
}

dia_status dia_read_check(dia_run *run, const dia_read_request *request)
{
    return apply_options(run, request, &(settings){0});
}

/* ---- Reading ---- */

void reading_note(reading *file, const char *format, ...)
{
    if (file->report->note_count == DIA_MAX_NOTES)
        return;
    char *note = file->report->notes[file->report->note_count++];
    va_list values;
    va_start(values, format);
    vsnprintf(note, DIA_NOTE_SIZE, format, values);
    va_end(values);
    utf8_mend(note);
}

/* Returns the file's format, or NULL with the run failed. */
static const file_format *sniff(reading *file)
{
    sample *start = sample_new(&file->input);
    const file_format *found = NULL;
    for (size_t i = 0; i < FORMAT_COUNT && !found && run_status(file->run) == DIA_OK; i++) {
        if (FORMATS[i].sniff(start, file))
            found = &FORMATS[i];
    }
    memory_free(start);
    return found;
}

static void parse_and_build(reading *file, const file_format *format, dia_graph **graph)
{
    builder_dropped dropped = {0};
    if (builder_open(&file->build, file->run, source_size_guess(&file->input)) == DIA_OK &&
        format->parse(file) == DIA_OK) {
        run_phase(file->run, "building");
        builder_finish(&file->build, graph, &dropped);
    }
    builder_close(&file->build);
    if (*graph && format->loose)
        strays_note(file, *graph);
    file->report->format = format->name;
    file->report->self_loops = dropped.self_loops;
    file->report->duplicate_edges = dropped.duplicate_edges;
}

dia_status dia_read(dia_run *run, int fd, const dia_read_request *request, dia_graph **graph,
                    dia_read_report *report)
{
    dia_read_report unwanted;
    reading file = {.run = run, .report = report ? report : &unwanted};
    *file.report = (dia_read_report){0};
    *graph = NULL;
    settings chosen = {0};
    if (apply_options(run, request, &chosen) != DIA_OK)
        return run_status(run);
    file.format_named = chosen.format != NULL;

    run_phase(run, "reading");
    if (source_open(&file.input, run, fd, request ? request->limits.max_bytes : 0) == DIA_OK) {
        const file_format *format = chosen.format ? chosen.format : sniff(&file);
        if (format)
            parse_and_build(&file, format, graph);
    }
    source_close(&file.input);
    return run_status(run);
}
