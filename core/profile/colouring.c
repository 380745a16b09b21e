#include "profile/colouring.h"

static uint32_t colour_one_word(const bit_matrix *matrix, uint64_t *left, uint32_t most)
{
    uint32_t colours = 0;
    uint64_t rest = *left;
    for (; rest && colours < most; colours++) {
        for (uint64_t open = rest; open;) {
            rest ^= open & -open;
            open &= (open - 1) & ~*matrix_row(matrix, lowest_bit(open));
        }
    }
    *left = rest;
    return colours;
}

/* `open` holds the vertices that can still join the set. `left` is empty before word `first`. */
static void take_independent_set(const bit_matrix *matrix, uint64_t *left, size_t first,
                                 uint64_t *open)
{
    size_t words = words_for(matrix->rows);
    for (size_t w = first; w < words; w++)
        open[w] = left[w];
    for (size_t w = first; w < words; w++) {
        for (uint64_t word = open[w]; word;) {
            const uint64_t *row = matrix_row(matrix, w * 64 + lowest_bit(word));
            left[w] ^= word & -word;
            word &= (word - 1) & ~row[w];
            for (size_t later = w + 1; later < words; later++)
                open[later] &= ~row[later];
        }
    }
}

uint32_t colour_greedily(const bit_matrix *matrix, uint64_t *left, uint32_t most, uint64_t *spare)
{
    size_t words = words_for(matrix->rows);
    if (words == 1)
        return colour_one_word(matrix, left, most);
    uint32_t colours = 0;
    for (size_t first = 0; first < words; first++) {
        for (; left[first] && colours < most; colours++)
            take_independent_set(matrix, left, first, spare);
    }
    return colours;
}
