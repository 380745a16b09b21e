/* METIS: "n m [fmt [ncon]]", and then a line for each of the vertices 1 to n, with its neighbours.
 * Nothing marks the format, but a file checks itself: it has n lists, with 2m entries in all, and
 * they name each other. One pass tests this, both for sniffing and while the graph is built. */
#include "read/size_line.h"
#include "run/memory.h"

#define MOST_VERTEX_WEIGHTS 1024
#define FEWEST_MUTUAL_PAIRS 8 /* fewer may name each other by chance */
#define ALL_LISTS UINT64_MAX

typedef struct {
    uint64_t vertices, edges;
    uint64_t leading; /* numbers before the neighbours: a size and weights */
    bool edge_weights;
    bool multigraph; /* DIMACS10's meaning of fmt 100: nothing leads, and m counts the entries */
} layout;

typedef enum { TEST_SAMPLE, TEST_WHOLE, BUILD, LOCATE } purpose;

typedef struct {
    range ids;
    layout shape;
    purpose aim;
    uint64_t horizon;   /* only entries among the vertices below this one are weighed */
    uint64_t *balances; /* to LOCATE: a balance for each vertex */

    bool well_formed;
    uint64_t lists, entries, loops, weighed;
    uint64_t balance; /* each entry adds a hash of its edge, which the opposite entry takes away */
    bool ragged;      /* not all lines hold two or three numbers, as an edge list's do */
} pass;

/* ---- One pass ---- */

static bool layout_from(const uint64_t *sizes, size_t count, layout *shape)
{
    uint64_t fmt = count > 2 ? sizes[2] : 0, weights = count > 3 ? sizes[3] : 0;
    uint64_t sized = fmt / 100, weighted = fmt / 10 % 10;
    if (count < 2 || sized > 1 || weighted > 1 || fmt % 10 > 1 || weights > MOST_VERTEX_WEIGHTS)
        return false;
    *shape = (layout){.vertices = sizes[0],
                      .edges = sizes[1],
                      .leading = sized + weighted * (weights ? weights : 1),
                      .edge_weights = fmt % 10};
    return true;
}

