/* Names are of three kinds. Small numbers index an array directly. The other two share a hash table
 * with linear probing: a larger number has a hash that no other number has, and so only the rest,
 * the words, need their text compared. In a large graph nearly every look-up misses the cache, so
 * names are taken a group at a time, and what each will read is prefetched. */
#include "graph/name_table.h"

#include "run/memory.h"

#include <endian.h>
#include <sys/random.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#define FIRST_SLOT_BITS 8
#define POLL_EVERY 65536
#define NOT_A_NUMBER UINT64_MAX

typedef enum { SMALL_NUMBER, LARGE_NUMBER, WORD } name_kind;

typedef struct {
    name_kind kind;
    uint32_t code; /* a small number itself, and otherwise a hash, whose lowest bit is the kind's */
} name_key;

/* Cells hold a vertex plus 1, so that cleared memory is empty and reads as DIA_NO_VERTEX. */
typedef struct {
    uint32_t hash;
    uint32_t cell;
} slot;

struct name_table {
    dia_run *run;
    name_list *names;
    uint32_t *direct; /* NULL until the first small number */
    uint64_t direct_limit;
    slot *slots; /* at most half are in use */
    unsigned slot_bits;
    size_t slots_used;
    struct {
        uint32_t numbers[2];
        unsigned char words[XXH3_SECRET_SIZE_MIN];
    } secret; /* random, so that no file can aim at collisions */
};

/* ---- Keys ---- */

/* Returns the value of 1 to 8 digits, which are checked and then joined in pairs within one word.
 */
static inline uint64_t digits_value(const char *text, size_t length)
{
    uint64_t word;
    memcpy(&word, text, sizeof word);
    word = (le64toh(word) ^ 0x3030303030303030U) << 8 * (8 - length);
    if ((word | (word + 0x0606060606060606U)) & 0xF0F0F0F0F0F0F0F0U)
        return NOT_A_NUMBER;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FFU;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(word * 10000 + (word >> 32));
}

/* Returns the value of up to 10 digits. With a leading zero they are a word: 007 is not 7. */
static inline uint64_t number_of(span name)
{
    if (name.length - 1 >= 10 || (name.text[0] == '0' && name.length > 1))
        return NOT_A_NUMBER;
    if (name.length <= 8)
        return digits_value(name.text, name.length);
    uint64_t high = digits_value(name.text, name.length - 8);
    uint64_t low = digits_value(name.text + name.length - 8, 8);
    return (high | low) == NOT_A_NUMBER ? NOT_A_NUMBER : high * 100000000 + low;
}

/* Maps the numbers below 2^31 one to one onto the even hashes: each step can be undone. */
static inline uint32_t scramble(const name_table *table, uint32_t number)
{
    uint32_t hash = number << 1;
    for (size_t round = 0; round < 2; round++) {
        hash *= table->secret.numbers[round] | 1;
        hash ^= hash >> 16 << 1;
    }
    return hash * 0x9E3779B1U;
}

