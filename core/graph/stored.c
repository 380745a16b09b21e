/* The stored form of a graph, whose layout is in docs/formats.md. Every later version begins with
 * the same two fields, and each released version must open for good. */
#include "graph/adjacency.h"
#include "graph/file.h"
#include "run/memory.h"
#include "run/utf8.h"

#include <assert.h>
#include <fcntl.h>
#include <string.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#define MAGIC "DIAGRAPH"
#define VERSION 1
#define POLL_EVERY 256          /* vertices */
#define PIECE ((size_t)1 << 20) /* is hashed and copied while it is in the cache */

typedef struct {
    char magic[sizeof MAGIC - 1];
    uint32_t version, vertices;
    uint64_t edges, name_bytes;
} header;

static_assert(sizeof(header) == 32, "the header has no padding");
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "arrays are stored as they lie in memory");

/* A pass through the file. Once the run has failed, `put` and `get` do nothing. */
typedef struct {
    XXH3_state_t hash;
    dia_run *run;
    uint64_t offset;
    int fd;
} stream;

static size_t next_piece(size_t done, size_t size)
{
    return size - done < PIECE ? size - done : PIECE;
}

/* ---- Saving ---- */

static void put(stream *out, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size && !run_stopped(out->run); done += PIECE) {
        const char *piece = (const char *)bytes + done;
        XXH3_64bits_update(&out->hash, piece, next_piece(done, size));
        file_write(out->run, out->fd, piece, next_piece(done, size));
        /* A hint: with the disk at work from now on, the caller's sync has little to wait for. */
        if (size > PIECE)
            sync_file_range(out->fd, 0, 0, SYNC_FILE_RANGE_WRITE);
    }
}

dia_status dia_graph_save(dia_run *run, const dia_graph *graph, int fd)
{
    uint32_t *degrees = memory_new(run, graph->vertices, sizeof *degrees);
    if (!degrees)
        return run_status(run);
    for (dia_vertex v = 0; v < graph->vertices; v++)
        degrees[v] = graph_degree(graph, v);
    header head = {MAGIC, VERSION, graph->vertices, graph->edges,
                   graph->name_offsets[graph->vertices]};

    stream out = {.run = run, .fd = fd};
    XXH3_64bits_reset(&out.hash);
    put(&out, &head, sizeof head);
    put(&out, degrees, head.vertices * sizeof *degrees);
    put(&out, graph->neighbours, 2 * head.edges * sizeof *graph->neighbours);
    put(&out, graph->names, head.name_bytes);
    uint64_t checksum = XXH3_64bits_digest(&out.hash);
    put(&out, &checksum, sizeof checksum);
    memory_free(degrees);
    return run_status(run);
}

/* ---- Loading ---- */

static dia_status fail_damaged(dia_run *run, const char *how)
{
    return run_fail(run, DIA_DAMAGED,
                    "The stored graph is damaged: %s. Restore its file from a backup, or upload "
                    "the graph again.",
                    how);
}

static void get(stream *in, void *bytes, size_t size)
{
    for (size_t done = 0; done < size && !run_stopped(in->run); done += PIECE) {
        char *piece = (char *)bytes + done;
        size_t got = file_read_at(in->run, in->fd, in->offset, piece, next_piece(done, size));
        if (got < next_piece(done, size))
            fail_damaged(in->run, "it is cut off");
        XXH3_64bits_update(&in->hash, piece, got);
        in->offset += got;
    }
}

static dia_status check_header(dia_run *run, const header *head, uint64_t length)
{
    if (memcmp(head->magic, MAGIC, sizeof head->magic) != 0 || head->version == 0)
        return fail_damaged(run, "it does not begin as a graph's file does");
    if (head->version > VERSION)
        return run_fail(run, DIA_DAMAGED,
                        "The stored graph has format version %u, and this release reads up to "
                        "version %d. Open it with the newer release that wrote it.",
                        head->version, VERSION);
    /* Each size is first bounded by the length, so that the sum cannot wrap round to it. */
    if (head->vertices > DIA_MAX_VERTICES || head->edges > length / 8 ||
        head->name_bytes > length - 8 * head->edges ||
        length != sizeof *head + 4 * (uint64_t)head->vertices + 8 * head->edges + head->name_bytes +
                      sizeof(uint64_t))
        return fail_damaged(run, "its length is not the one that its header gives");
    return run_status(run);
}

