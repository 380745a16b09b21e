/* GetZ: the number of a pattern's colourful copies, modulo a small number q.
 *
 * Claim: over the colourful edges e, with c and d the two other colours, the sum Z of
 * k_c(e) k_d(e) is the colourful diamonds plus 6 times the colourful 4-cliques. Products of the
 * adjacency matrix's blocks give every k_c(e) in O(MM(n1, n2, n3)), for classes n1 >= ... >= n4.
 *
 * That Z counts diamonds whether induced or not. By inclusion and exclusion, any pattern's induced
 * copies are a fixed combination of such counts, in which the 4-cliques stand q times. So they drop
 * out modulo q, and no pattern needs the complement of the graph. */
#ifndef CORE_DETECT_GET_Z_H
#define CORE_DETECT_GET_Z_H

#include "detect/tally_by_lists.h"
#include "detect/tally_by_products.h"

typedef enum { Z_BY_CHEAPER, Z_BY_PRODUCTS, Z_BY_LISTS } z_method;

/* Start one as `{.quest = quest}`. It counts the request's pattern, which has a modular test. Its
 * memory is the search's, and grows only with the largest sample. One thread may use it. */
typedef struct {
    search *quest;
    z_method method;
    double work_without_rows;
    product_workspace products;
    list_workspace lists;
} z_counter;

/* Returns q: 3, 4, 6 or 12. */
unsigned z_modulus(dia_pattern pattern);

/* Returns the number of colourful induced copies modulo q. The classes may be in any order, and
 * so may their vertices. The result means nothing if the run has stopped. */
unsigned get_z(z_counter *self, const coloured *classes);

/* Returns about how much work it is to draw a sample of the whole graph and call get_z. O(1). */
double get_z_work(const search *quest, sampling_vector vector);

#endif
