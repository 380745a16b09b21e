#include "count/stopping.h"

#include <math.h>
#include <stdbool.h>

#define MOST_HITS ((uint64_t)1 << 62)

/* Bounds the chance that a Gamma(k) variable lies beyond k(1 + gap), on the side of the gap. */
static double gamma_tail(double k, double gap)
{
    return exp(-k * (gap - log1p(gap)));
}

static bool hits_suffice(uint64_t hits, double epsilon, double delta)
{
    /* The estimate is too high below (k - 1) / (1 + epsilon), and too low above the other. */
    double k = (double)hits;
    double below = -(epsilon + 1 / k) / (1 + epsilon), above = (epsilon - 1 / k) / (1 - epsilon);
    return above > 0 && gamma_tail(k, below) + gamma_tail(k, above) <= delta;
}

uint64_t stopping_hits(double epsilon, double delta)
{
    uint64_t too_few = 2, enough = MOST_HITS;
    while (too_few + 1 < enough) {
        uint64_t middle = too_few + (enough - too_few) / 2;
        if (hits_suffice(middle, epsilon, delta))
            enough = middle;
        else
            too_few = middle;
    }
    return enough;
}

static double random_above_zero(random_stream *stream)
{
    return 1 - random_unit(stream);
}

double random_exponential(random_stream *stream)
{
    return -log(random_above_zero(stream));
}

/* A sum of exponentials is the logarithm of a product, and 16 factors cannot underflow. */
static double random_gamma(random_stream *stream, uint64_t shape)
{
    double sum = 0;
    while (shape > 0) {
        double product = 1;
        for (int factors = 0; factors < 16 && shape > 0; factors++, shape--)
            product *= random_above_zero(stream);
        sum -= log(product);
    }
    return sum;
}

double stopping_moment(random_stream *stream, uint64_t wanted, uint64_t hits)
{
    double before = random_gamma(stream, wanted), after = random_gamma(stream, hits + 1 - wanted);
    return before / (before + after);
}

uint64_t random_poisson(random_stream *stream, double mean)
{
    uint64_t count = 0;
    while (mean > 0) {
        double part = fmin(mean, 500), floor = exp(-part), product = random_above_zero(stream);
        for (; product > floor; count++)
            product *= random_above_zero(stream);
        mean -= part;
    }
    return count;
}
