/* Neither method branches on a comparison, which on lists in random order is what sorting costs. */
#include "graph/list_sort.h"

#include <string.h>

#define LONGEST_RANKED 96
#define LANES LIST_SORT_PADDING
#define DIGIT_BITS 8
#define DIGITS (1U << DIGIT_BITS)

/* Puts each entry at its rank: the number of smaller ones, counted for LANES entries at once in
 * vector registers. Repeats land on each other and leave holes, which are then closed. */
static size_t sort_by_rank(const dia_vertex *list, size_t length, dia_vertex *sorted)
{
    uint32_t ranks[LONGEST_RANKED];
    for (size_t first = 0; first < length; first += LANES) {
        uint32_t smaller[LANES] = {0};
        for (size_t i = 0; i < length; i++) {
            /* Vertices fit 31 bits, and every vector unit compares signed numbers. */
#pragma omp simd
            for (size_t lane = 0; lane < LANES; lane++)
                smaller[lane] += (int32_t)list[i] < (int32_t)list[first + lane];
        }
        memcpy(ranks + first, smaller, sizeof smaller);
    }
    size_t rank_sum = 0;
    for (size_t i = 0; i < length; i++) {
        sorted[ranks[i]] = list[i];
        rank_sum += ranks[i];
    }
    /* Every pair of different entries adds one to a rank. */
    if (2 * rank_sum + length == length * length)
        return length;
    memset(sorted, 0xFF, length * sizeof *sorted);
    for (size_t i = 0; i < length; i++)
        sorted[ranks[i]] = list[i];
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        dia_vertex entry = sorted[i];
        sorted[kept] = entry;
        kept += entry != DIA_NO_VERTEX;
    }
    return kept;
}

static void sort_by_digit(const dia_vertex *from, size_t length, unsigned shift, dia_vertex *to)
{
    size_t places[DIGITS] = {0};
    for (size_t i = 0; i < length; i++)
        places[(from[i] >> shift) % DIGITS]++;
    size_t start = 0;
    for (size_t digit = 0; digit < DIGITS; digit++) {
        size_t count = places[digit];
        places[digit] = start;
        start += count;
    }
    for (size_t i = 0; i < length; i++)
        to[places[(from[i] >> shift) % DIGITS]++] = from[i];
}

static bool is_sorted(const dia_vertex *list, size_t length)
{
    for (size_t i = 1; i < length; i++) {
        if (list[i - 1] > list[i])
            return false;
    }
    return true;
}

/* Sorts from the lowest digit up, back and forth, and returns the array that holds the result. */
static const dia_vertex *sort_by_radix(dia_vertex *list, size_t length, uint64_t largest,
                                       dia_vertex *spare)
{
    for (unsigned shift = 0; largest >> shift; shift += DIGIT_BITS) {
        sort_by_digit(list, length, shift, spare);
        dia_vertex *emptied = list;
        list = spare;
        spare = emptied;
    }
    return list;
}

size_t list_sort_distinct(dia_vertex *list, size_t length, uint32_t vertices, dia_vertex *sorted)
{
    if (length <= LONGEST_RANKED)
        return sort_by_rank(list, length, sorted);
    const dia_vertex *rising =
        is_sorted(list, length) ? list : sort_by_radix(list, length, vertices - 1, sorted);
    size_t kept = 0;
    dia_vertex last = DIA_NO_VERTEX;
    for (size_t i = 0; i < length; i++) {
        dia_vertex entry = rising[i];
        sorted[kept] = entry;
        kept += entry != last;
        last = entry;
    }
    return kept;
}
