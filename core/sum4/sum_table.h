/* A small hash table of pair sums, each with the number of pairs that have it.
 *
 * Most sums that are looked up are absent, and most that are added are new. A sparse filter of bits
 * says so without a mispredicted branch. */
#ifndef CORE_SUM4_SUM_TABLE_H
#define CORE_SUM4_SUM_TABLE_H

#include "run/memory.h"

#include <string.h>

typedef struct {
    uint64_t sum; /* modulo 2^64 */
    uint64_t pairs;
    uint32_t next; /* in its chain, or 0 */
} sum_entry;

typedef struct {
    uint32_t filter; /* a bit for each of 32 classes of sum, set if the chain has one */
    uint32_t first;  /* or 0 */
} sum_chain;

typedef struct {
    sum_chain *chains;
    sum_entry *entries; /* from 1 */
    uint32_t used;
    uint32_t room; /* a power of two: the most entries, and the number of chains */
} sum_table;

/* Returns a table, still to be cleared, for `sums` different sums or more. */
static inline sum_table sum_table_new(uint32_t sums, arena *scratch)
{
    sum_table table = {.room = 1};
    while (table.room < sums)
        table.room *= 2;
    table.chains = arena_new(scratch, table.room, sizeof(sum_chain));
    table.entries = arena_new(scratch, (size_t)table.room + 1, sizeof(sum_entry));
    return table;
}

static inline void sum_table_clear(sum_table *table)
{
    memset(table->chains, 0, table->room * sizeof(sum_chain));
    table->used = 0;
}

/* One multiplication alone would crowd some arithmetic progressions into a few chains. */
static inline uint64_t sum_hash(uint64_t sum)
{
    sum *= 0x9E3779B97F4A7C15U;
    return (sum ^ sum >> 32) * 0xBF58476D1CE4E5B9U;
}

static inline sum_chain *sum_table_chain(const sum_table *table, uint64_t hash)
{
    return &table->chains[(hash >> 32) & (table->room - 1)];
}

static inline uint32_t sum_filter_bit(uint64_t hash)
{
    return (uint32_t)1 << (hash >> 59);
}

/* Returns the entry of a sum, or NULL. */
static inline sum_entry *sum_table_find(const sum_table *table, uint64_t sum)
{
    uint64_t hash = sum_hash(sum);
    const sum_chain *chain = sum_table_chain(table, hash);
    if (__builtin_expect(!(chain->filter & sum_filter_bit(hash)), 1))
        return NULL;
    uint32_t at = chain->first;
    while (at && table->entries[at].sum != sum)
        at = table->entries[at].next;
    return at ? &table->entries[at] : NULL;
}

/* Adds `pairs` to a sum. Returns false if it is new and the table is full. */
static inline bool sum_table_add(sum_table *table, uint64_t sum, uint64_t pairs)
{
    sum_entry *entry = sum_table_find(table, sum);
    if (entry) {
        entry->pairs += pairs;
        return true;
    }
    if (table->used == table->room)
        return false;
    uint64_t hash = sum_hash(sum);
    sum_chain *chain = sum_table_chain(table, hash);
    table->entries[++table->used] = (sum_entry){sum, pairs, chain->first};
    *chain = (sum_chain){chain->filter | sum_filter_bit(hash), table->used};
    return true;
}

#endif
