#include "read/aside.h"
#include "read/options.h"
#include "read/strays.h"
#include "run/memory.h"
#include "run/utf8.h"

#include <stdarg.h>
#include <stdio.h>

/* What tells a format's lines from other text. */
typedef enum {
    MARKED,   /* keywords or brackets */
    UNMARKED, /* only their layout, so a footer may pass for one of them */
    LOOSE,    /* nor even that: any line of two words is an edge */
} format_marks;

typedef struct {
    const char *name;
    format_sniffer *sniff;
    format_parser *parse;
    unsigned takes; /* options: TAKES_HEADER and the like */
    format_marks marks;
} file_format;

#define TABLE_OPTIONS (TAKES_DELIMITER | TAKES_HEADER | TAKES_COLUMNS | TAKES_ZEROS)

/* In the order of sniffing. The last takes every file that it does not refuse. */
static const file_format FORMATS[] = {
    {"graph6", graph6_sniff, graph6_parse, TAKES_INDEX, MARKED}, /* may start with [ or { */
    {"graphml", graphml_sniff, graphml_parse, TAKES_INDEX, MARKED},
    {"gexf", gexf_sniff, gexf_parse, TAKES_INDEX, MARKED},
    {"json", json_sniff, json_parse, TAKES_INDEX, MARKED},
    {"mtx", mtx_sniff, mtx_parse, TAKES_ZEROS, MARKED},
    {"pajek", pajek_sniff, pajek_parse, TAKES_ZEROS | TAKES_INDEX, MARKED},
    {"gml", gml_sniff, gml_parse, TAKES_INDEX, MARKED},
    {"dimacs", dimacs_sniff, dimacs_parse, 0, MARKED},
    {"metis", metis_sniff, metis_parse, 0, UNMARKED},
    {"orca", orca_sniff, orca_parse, 0, UNMARKED},
    {"matrix", matrix_sniff, matrix_parse, TAKES_DELIMITER | TAKES_HEADER, UNMARKED},
    {"sif", sif_sniff, sif_parse, TAKES_DELIMITER | TAKES_HEADER, UNMARKED},
    {"adjlist", adjlist_sniff, adjlist_parse, TAKES_DELIMITER | TAKES_HEADER, UNMARKED},
    {"csv", csv_sniff, csv_parse, TABLE_OPTIONS, LOOSE},
    {"edgelist", edgelist_sniff, edgelist_parse, TABLE_OPTIONS, LOOSE},
};

#define FORMAT_COUNT (sizeof FORMATS / sizeof *FORMATS)

const char *dia_read_format_name(size_t index)
{
    return index < FORMAT_COUNT ? FORMATS[index].name : NULL;
}

static dia_status check_request(dia_run *run, const dia_read_request *request, settings *chosen)
{
    if (settings_read(run, request, chosen) != DIA_OK || !chosen->has_format)
        return run_status(run);
    const file_format *format = &FORMATS[chosen->format];
    return settings_check_taken(run, chosen, format->name, format->takes);
}

dia_status dia_read_check(dia_run *run, const dia_read_request *request)
{
    settings chosen;
    return check_request(run, request, &chosen);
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
    /* Two sniffers may notice the same. */
    file->report->note_count -=
        file->report->note_count > 1 &&
        strcmp(note, file->report->notes[file->report->note_count - 2]) == 0;
}

/* Returns the file's format, or NULL with the run failed. */
static const file_format *sniff(reading *file)
{
    sample *start = sample_new(&file->input);
    const file_format *found = NULL;
    for (size_t i = 0; i < FORMAT_COUNT && !found && run_status(file->run) == DIA_OK; i++) {
        file->input.last_line.wanted = FORMATS[i].marks != MARKED && !file->aside.keep_footer;
        if (FORMATS[i].sniff(start, file))
            found = &FORMATS[i];
    }
    memory_free(start);
    return found;
}

/* It comes last, since a late byte may decide it, and takes the place of the last note if it must.
 */
static void note_decoding(reading *file)
{
    char note[DIA_NOTE_SIZE];
    if (!source_note(&file->input, note))
        return;
    file->report->note_count -= file->report->note_count == DIA_MAX_NOTES;
    reading_note(file, "%s", note);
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
    if (*graph && format->marks == LOOSE)
        strays_note(file, *graph);
    if (*graph && aside_settle(file, *graph) != DIA_OK) {
        dia_graph_free(*graph);
        *graph = NULL;
    }
    note_decoding(file);
    file->report->format = format->name;
    file->report->self_loops = dropped.self_loops;
    file->report->duplicate_edges = dropped.duplicate_edges;
}

static void read_once(reading *file, const settings *chosen, dia_graph **graph)
{
    *file->report = (dia_read_report){0};
    file->table = (table_layout){0};
    const file_format *format = chosen->has_format ? &FORMATS[chosen->format] : NULL;
    /* format=edgelist is how a user says that every line is an edge. */
    file->input.last_line =
        (footer){.wanted = format && format->marks != MARKED && format->parse != edgelist_parse &&
                           !file->aside.keep_footer};
    if (!format)
        format = sniff(file);
    if (format && settings_check_taken(file->run, chosen, format->name, format->takes) == DIA_OK)
        parse_and_build(file, format, graph);
}

dia_status dia_read(dia_run *run, int fd, const dia_read_request *request, dia_graph **graph,
                    dia_read_report *report)
{
    dia_read_report unwanted;
    reading file = {.run = run, .report = report ? report : &unwanted};
    *file.report = (dia_read_report){0};
    *graph = NULL;
    settings chosen;
    if (check_request(run, request, &chosen) != DIA_OK)
        return run_status(run);
    file.options = chosen.options;
    file.format_named = chosen.has_format;

    run_phase(run, "reading");
    if (source_open(&file.input, run, fd, request, chosen.encoding) == DIA_OK) {
        do {
            dia_graph_free(*graph);
            *graph = NULL;
            read_once(&file, &chosen, graph);
        } while (*graph && file.aside.read_again);
    }
    source_close(&file.input);
    return run_status(run);
}
