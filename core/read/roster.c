#include "read/roster.h"

#include "run/memory.h"

#include <inttypes.h>
#include <stdio.h>

#define NO_NODE DIA_NO_VERTEX
#define POLL_EVERY 16384
#define BYTES_PER_DIRECT_NAME 16
#define POSITION_SIZE 24

static bool stopped_at(const roster *graph, size_t step)
{
    return step % POLL_EVERY == 0 && run_stopped(graph->file->run);
}

/* ---- Adding ---- */

dia_status roster_open(roster *graph, reading *file)
{
    dia_run *run = file->run;
    *graph = (roster){.file = file};
    name_list_open(&graph->names, run);
    name_list_open(&graph->ids.waiting, run);
    name_list_open(&graph->labels.waiting, run);
    name_list_open(&graph->ends.waiting, run);
    uint64_t direct = source_size_guess(&file->input) / BYTES_PER_DIRECT_NAME;
    if (!memory_is_modest(run, (double)direct * sizeof(dia_vertex)))
        direct = 0;
    graph->table = name_table_new(&graph->names, direct);
    return run_status(run);
}

static void close_column(name_column *column)
{
    name_list_close(&column->waiting);
    memory_free(column->places);
}

void roster_close(roster *graph)
{
    name_table_free(graph->table);
    name_list_close(&graph->names);
    close_column(&graph->ids);
    close_column(&graph->labels);
    close_column(&graph->ends);
}

static bool look_up_waiting(roster *graph, name_column *column)
{
    size_t count = column->count + column->waiting.count;
    if (count >= column->room) {
        size_t room = count + count / 2 + 1;
        dia_vertex *places = memory_resize(graph->file->run, column->places, room, sizeof *places);
        if (!places)
            return false;
        column->places = places;
        column->room = room;
    }
    uint32_t order[NAME_GROUP];
    for (uint32_t i = 0; i < NAME_GROUP; i++)
        order[i] = i;
    dia_status status =
        name_table_add(graph->table, &column->waiting, order, column->places + column->count);
    column->count = count;
    name_list_clear(&column->waiting);
    return status == DIA_OK;
}

static bool add_name(roster *graph, name_column *column, span name)
{
    return run_status(graph->file->run) == DIA_OK && name_list_add(&column->waiting, name) &&
           (column->waiting.count < NAME_GROUP || look_up_waiting(graph, column));
}

bool roster_add_node(roster *graph, span id, span label)
{
    if (graph->ids.count + graph->ids.waiting.count == DIA_MAX_VERTICES)
        run_fail(graph->file->run, DIA_TOO_LARGE,
                 "The file has more than %u nodes, which is the limit. Send a part of it.",
                 DIA_MAX_VERTICES);
    return add_name(graph, &graph->ids, id) && add_name(graph, &graph->labels, label);
}

bool roster_add_edge(roster *graph, span from, span to)
{
    return add_name(graph, &graph->ends, from) && add_name(graph, &graph->ends, to);
}

void roster_refuse_hyperedge(const roster *graph, uint64_t line)
{
    run_fail_at(graph->file->run, DIA_BAD_INPUT, line,
                "The file has a hyperedge, which may join more than two nodes. Replace each with "
                "the ordinary edges that you mean by it.");
}

/* ---- Which graph ---- */

bool roster_wants_graph(roster *graph, uint64_t line)
{
    const read_options *options = &graph->file->options;
    if (graph->graphs < ROSTER_LISTED_GRAPHS)
        graph->graph_lines[graph->graphs] = line;
    return graph->graphs++ == (options->has_index ? options->index : 0);
}

static void ask_for_index(const roster *graph)
{
    char choices[RUN_ERROR_SIZE / 2] = "";
    for (size_t i = 0; i < graph->graphs && i < ROSTER_LISTED_GRAPHS; i++) {
        size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%sindex=%zu for the one at line %" PRIu64,
                 i ? ", " : "", i, graph->graph_lines[i]);
    }
    run_fail_at(graph->file->run, DIA_AMBIGUOUS, graph->graph_lines[1],
                "The file holds %" PRIu64 " graphs. Choose one: add %s%s.", graph->graphs, choices,
                graph->graphs > ROSTER_LISTED_GRAPHS ? ", and so on" : "");
}

dia_status roster_settle(roster *graph)
{
    dia_run *run = graph->file->run;
    const read_options *options = &graph->file->options;
    if (graph->graphs == 0)
        run_fail(run, DIA_BAD_INPUT, "The file holds no graph. Export the graph again.");
    else if (options->has_index && options->index >= graph->graphs)
        run_fail(run, DIA_BAD_INPUT,
                 "The file has no graph at index=%" PRIu64 ". Graphs are counted from 0, and the "
                 "last is index=%" PRIu64 ".",
                 options->index, graph->graphs - 1);
    else if (!options->has_index && graph->graphs > 1)
        ask_for_index(graph);
    if (run_status(run) == DIA_OK && look_up_waiting(graph, &graph->ids) &&
        look_up_waiting(graph, &graph->labels))
        look_up_waiting(graph, &graph->ends);
    name_table_free(graph->table);
    graph->table = NULL;
    return run_status(run);
}

