/* Rows and matrices of bits. Bit i of a row is bit i % 64 of word i / 64. */
#ifndef CORE_KERNEL_BITS_H
#define CORE_KERNEL_BITS_H

#include "run/memory.h"

/* A block is 512 bits: one cache line, and one AVX-512 register. */
#define BLOCK_WORDS 8
#define BLOCK_BITS 512

typedef struct {
    uint64_t *words;
    uint32_t rows;
    size_t stride; /* words from one row to the next; the bits past the last column are 0 */
} bit_matrix;

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t words_for(size_t bits)
{
    return (bits + 63) / 64;
}

/* Returns the words of `bits` bits, rounded up to whole blocks. */
static inline size_t block_words_for(size_t bits)
{
    return (bits + BLOCK_BITS - 1) / BLOCK_BITS * BLOCK_WORDS;
}

/* Returns a word with the lowest `count` bits set, for a count below 64. */
static inline uint64_t low_bits(unsigned count)
{
    return ((uint64_t)1 << count) - 1;
}

static inline unsigned lowest_bit(uint64_t word)
{
    return (unsigned)__builtin_ctzll(word);
}

static inline unsigned popcount(uint64_t word)
{
    return (unsigned)__builtin_popcountll(word);
}

static inline bool bit_test(const uint64_t *row, size_t i)
{
    return row[i / 64] >> i % 64 & 1;
}

static inline void bit_set(uint64_t *row, size_t i)
{
    row[i / 64] |= (uint64_t)1 << i % 64;
}

static inline void bit_clear(uint64_t *row, size_t i)
{
    row[i / 64] &= ~((uint64_t)1 << i % 64);
}

/* Sets the bits at rising `positions` of a cleared row. The word in hand stays in a register, since
 * reading it back from memory for each bit would take several times as long. */
static inline void bits_set_rising(uint64_t *row, const uint32_t *positions, uint32_t count)
{
    uint64_t word = 0;
    uint32_t previous = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t w = positions[i] / 64;
        word = (word & -(uint64_t)(w == previous)) | (uint64_t)1 << positions[i] % 64;
        row[w] = word;
        previous = w;
    }
}

/* Writes the positions of the set bits in rising order, and returns how many there are. */
static inline uint32_t bits_list(const uint64_t *row, size_t words, uint32_t *positions)
{
    uint32_t count = 0;
    for (size_t w = 0; w < words; w++) {
        for (uint64_t rest = row[w]; rest; rest &= rest - 1)
            positions[count++] = (uint32_t)(w * 64 + lowest_bit(rest));
    }
    return count;
}

static inline uint64_t *matrix_row(const bit_matrix *matrix, size_t row)
{
    return matrix->words + row * matrix->stride;
}

/* Returns a view of `most` rows from `first` on, or of as many as there are. */
static inline bit_matrix matrix_band(const bit_matrix *matrix, size_t first, size_t most)
{
    return (bit_matrix){matrix_row(matrix, first), (uint32_t)smaller(matrix->rows - first, most),
                        matrix->stride};
}

/* Returns a matrix whose rows are whole blocks, not cleared. On failure the run has failed. */
static inline bit_matrix matrix_new(arena *scratch, uint32_t rows, size_t columns)
{
    size_t stride = block_words_for(columns);
    return (bit_matrix){arena_new(scratch, rows, stride * sizeof(uint64_t)), rows, stride};
}

#endif
