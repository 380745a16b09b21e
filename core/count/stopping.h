/* The stopping rule of the sampling estimator: that of Dagum, Karp, Luby and Ross, in the
 * continuous time of Huber's gamma scheme.
 *
 * Every candidate set of four is drawn at the ticks of its own Poisson clock of rate 1. Draws that
 * are copies, the hits, then come at the rate t, the number of copies. If the k-th hit comes at
 * time T, then tT has the Gamma(k) distribution whatever the graph, and (k - 1) / T is an unbiased
 * estimate of t whose relative error has one known distribution. */
#ifndef CORE_COUNT_STOPPING_H
#define CORE_COUNT_STOPPING_H

#include "run/random.h"

/* Returns the least k at which the Chernoff bounds on the two tails, past a relative error of
 * `epsilon`, sum to at most `delta`: about 2 ln(2 / delta) / epsilon^2, and 2^62 at most. */
uint64_t stopping_hits(double epsilon, double delta);

/* Of `hits` hits within some time, returns the share of that time at which the `wanted`-th came,
 * counting from 1. Their times are independent and uniform. O(hits). */
double stopping_moment(random_stream *stream, uint64_t wanted, uint64_t hits);

/* Returns a draw from the Poisson distribution. O(mean). */
uint64_t random_poisson(random_stream *stream, double mean);

/* Returns a draw from the exponential distribution of mean 1. */
double random_exponential(random_stream *stream);

#endif
