#include "rows/blocks.h"

#include "store/records.h"

#include <xxhash.h>

static size_t smaller(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

/* ---- Writing ---- */

static void seal_block(block_writer *self)
{
    char *block = self->batch + self->batched;
    uint64_t checksum = XXH3_64bits_withSeed(block, self->filled, self->number++);
    memcpy(block + self->filled, &checksum, sizeof checksum);
    self->batched += self->filled + sizeof checksum;
    self->filled = 0;
}

static void send_batch(block_writer *self)
{
    if (self->why->kind == PROBLEM_NONE &&
        succeeded(dia_run_check(self->run), self->run, self->why))
        self->sink->append(self->sink, self->batch, self->batched, self->why);
    self->batched = 0;
}

void blocks_put_across(block_writer *self, const void *bytes, size_t size)
{
    for (size_t done = 0, part = 0; done < size; done += part) {
        part = smaller(size - done, BLOCK_PAYLOAD - self->filled);
        memcpy(self->batch + self->batched + self->filled, (const char *)bytes + done, part);
        self->filled += part;
        if (self->filled == BLOCK_PAYLOAD)
            seal_block(self);
        if (self->batched == sizeof self->batch)
            send_batch(self);
    }
}

bool blocks_finish(block_writer *self)
{
    if (self->filled > 0)
        seal_block(self);
    send_batch(self);
    return self->why->kind == PROBLEM_NONE;
}

/* ---- Reading ---- */

uint64_t blocks_stored_size(uint64_t payload)
{
    return payload + (payload + BLOCK_PAYLOAD - 1) / BLOCK_PAYLOAD * sizeof(uint64_t);
}

static bool load_block(byte_source *source, uint64_t number, char *block, problem *why)
{
    uint64_t checksum;
    size_t size = smaller(source->size - number * BLOCK_SIZE, BLOCK_SIZE);
    if (!source->read(source, number * BLOCK_SIZE, block, size, why))
        return false;
    size -= sizeof checksum;
    memcpy(&checksum, block + size, sizeof checksum);
    return checksum == XXH3_64bits_withSeed(block, size, number) ||
           fail_damaged_rows(why, "fail their checksum");
}

static const char *get_block(block_reader *self, uint64_t number, problem *why)
{
    size_t place = number % CACHED_BLOCKS;
    if (self->held[place] != number + 1)
        self->held[place] =
            load_block(self->source, number, self->cache[place], why) ? number + 1 : 0;
    return self->held[place] ? self->cache[place] : NULL;
}

bool blocks_get(block_reader *self, uint64_t offset, void *bytes, size_t size, problem *why)
{
    if (offset > self->source->size || blocks_stored_size(offset + size) > self->source->size)
        return fail_damaged_rows(why, "are cut short");
    for (size_t done = 0, part = 0; done < size; done += part) {
        const char *block = get_block(self, (offset + done) / BLOCK_PAYLOAD, why);
        if (!block)
            return false;
        size_t start = (offset + done) % BLOCK_PAYLOAD;
        part = smaller(size - done, BLOCK_PAYLOAD - start);
        memcpy((char *)bytes + done, block + start, part);
    }
    return true;
}