static inline name_key key_of(const name_table *table, span name)
{
    uint64_t number = number_of(name);
    if (number < table->direct_limit)
        return (name_key){SMALL_NUMBER, (uint32_t)number};
    if (number <= INT32_MAX)
        return (name_key){LARGE_NUMBER, scramble(table, (uint32_t)number)};
    uint64_t hash = XXH3_64bits_withSecret(name.text, name.length, table->secret.words,
                                           sizeof table->secret.words);
    return (name_key){WORD, (uint32_t)hash | 1};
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

/* Returns the key of a name, and prefetches the memory that its look-up reads first. */
static inline name_key prepare(const name_table *table, span name)
{
    name_key key = key_of(table, name);
    if (key.kind != SMALL_NUMBER)
        __builtin_prefetch(&table->slots[home_slot(table, key.code)]);
    else if (table->direct)
        __builtin_prefetch(&table->direct[key.code]);
    return key;
}

/* ---- Finding known names ---- */

/* A word that differs from the first of its hash may still be known, behind that one. */
static void confirm_words(const name_list *known, const span *names, const size_t *unsure,
                          size_t count, dia_vertex *vertices)
{
    for (size_t k = 0; k < count; k++) {
        span name = name_list_get(known, vertices[unsure[k]]);
        __builtin_prefetch(name.text);
        __builtin_prefetch(name.text + name.length);
    }
    for (size_t k = 0; k < count; k++) {
        size_t i = unsure[k];
        if (!span_equals(name_list_get(known, vertices[i]), names[i]))
            vertices[i] = DIA_NO_VERTEX;
    }
}

void name_table_find(const name_table *table, const span *names, size_t count, dia_vertex *vertices)
{
    name_key keys[NAME_GROUP];
    for (size_t i = 0; i < count; i++)
        keys[i] = prepare(table, names[i]);
    size_t unsure[NAME_GROUP], unsure_count = 0;
    for (size_t i = 0; i < count; i++) {
        name_key key = keys[i];
        if (key.kind == SMALL_NUMBER) {
            vertices[i] = (table->direct ? table->direct[key.code] : 0) - 1;
            continue;
        }
        vertices[i] = table->slots[probe(table, home_slot(table, key.code), key.code)].cell - 1;
        if (key.kind == WORD && vertices[i] != DIA_NO_VERTEX) {
            __builtin_prefetch(&table->names->offsets[vertices[i]]);
            unsure[unsure_count++] = i;
        }
    }
    confirm_words(table->names, names, unsure, unsure_count, vertices);
}

/* ---- Adding new names ---- */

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
        if (i % POLL_EVERY == 0 && run_stopped(table->run))
            break;
        if (!old[i].cell)
            continue;
        size_t at = home_slot(table, old[i].hash);
        while (slots[at].cell)
            at = next_slot(table, at);
        slots[at] = old[i];
    }
    memory_free(old);
    return run_status(table->run) == DIA_OK;
}

/* Returns the cell for a name, which the caller fills if it is empty, or NULL if the run failed. */
static uint32_t *claim_cell(name_table *table, name_key key, span name)
{
    if (key.kind == SMALL_NUMBER) {
        if (!table->direct)
            table->direct = memory_new_zeroed(table->run, table->direct_limit, sizeof(uint32_t));
        return table->direct ? &table->direct[key.code] : NULL;
    }
    if (table->slots_used >> (table->slot_bits - 1) && !grow_slots(table))
        return NULL;
    size_t at = probe(table, home_slot(table, key.code), key.code);
    while (key.kind == WORD && table->slots[at].cell &&
           !span_equals(name_list_get(table->names, table->slots[at].cell - 1), name))
        at = probe(table, next_slot(table, at), key.code);
    table->slots_used += !table->slots[at].cell;
    table->slots[at].hash = key.code;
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

dia_status name_table_add(name_table *table, const name_list *names, const uint32_t *places,
                          dia_vertex *vertices)
{
    for (size_t first = 0; first < names->count; first += NAME_GROUP) {
        size_t count = names->count - first < NAME_GROUP ? names->count - first : NAME_GROUP;
        name_key keys[NAME_GROUP];
        for (size_t i = 0; i < count; i++)
            keys[i] = prepare(table, name_list_get(names, first + i));
        for (size_t i = 0; i < count; i++) {
            dia_vertex vertex = find_or_add(table, keys[i], name_list_get(names, first + i));
            if (vertex == DIA_NO_VERTEX)
                return run_status(table->run);
            vertices[places[first + i]] = vertex;
        }
    }
    return run_status(table->run);
}

/* ---- The table ---- */

name_table *name_table_new(name_list *names, uint64_t direct_limit)
{
    dia_run *run = names->run;
    name_table *table = memory_new(run, 1, sizeof *table);
    if (!table)
        return NULL;
    if (direct_limit > INT32_MAX)
        direct_limit = INT32_MAX;
    *table = (name_table){
        .run = run, .names = names, .direct_limit = direct_limit, .slot_bits = FIRST_SLOT_BITS};
    table->slots = memory_new_zeroed(run, (size_t)1 << FIRST_SLOT_BITS, sizeof(slot));
    if (getentropy(&table->secret, sizeof table->secret) != 0)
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
