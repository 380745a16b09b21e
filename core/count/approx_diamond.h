/* ApproxDiamond. Corollary: with DetectCID as its oracle, the reduction of oracle.h counts the
 * copies of any pattern with a modular test to within 1 +- epsilon, in n^w polylog n /
 * epsilon^O(1).
 */
#ifndef CORE_COUNT_APPROX_DIAMOND_H
#define CORE_COUNT_APPROX_DIAMOND_H

#include <diamond/estimate.h>

/* As dia_estimate, for a checked request whose algorithm is "oracle". */
dia_status approx_diamond(dia_run *run, const dia_graph *graph, const dia_estimate_request *request,
                          dia_estimation *result);

#endif
