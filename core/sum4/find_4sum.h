/* Find4SUM: detection in four arrays of unequal sizes.
 *
 * With n1 >= n2 >= n3 >= n4, it looks for a sum in both B1 + B4 and -(B2 + B3), by hashing, in
 * O(n1 n4 + n2 n3). It never misses. */
#ifndef CORE_SUM4_FIND_4SUM_H
#define CORE_SUM4_FIND_4SUM_H

#include "count/oracle.h"
#include "sum4/numbers.h"

/* Returns whether a solution has one position in each class, and then writes them to `witness`
 * unless that is NULL. The classes of one array must be disjoint. False if the run has stopped. */
bool find_4sum(dia_run *run, const dia_sum4 *numbers, const sub_instance *classes,
               dia_witness *witness);

/* Returns about how much work find_4sum is on classes of these sizes: the paper's n^2 mu_2 + n. */
double find_4sum_cost(const double sizes[4]);

#endif
