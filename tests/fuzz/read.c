/* Fuzzes dia_read in the format that FUZZ_TARGET names, or with "sniff", in whichever it finds.
 * A first line such as "?header=no&delimiter=;" gives further options. */
#include "fuzz.h"
#include "run/utf8.h"

#include <diamond/read.h>

#include <string.h>

#define BUDGET (16 << 20)
#define MAX_TEXT_BYTES (2 << 20)
#define MAX_OPTIONS 8
#define QUERY_SIZE 128

static bool is_text(const char *text)
{
    return text[0] && utf8_valid_prefix(text, strlen(text)) == strlen(text);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void check_names(const dia_graph *graph)
{
    uint32_t count = dia_graph_vertices(graph);
    const char **names = calloc((size_t)count + 1, sizeof *names);
    REQUIRE(names);
    for (dia_vertex v = 0; v < count; v++) {
        names[v] = dia_graph_name(graph, v);
        REQUIRE(is_text(names[v]));
    }
    qsort(names, count, sizeof *names, compare_names);
    for (dia_vertex v = 1; v < count; v++)
        REQUIRE(strcmp(names[v - 1], names[v]) != 0);
    free(names);
}

static void check_edges(const dia_graph *graph)
{
    uint64_t ends = 0;
    for (dia_vertex v = 0; v < dia_graph_vertices(graph); v++) {
        const dia_vertex *list = dia_graph_neighbours(graph, v);
        for (uint32_t i = 0; i < dia_graph_degree(graph, v); i++, ends++) {
            REQUIRE(list[i] < dia_graph_vertices(graph) && list[i] != v);
            REQUIRE(i == 0 || list[i - 1] < list[i]);
            REQUIRE(dia_graph_has_edge(graph, list[i], v) && dia_graph_has_edge(graph, v, list[i]));
        }
    }
    REQUIRE(ends == 2 * dia_graph_edges(graph));
}

static void check_reading(dia_run *run, int file, const dia_read_request *request)
{
    dia_graph *graph;
    dia_read_report report;
    dia_status status = dia_read(run, file, request, &graph, &report);
    if (status != DIA_OK) {
        REQUIRE(status == DIA_BAD_INPUT || status == DIA_AMBIGUOUS || status == DIA_TOO_LARGE ||
                status == DIA_NO_MEMORY || status == DIA_INVALID);
        REQUIRE(!graph && is_text(dia_run_error(run)));
        return;
    }
    REQUIRE(graph && report.format && report.note_count <= DIA_MAX_NOTES);
    for (size_t i = 0; i < report.note_count; i++)
        REQUIRE(is_text(report.notes[i]));
    check_names(graph);
    check_edges(graph);
    dia_graph_free(graph);
}

/* Splits the options out of `query`, which may hold more lines, and returns their number. */
static size_t split_options(char *query, dia_read_option *options, size_t room)
{
    size_t count = 0;
    char *rest = strsep(&query, "\n");
    for (char *value; count < room && (value = strsep(&rest, "&")); count++) {
        options[count].name = strsep(&value, "=");
        options[count].value = value;
    }
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    dia_read_option options[MAX_OPTIONS] = {{"format", target}};
    dia_read_request request = {.options = options, .limits.max_bytes = MAX_TEXT_BYTES};
    request.option_count = target && strcmp(target, "sniff") != 0;

    dia_run_options limits = {.budget = dia_budget_new(BUDGET, NULL, NULL)};
    dia_run *run = dia_run_new(&limits);
    REQUIRE(run && dia_read_check(run, &request) == DIA_OK);

    char query[QUERY_SIZE] = "";
    memcpy(query, data, size < sizeof query ? size : sizeof query - 1);
    if (query[0] == '?' && strchr(query, '\n')) {
        request.offset = strcspn(query, "\n") + 1;
        request.option_count +=
            split_options(query + 1, options + request.option_count, MAX_OPTIONS - 1);
    }
    int file = file_holding(data, size);
    check_reading(run, file, &request);
    close(file);
    dia_run_free(run);
    REQUIRE(dia_budget_used(limits.budget) == 0);
    dia_budget_free(limits.budget);
    return 0;
}