/* Returns a hash of the edge between two vertices, whichever is named first. */
static uint64_t edge_hash(dia_vertex u, dia_vertex v)
{
    uint64_t hash = (((uint64_t)(u + v) << 32) + (uint64_t)u * v) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 29;
}

/* Returns whether a list rises, and holds only other vertices. Each edge adds to `balance` from one
 * end what it takes away from the other, so an edge that stands in one list alone is left over. */
static bool list_is_sound(const dia_graph *graph, dia_vertex v, uint64_t *balance)
{
    const dia_vertex *list = graph_neighbours(graph, v);
    uint32_t degree = graph_degree(graph, v);
    bool faulty = degree > 0 && list[degree - 1] >= graph->vertices;
    uint64_t sum = 0;
    for (uint32_t i = 0; i < degree; i++) {
        faulty |= list[i] == v || (i > 0 && list[i - 1] >= list[i]);
        sum += list[i] > v ? edge_hash(v, list[i]) : -edge_hash(v, list[i]);
    }
    *balance += sum;
    return !faulty;
}

/* Sets the offsets, and returns whether the lists fill their array and are those of a graph. */
static bool index_lists(dia_run *run, dia_graph *graph, const uint32_t *degrees)
{
    uint64_t balance = 0;
    graph->offsets[0] = 0;
    for (dia_vertex v = 0; v < graph->vertices; v++) {
        graph->offsets[v + 1] = graph->offsets[v] + degrees[v];
        if (graph->offsets[v + 1] > 2 * graph->edges || !list_is_sound(graph, v, &balance) ||
            (v % POLL_EVERY == 0 && run_stopped(run)))
            return false;
    }
    adjacency_find_max_degree(graph);
    return graph->offsets[graph->vertices] == 2 * graph->edges && balance == 0;
}

/* Sets the names' offsets, and returns whether the text is one valid name for each vertex. */
static bool index_names(dia_run *run, dia_graph *graph, size_t bytes)
{
    size_t at = 0;
    for (dia_vertex v = 0; v < graph->vertices && at <= bytes; v++) {
        if (v % POLL_EVERY == 0 && run_stopped(run))
            return false;
        graph->name_offsets[v] = at;
        at += strnlen(graph->names + at, bytes - at) + 1;
    }
    graph->name_offsets[graph->vertices] = at;
    return at == bytes && utf8_valid_prefix(graph->names, bytes) == bytes;
}

static dia_status load_body(stream *in, const header *head, dia_graph *graph)
{
    dia_run *run = in->run;
    size_t vertices = head->vertices;
    graph->vertices = head->vertices;
    graph->edges = head->edges;
    graph->offsets = memory_new(run, vertices + 1, sizeof *graph->offsets);
    graph->neighbours = memory_new(run, 2 * head->edges, sizeof *graph->neighbours);
    graph->name_offsets = memory_new(run, vertices + 1, sizeof *graph->name_offsets);
    graph->names = memory_new(run, head->name_bytes, 1);
    uint32_t *degrees = memory_new(run, vertices, sizeof *degrees);

    get(in, degrees, vertices * sizeof *degrees);
    get(in, graph->neighbours, 2 * head->edges * sizeof *graph->neighbours);
    get(in, graph->names, head->name_bytes);
    uint64_t computed = XXH3_64bits_digest(&in->hash), stored = 0;
    get(in, &stored, sizeof stored);
    if (stored != computed)
        fail_damaged(run, "its checksum is wrong");
    /* A right checksum does not prove that dia_graph_save wrote the file. */
    if (run_status(run) == DIA_OK &&
        !(index_lists(run, graph, degrees) && index_names(run, graph, head->name_bytes)))
        fail_damaged(run, "its lists or names are not those of a graph");
    memory_free(degrees);
    return run_status(run);
}

dia_status dia_graph_load(dia_run *run, int fd, dia_graph **graph)
{
    *graph = NULL;
    stream in = {.run = run, .fd = fd};
    XXH3_64bits_reset(&in.hash);
    header head = {0};
    get(&in, &head, sizeof head);
    if (check_header(run, &head, file_length(run, fd)) != DIA_OK)
        return run_status(run);
    dia_graph *loaded = memory_new_zeroed(run, 1, sizeof *loaded);
    if (loaded && load_body(&in, &head, loaded) == DIA_OK)
        *graph = loaded;
    else
        dia_graph_free(loaded);
    return run_status(run);
}