static uint64_t edge_hash(uint64_t low, uint64_t high)
{
    uint64_t hash = (low << 32 | high) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

static void weigh(pass *scan, uint64_t u, uint64_t v)
{
    uint64_t high = u < v ? v : u;
    if (u == v || high >= scan->horizon)
        return;
    uint64_t change = u < v ? edge_hash(u, v) : -edge_hash(v, u);
    scan->weighed++;
    scan->balance += change;
    if (scan->balances)
        scan->balances[high] += change;
}

static bool take_weight(pass *scan)
{
    return range_value(&scan->ids) != VALUE_INVALID ||
           (scan->aim == BUILD &&
            range_fail(&scan->ids,
                       "A weight is missing or not a number. Correct it, or the format code on "
                       "line %" PRIu64 ". " CUT_OFF_ADVICE,
                       scan->ids.declared_at));
}

static bool take_neighbour(pass *scan, uint64_t u)
{
    range *ids = &scan->ids;
    const char *start = ids->at;
    uint64_t id;
    if (!range_integer(ids, &id) || id - 1 >= scan->shape.vertices) {
        ids->at = start;
        return scan->aim == BUILD && range_fail_vertex(ids, 1, scan->shape.vertices);
    }
    uint64_t v = id - 1;
    scan->entries++;
    scan->loops += u == v;
    weigh(scan, u, v);
    if (scan->aim == BUILD && u <= v && !range_add_edge(ids, (dia_vertex)u, (dia_vertex)v))
        return false;
    return !scan->shape.edge_weights || take_weight(scan);
}

static bool take_list(pass *scan)
{
    range *ids = &scan->ids;
    uint64_t u = scan->lists++, before = scan->entries;
    for (uint64_t i = 0; i < scan->shape.leading; i++) {
        if (!take_weight(scan))
            return false;
    }
    while (range_has_field(ids)) {
        if (!take_neighbour(scan, u))
            return false;
    }
    uint64_t fields = scan->shape.leading + ((scan->entries - before) << scan->shape.edge_weights);
    scan->ragged |= fields == 1 || fields > 3;
    return !scan->balances || scan->balances[u] == 0 ||
           range_fail(ids,
                      "Vertex %" PRIu64 " and the vertices before it do not list each other "
                      "alike. Give each edge in the lists of both its ends.",
                      u + 1);
}

static bool take_line(pass *scan)
{
    range *ids = &scan->ids;
    bool blank = !range_has_field(ids);
    if (*ids->at == '%' || (blank && scan->lists == scan->shape.vertices))
        return true;
    if (scan->lists == scan->shape.vertices)
        return scan->aim == BUILD && range_fail_count(ids, "lists", scan->lists, scan->lists + 1);
    return take_list(scan);
}

static bool has_seen_enough(const pass *scan)
{
    if (scan->aim == TEST_SAMPLE)
        return scan->lists == scan->horizon;
    return scan->aim == TEST_WHOLE && scan->entries / 4 > scan->shape.edges;
}

/* Takes the lines under the header, which has been taken. */
static void take_lines(pass *scan)
{
    scan->well_formed = true;
    while (scan->well_formed && !has_seen_enough(scan) && range_next_line(&scan->ids))
        scan->well_formed = take_line(scan);
}

static pass run_pass(reading *file, layout shape, purpose aim, uint64_t horizon)
{
    pass scan = {.ids = {.file = file}, .shape = shape, .aim = aim, .horizon = horizon};
    if (aim == LOCATE)
        scan.balances = memory_new_zeroed(file->run, shape.vertices, sizeof *scan.balances);
    if (range_open(&scan.ids) && range_next_row(&scan.ids))
        take_lines(&scan);
    memory_free(scan.balances);
    scan.well_formed &= range_close(&scan.ids) == DIA_OK;
    return scan;
}

/* METIS allows no loops, and those who write them list each once or twice. */
static bool entries_fit(const pass *scan)
{
    uint64_t edges = scan->shape.edges;
    if (scan->shape.multigraph)
        return scan->entries == edges;
    return scan->entries == 2 * edges || scan->entries + scan->loops == 2 * edges;
}

/* An empty last list that has no line end cannot be seen. */
static bool lists_fit(const pass *scan)
{
    return scan->lists + (scan->shape.leading == 0) >= scan->shape.vertices;
}

static bool is_sound(const pass *scan)
{
    return scan->well_formed && lists_fit(scan) && entries_fit(scan) && scan->balance == 0;
}

static layout settle_fmt_100(reading *file, layout shape, const uint64_t *sizes, size_t count)
{
    if (count != 3 || sizes[2] != 100)
        return shape;
    layout other = {.vertices = shape.vertices, .edges = shape.edges, .multigraph = true};
    pass scan = run_pass(file, other, TEST_WHOLE, ALL_LISTS);
    return is_sound(&scan) ? other : shape;
}

/* ---- Sniffing ---- */

static bool is_cut_in_last_line(const pass *scan)
{
    return scan->ids.text.last_unended && scan->lists > 1;
}

/* Returns whether a file that fails a test is still too much like METIS to be read as a table. */
static bool is_damaged(reading *file, const pass *whole)
{
    if (!whole->well_formed && !is_cut_in_last_line(whole))
        return false;
    bool counts_fit = whole->lists == whole->shape.vertices && entries_fit(whole);
    if (whole->ragged && counts_fit && whole->lists > FEWEST_SIZED_ROWS)
        return true;
    if (whole->lists < 2)
        return false;
    pass start = run_pass(file, whole->shape, TEST_SAMPLE, whole->lists - 1);
    uint64_t fewest = whole->ragged ? FEWEST_SIZED_ROWS : FEWEST_MUTUAL_PAIRS;
    return start.well_formed && start.balance == 0 && start.weighed / 2 >= fewest;
}

/* In a union of cycles, the n lists are also m pairs. */
static bool is_also_pairs(reading *file, const layout *shape)
{
    sized_rows rows = size_line_test(file, shape->vertices, shape->vertices, shape->edges);
    return rows.fit && !rows.weighted && rows.count == shape->edges && rows.count > 0;
}

/* Returns whether the lists, too few to prove it, are as the first of such a file would be. */
static bool may_be_beginning(reading *file, const pass *whole)
{
    if ((!whole->well_formed && !whole->ids.text.last_unended) || whole->loops > 0 ||
        whole->lists >= whole->shape.vertices || whole->lists > SAMPLE_ROWS ||
        whole->entries > 2 * whole->shape.edges)
        return false;
    return whole->lists < 2 ||
           run_pass(file, whole->shape, TEST_SAMPLE, whole->lists - 1).balance == 0;
}

/* Asks about a file that fails the checks, or notes that it may be METIS. Returns false. */
static bool doubt(const sample *start, reading *file, const pass *whole)
{
    if (is_damaged(file, whole))
        return size_line_ask(start, file,
                             "The lines under it look like METIS, but fail its "
                             "checks. " CUT_OFF_ADVICE " To read it as METIS or learn its fault, "
                             "add format=metis. If each line starts with its own vertex, add "
                             "format=adjlist. If each is an edge, add format=edgelist.");
    if (may_be_beginning(file, whole) && !is_also_pairs(file, &whole->shape))
        size_line_note(start, file, whole->shape.vertices, whole->shape.edges);
    return false;
}

/* A cheap look, before any pass over the whole file. */
static bool starts_as_edge_list(const sample *start, reading *file, const layout *shape)
{
    pass first = run_pass(file, *shape, TEST_SAMPLE, SAMPLE_ROWS);
    if (first.lists < SAMPLE_ROWS || first.ragged)
        return false;
    return first.balance != 0 || first.loops > 0 ||
           (shape->leading == 0 && !shape->edge_weights &&
            size_line_is_outgrown(start, file,
                                  shape->edges > shape->vertices ? shape->edges : shape->vertices));
}

bool metis_sniff(const sample *start, reading *file)
{
    uint64_t sizes[MOST_SIZES];
    size_t count = size_line_of(start, file, sizes);
    layout shape;
    if (!layout_from(sizes, count, &shape) || size_line_mark(start->rows[0].line) ||
        shape.vertices > DIA_MAX_VERTICES ||
        (shape.edges == 0 && shape.vertices < FEWEST_SIZED_ROWS))
        return false;
    shape = settle_fmt_100(file, shape, sizes, count);
    if (starts_as_edge_list(start, file, &shape))
        return false;
    pass whole = run_pass(file, shape, TEST_WHOLE, ALL_LISTS);
    /* An adjacency list may pass by chance if it is allowed both a loop and a missing line. */
    if (!is_sound(&whole) || (whole.loops > 0 && whole.lists < shape.vertices))
        return doubt(start, file, &whole);
    return count > 2 || !is_also_pairs(file, &shape) ||
           size_line_ask(start, file,
                         "If each line under it lists the neighbours of a vertex, add "
                         "format=metis. If each is an edge, add format=orca. If that first line is "
                         "an edge too, add format=edgelist.");
}

/* ---- Parsing ---- */

static bool take_header(range *ids, uint64_t *sizes, size_t *count, layout *shape)
{
    if (!range_next_row(ids)) {
        run_fail(ids->file->run, DIA_BAD_INPUT,
                 "The file is empty. Write \"VERTICES EDGES\", and then a line for each vertex.");
        return false;
    }
    *count = range_integers(ids, sizes, MOST_SIZES);
    if (!layout_from(sizes, *count, shape))
        return range_fail(ids, "METIS begins with \"VERTICES EDGES [FMT [NCON]]\", where FMT has "
                               "up to three digits 0 or 1. Correct or add that line.");
    return range_declare(ids, shape->vertices, shape->edges);
}

static bool check_lists(pass *scan)
{
    range *ids = &scan->ids;
    const layout *shape = &scan->shape;
    bool complete = entries_fit(scan) && scan->balance == 0;
    if (scan->lists < shape->vertices && (shape->leading > 0 || !complete))
        return range_fail_count(ids, "lists", shape->vertices, scan->lists);
    if (scan->balance != 0 && scan->entries + 1 >= 2 * shape->edges)
        run_pass(ids->file, *shape, LOCATE, ALL_LISTS);
    if (!complete)
        return range_fail_count(ids, "entries, two for each edge", 2 * shape->edges, scan->entries);
    if (!lists_fit(scan))
        reading_note(ids->file,
                     "The last %" PRIu64 " vertices have no line, and were taken as isolated.",
                     shape->vertices - scan->lists);
    if (shape->leading > 0 || shape->edge_weights)
        reading_note(ids->file, WEIGHTS_NOTE);
    return true;
}

dia_status metis_parse(reading *file)
{
    range top = {.file = file};
    uint64_t sizes[MOST_SIZES];
    size_t count = 0;
    layout shape = {0};
    bool declared = range_open(&top) && take_header(&top, sizes, &count, &shape);
    if (range_close(&top) != DIA_OK || !declared)
        return run_status(file->run);

    pass scan = {.ids = {.file = file, .vertices = top.vertices, .declared_at = top.declared_at},
                 .shape = settle_fmt_100(file, shape, sizes, count),
                 .aim = BUILD,
                 .horizon = ALL_LISTS};
    if (range_open(&scan.ids) && range_next_row(&scan.ids))
        take_lines(&scan);
    scan.ids.mentions = scan.entries;
    if (range_close(&scan.ids) == DIA_OK && check_lists(&scan))
        range_name_by_numbers(&scan.ids, 1);
    return run_status(file->run);
}
