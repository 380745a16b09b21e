/* GetZ as the paper has it: k_c(uv), for u of colour a and v of colour b, is an entry of the
 * product A_ac A_cb. The twelve products cost O(MM(n1, n2, n3)), and are taken tile by tile. */
#ifndef CORE_DETECT_TALLY_BY_PRODUCTS_H
#define CORE_DETECT_TALLY_BY_PRODUCTS_H

#include "detect/search.h"
#include "detect/subgraph_tally.h"

/* Starts as zeros. */
typedef struct {
    reusable words, degrees;
    struct tile_worker **workers;
} product_workspace;

/* Returns about how much work one test of adjacency is: a bit if the search has built its rows,
 * and otherwise a binary search. */
uint64_t adjacency_test_work(const search *quest);

/* Adds the subgraphs of `classes` to a tally. It builds each A_ab from n_a n_b tests of adjacency,
 * which the products outweigh. */
void tally_by_products(search *quest, product_workspace *space, const coloured *classes,
                       tally_needs needs, subgraph_tally *tally);

#endif
