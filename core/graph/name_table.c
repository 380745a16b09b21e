/* Small decimal names index an array directly, and all others go through a hash table with linear
 * probing. In a large graph nearly every look-up misses the cache, so a batch is resolved in two
 * steps. First the threads, which only read the table, find the names that it already holds, many
 * at a time so that the misses overlap. Then one thread adds the rest, in order. */
#include "graph/name_table.h"

#include "run/memory.h"
#include "run/parallel.h"

#include <endian.h>
#include <sys/random.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#define CHUNK 4096 /* names that a thread takes at a time */
#define GROUP 128  /* names whose cache misses overlap */
#define AHEAD 16   /* how far ahead the adding thread prefetches */
#define FIRST_SLOT_BITS 8
#define HASHED UINT32_MAX

typedef struct {
    uint32_t number; /* the index into the direct array, or HASHED */
    uint32_t hash;
} name_key;

/* Cells hold a vertex plus 1, so that cleared memory is empty and reads as DIA_NO_VERTEX. */
typedef struct {
    uint32_t hash;
    uint32_t cell;
} slot;

struct name_table {
    dia_run *run;
    name_list *names;
    uint32_t *direct;
    size_t direct_size;
    uint64_t direct_limit;
    slot *slots; /* at most half are in use */
    unsigned slot_bits;
    size_t slots_used;
    unsigned char secret[XXH3_SECRET_SIZE_MIN]; /* random, so that no file can aim at collisions */
};

typedef struct {
    const name_table *table;
    const name_list *batch;
    name_key *keys;
    dia_vertex *vertices;
} lookup;

/* ---- Keys ---- */

/* Returns the value of a decimal of up to 8 digits with no leading zero, or else HASHED. The digits
 * are checked, and then joined in pairs, all within one word. */
static uint32_t small_decimal(span name)
{
    if (name.length - 1 >= 8 || (name.text[0] == '0' && name.length > 1))
        return HASHED;
    uint64_t word;
    memcpy(&word, name.text, sizeof word);
    word = (le64toh(word) ^ 0x3030303030303030U) << 8 * (8 - name.length);
    if ((word | (word + 0x0606060606060606U)) & 0xF0F0F0F0F0F0F0F0U)
        return HASHED;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(word * 10000 + (word >> 32));
}

static name_key key_of(const name_table *table, span name)
{
    uint32_t number = small_decimal(name);
    if (number != HASHED && number < table->direct_limit)
        return (name_key){.number = number};
    uint64_t hash =
        XXH3_64bits_withSecret(name.text, name.length, table->secret, sizeof table->secret);
    return (name_key){.number = HASHED, .hash = (uint32_t)hash};
}

/* The top bits choose the slot, so that doubling the table walks through both arrays in order. */
static size_t home_slot(const name_table *table, uint32_t hash)
{
    return hash >> (32 - table->slot_bits);
}

static size_t next_slot(const name_table *table, size_t at)
{
    return (at + 1) & (((size_t)1 << table->slot_bits) - 1);
}

/* Returns the first slot from `at` on that is empty or has this hash. */
static size_t probe(const name_table *table, size_t at, uint32_t hash)
{
    while (table->slots[at].cell && table->slots[at].hash != hash)
        at = next_slot(table, at);
    return at;
}

/* Returns the memory that a look-up of `key` reads first. */
static const void *first_read(const name_table *table, name_key key)
{
    if (key.number == HASHED)
        return &table->slots[home_slot(table, key.hash)];
    return key.number < table->direct_size ? &table->direct[key.number] : NULL;
}

/* ---- Finding known names ---- */

/* Each loop prefetches what the next one reads. A name that is not found here may still be known,
 * behind another of the same hash. */
static void find_group(lookup job, size_t begin, size_t end)
{
    const name_table *table = job.table;
    const name_list *names = table->names;
    for (size_t i = begin; i < end; i++) {
        job.keys[i] = key_of(table, name_list_get(job.batch, i));
        __builtin_prefetch(first_read(table, job.keys[i]));
    }
    size_t unsure[GROUP], count = 0;
    for (size_t i = begin; i < end; i++) {
        name_key key = job.keys[i];
        if (key.number != HASHED) {
            job.vertices[i] = (key.number < table->direct_size ? table->direct[key.number] : 0) - 1;
            continue;
        }
        job.vertices[i] = table->slots[probe(table, home_slot(table, key.hash), key.hash)].cell - 1;
        if (job.vertices[i] != DIA_NO_VERTEX) {
            __builtin_prefetch(&names->offsets[job.vertices[i]]);
            unsure[count++] = i;
        }
    }
    for (size_t k = 0; k < count; k++) {
        span known = name_list_get(names, job.vertices[unsure[k]]);
        __builtin_prefetch(known.text);
        __builtin_prefetch(known.text + known.length);
    }
    for (size_t k = 0; k < count; k++) {
        size_t i = unsure[k];
        if (!span_equals(name_list_get(names, job.vertices[i]), name_list_get(job.batch, i)))
            job.vertices[i] = DIA_NO_VERTEX;
    }
}

