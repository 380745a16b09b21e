#include "read/options.h"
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

#define TABLE_OPTIONS (TAKES_DELIMITER | TAKES_HEADER | TAKES_COLUMNS | TAKES_ZEROS)

/* In the order of sniffing. The last takes every file that it does not refuse. */
static const file_format FORMATS[] = {
    {"graph6", graph6_sniff, graph6_parse, TAKES_INDEX, false}, /* may start with [ or { */
    {"graphml", graphml_sniff, graphml_parse, TAKES_INDEX, false},
    {"gexf", gexf_sniff, gexf_parse, TAKES_INDEX, false},
    {"json", json_sniff, json_parse, TAKES_INDEX, false},
    {"mtx", mtx_sniff, mtx_parse, TAKES_ZEROS, false},
    {"pajek", pajek_sniff, pajek_parse, TAKES_ZEROS | TAKES_INDEX, false},
    {"gml", gml_sniff, gml_parse, TAKES_INDEX, false},
    {"dimacs", dimacs_sniff, dimacs_parse, 0, false},
    {"metis", metis_sniff, metis_parse, 0, false},
    {"orca", orca_sniff, orca_parse, 0, false},
    {"matrix", matrix_sniff, matrix_parse, TAKES_DELIMITER | TAKES_HEADER, false},
    {"sif", sif_sniff, sif_parse, TAKES_DELIMITER | TAKES_HEADER, false},
    {"adjlist", adjlist_sniff, adjlist_parse, TAKES_DELIMITER | TAKES_HEADER, false},
    {"csv", csv_sniff, csv_parse, TABLE_OPTIONS, true},
    {"edgelist", edgelist_sniff, edgelist_parse, TABLE_OPTIONS, true},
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
    if (*graph && format->loose && strays_note(file, *graph) != DIA_OK) {
        dia_graph_free(*graph);
        *graph = NULL;
    }
    note_decoding(file);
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
    settings chosen;
    if (check_request(run, request, &chosen) != DIA_OK)
        return run_status(run);
    file.options = chosen.options;
    file.format_named = chosen.has_format;

    run_phase(run, "reading");
    if (source_open(&file.input, run, fd, request, chosen.encoding) == DIA_OK) {
        const file_format *format = chosen.has_format ? &FORMATS[chosen.format] : sniff(&file);
        if (format && settings_check_taken(run, &chosen, format->name, format->takes) == DIA_OK)
            parse_and_build(&file, format, graph);
    }
    source_close(&file.input);
    return run_status(run);
}