/* ---- Matching ends to nodes ---- */

static const name_column *column_of(const roster *graph, node_key key)
{
    return key == BY_LABEL ? &graph->labels : &graph->ids;
}

static void index_nodes(const roster *graph, node_match *match)
{
    const name_column *keys = column_of(graph, match->key);
    for (size_t node = 0; node < keys->count && !stopped_at(graph, node); node++) {
        dia_vertex place = keys->places[node];
        span name = name_list_get(&graph->names, place);
        if (name.length == 0)
            match->missing++;
        else if (match->node_of[place] == NO_NODE)
            match->node_of[place] = (dia_vertex)node;
        else if (match->repeats++ == 0)
            match->a_repeat = name;
    }
}

static void index_positions(const roster *graph, node_match *match)
{
    for (size_t place = 0; place < graph->names.count && !stopped_at(graph, place); place++) {
        uint64_t position;
        if (token_integer(name_list_get(&graph->names, place), &position) &&
            position < graph->ids.count)
            match->node_of[place] = (dia_vertex)position;
    }
}

node_match roster_match(const roster *graph, node_key key)
{
    node_match match = {.key = key};
    match.node_of = memory_new(graph->file->run, graph->names.count, sizeof *match.node_of);
    if (!match.node_of)
        return match;
    memset(match.node_of, 0xFF, graph->names.count * sizeof *match.node_of);
    (key == BY_POSITION ? index_positions : index_nodes)(graph, &match);
    for (size_t i = 0; i < graph->ends.count && !stopped_at(graph, i); i++) {
        dia_vertex place = graph->ends.places[i];
        if (match.node_of[place] != NO_NODE)
            continue;
        match.node_of[place] = (dia_vertex)(graph->ids.count + match.strays);
        if (match.strays++ == 0)
            match.a_stray = name_list_get(&graph->names, place);
    }
    return match;
}

/* ---- Giving the graph to the builder ---- */

/* Names each node's vertex, and writes its number. A node that repeats a key gets none. */
static bool give_nodes(const roster *graph, const node_match *ends, node_key naming,
                       dia_vertex *vertex_of)
{
    name_list *names = &graph->file->build.names;
    for (size_t node = 0; node < graph->ids.count; node++) {
        if (ends->repeats > 0 && ends->node_of[column_of(graph, ends->key)->places[node]] != node)
            continue;
        char digits[POSITION_SIZE];
        span name = naming == BY_POSITION
                        ? (span){digits, (size_t)snprintf(digits, sizeof digits, "%zu", node)}
                        : name_list_get(&graph->names, column_of(graph, naming)->places[node]);
        vertex_of[node] = (dia_vertex)names->count;
        if (stopped_at(graph, node) || !name_list_add(names, name))
            return false;
    }
    return true;
}

/* The strays follow the nodes, and each is named when it first comes. */
static bool give_edges(const roster *graph, const node_match *ends, const dia_vertex *vertex_of)
{
    builder *build = &graph->file->build;
    dia_vertex pair[2] = {0};
    for (size_t i = 0; i < graph->ends.count; i++) {
        dia_vertex place = graph->ends.places[i], node = ends->node_of[place];
        pair[i % 2] = node < graph->ids.count ? vertex_of[node] : node - (dia_vertex)ends->repeats;
        if (pair[i % 2] == build->names.count &&
            !name_list_add(&build->names, name_list_get(&graph->names, place)))
            return false;
        if (stopped_at(graph, i) || (i % 2 && !builder_add_numbered_edge(build, pair[0], pair[1])))
            return false;
    }
    return true;
}

static void add_notes(const roster *graph, const node_match *ends)
{
    reading *file = graph->file;
    if (graph->graphs > 1)
        reading_note(file, "Of the file's %" PRIu64 " graphs, only index=%" PRIu64 " was read.",
                     graph->graphs, file->options.index);
    if (ends->strays > 0)
        reading_note(file,
                     "Ends of edges that are not declared as nodes were added as vertices: %zu, "
                     "such as \"%.*s\".",
                     ends->strays, QUOTED(ends->a_stray));
    if (ends->repeats > 0)
        reading_note(file,
                     "Nodes that repeat an earlier node's id were merged with it: %zu, such as "
                     "\"%.*s\".",
                     ends->repeats, QUOTED(ends->a_repeat));
    if (graph->nested)
        reading_note(file, "Nested nodes were flattened: a group is a vertex like any other, and "
                           "belonging to it is not an edge.");
    if (graph->dynamic)
        reading_note(file, "The graph changes over time. It was read as the union of all times.");
    if (graph->directed)
        reading_note(file, "The directions of edges were ignored.");
    if (graph->weighted)
        reading_note(file, "The weights of edges were ignored: every edge counts, even at 0.");
}

dia_status roster_give(const roster *graph, const node_match *ends, node_key naming)
{
    dia_run *run = graph->file->run;
    dia_vertex *vertex_of = memory_new(run, graph->ids.count, sizeof *vertex_of);
    if (run_status(run) == DIA_OK && give_nodes(graph, ends, naming, vertex_of) &&
        give_edges(graph, ends, vertex_of))
        add_notes(graph, ends);
    memory_free(vertex_of);
    return run_status(run);
}
