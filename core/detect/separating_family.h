/* The separating family. Lemma: there is a small explicit family of subsets of {0, ..., n - 1} such
 * that for any different a, b, c and d, some set holds a and none of the other three.
 *
 * This is the construction of Kautz and Singleton. An element's k digits in a prime base q are the
 * coefficients of a polynomial, and the set (x, y) holds the elements whose value at x is y. Two
 * polynomials agree at k - 1 points at most, so at one of 3 (k - 1) + 1 points a differs from all
 * three. That makes q (3k - 2) sets, O((log n / log log n)^2) against the paper's O(log n): 44 for
 * 64 elements, and 221 for a million. With k = 1 the sets are the single elements. */
#ifndef CORE_DETECT_SEPARATING_FAMILY_H
#define CORE_DETECT_SEPARATING_FAMILY_H

#include <stdint.h>

typedef struct {
    uint32_t base;   /* q: the sets at one point, which share out the elements */
    uint32_t points; /* 3k - 2: so also the sets that hold any one element */
} separating_family;

/* Returns the family with the fewest sets for `size` elements. */
separating_family separating_family_for(uint32_t size);

/* Returns which of the sets at `point` holds `element`: a number below family.base. */
uint32_t separating_set(separating_family family, uint32_t point, uint32_t element);

#endif