static void find_chunk(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    for (size_t first = begin; first < end; first += GROUP)
        find_group(*(const lookup *)context, first, end - first < GROUP ? end : first + GROUP);
}

/* ---- Adding new names ---- */

static bool grow_direct(name_table *table, uint32_t number)
{
    size_t size = 2 * (size_t)number + 1;
    if (size > table->direct_limit)
        size = table->direct_limit;
    uint32_t *direct = memory_resize(table->run, table->direct, size, sizeof *direct);
    if (!direct)
        return false;
    memset(direct + table->direct_size, 0, (size - table->direct_size) * sizeof *direct);
    table->direct = direct;
    table->direct_size = size;
    return true;
}

static bool grow_slots(name_table *table)
{
    slot *old = table->slots;
    size_t old_size = (size_t)1 << table->slot_bits;
    slot *slots = memory_new_zeroed(table->run, 2 * old_size, sizeof *slots);
    if (!slots)
        return false;
    table->slots = slots;
    table->slot_bits++;
    for (size_t i = 0; i < old_size; i++) {
        if (!old[i].cell)
            continue;
        size_t at = home_slot(table, old[i].hash);
        while (slots[at].cell)
            at = next_slot(table, at);
        slots[at] = old[i];
    }
    memory_free(old);
    return true;
}

/* Returns the cell for a name, which the caller fills if it is empty, or NULL if the run failed. */
static uint32_t *claim_cell(name_table *table, name_key key, span name)
{
    if (key.number != HASHED) {
        bool fits = key.number < table->direct_size || grow_direct(table, key.number);
        return fits ? &table->direct[key.number] : NULL;
    }
    if (table->slots_used >> (table->slot_bits - 1) && !grow_slots(table))
        return NULL;
    size_t at = probe(table, home_slot(table, key.hash), key.hash);
    while (table->slots[at].cell &&
           !span_equals(name_list_get(table->names, table->slots[at].cell - 1), name))
        at = probe(table, next_slot(table, at), key.hash);
    table->slots_used += !table->slots[at].cell;
    table->slots[at].hash = key.hash;
    return &table->slots[at].cell;
}

/* Returns the vertex of a name, new or not, or DIA_NO_VERTEX if the run failed. */
static dia_vertex find_or_add(name_table *table, name_key key, span name)
{
    uint32_t *cell = claim_cell(table, key, name);
    if (!cell)
        return DIA_NO_VERTEX;
    if (*cell)
        return *cell - 1;
    if (table->names->count == DIA_MAX_VERTICES)
        run_fail(table->run, DIA_TOO_LARGE,
                 "The graph has more than %u vertices, which is the limit. Send a part of it.",
                 DIA_MAX_VERTICES);
    else if (name_list_add(table->names, name))
        *cell = (uint32_t)table->names->count;
    return *cell - 1;
}

static void add_missing(name_table *table, lookup job, size_t begin, size_t end)
{
    size_t missing[CHUNK], count = 0;
    for (size_t i = begin; i < end; i++) {
        missing[count] = i;
        count += job.vertices[i] == DIA_NO_VERTEX;
    }
    for (size_t k = 0; k < count; k++) {
        if (k + AHEAD < count)
            __builtin_prefetch(first_read(table, job.keys[missing[k + AHEAD]]));
        size_t i = missing[k];
        job.vertices[i] = find_or_add(table, job.keys[i], name_list_get(job.batch, i));
        if (job.vertices[i] == DIA_NO_VERTEX)
            return;
    }
}

/* ---- The table ---- */

name_table *name_table_new(name_list *names, uint64_t direct_limit)
{
    dia_run *run = names->run;
    name_table *table = memory_new(run, 1, sizeof *table);
    if (!table)
        return NULL;
    *table = (name_table){
        .run = run, .names = names, .direct_limit = direct_limit, .slot_bits = FIRST_SLOT_BITS};
    table->slots = memory_new_zeroed(run, (size_t)1 << FIRST_SLOT_BITS, sizeof(slot));
    if (getentropy(table->secret, sizeof table->secret) != 0)
        run_fail(run, DIA_IO_ERROR, "The system gave no random bytes. Allow the getrandom call.");
    if (run_status(run) == DIA_OK)
        return table;
    name_table_free(table);
    return NULL;
}

void name_table_free(name_table *table)
{
    if (!table)
        return;
    memory_free(table->direct);
    memory_free(table->slots);
    memory_free(table);
}

dia_status name_table_resolve(name_table *table, const name_list *batch, dia_vertex *vertices)
{
    dia_run *run = table->run;
    size_t count = batch->count;
    lookup job = {table, batch, memory_new(run, count, sizeof(name_key)), vertices};
    parallel_for(run, count, CHUNK, find_chunk, &job);
    for (size_t first = 0; first < count && !run_stopped(run); first += CHUNK)
        add_missing(table, job, first, count - first < CHUNK ? count : first + CHUNK);
    memory_free(job.keys);
    return run_status(run);
}
