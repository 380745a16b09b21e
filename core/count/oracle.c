/* Count, the theorem of Dell, Lapinskas and Meeks: (log n)^O(1) / epsilon^2 calls of a colourful
 * oracle give the number of copies to within a factor 1 +- epsilon.
 *
 * Their constants are out of reach. So this averages short, independent, unbiased passes (see
 * oracle_list.h) until the spread among them says that the mean is close enough. That trusts the
 * variance seen so far, which is why the guarantee is empirical. */
#include "count/oracle.h"

#include "count/oracle_list.h"
#include "run/memory.h"

#include <float.h>
#include <math.h>

/* The chance that four items get four colours: 4! / 4^4. */
#define COLOURFUL (3.0 / 32)

/* The share of epsilon that the oracle's misses may take from the mean. */
#define BIAS_SHARE (1.0 / 16)

#define FEWEST_PASSES 32

typedef struct {
    double passes, mean, squares; /* the last is the sum of squared distances from the mean */
} average;

static void average_add(average *self, double value)
{
    double distance = value - self->mean;
    self->passes++;
    self->mean += distance / self->passes;
    self->squares += distance * (value - self->mean);
}

/* Returns how many passes the interval needs, by the variance so far and the Chernoff bound on a
 * normal tail. There are always enough to meet a lone copy, but for a chance of delta / 2. */
static double passes_wanted(const average *seen, double epsilon, double delta)
{
    double fewest =
        fmax(FEWEST_PASSES, (log(delta) - log(2)) / log1p(-COLOURFUL * (1 - BIAS_SHARE)));
    if (seen->passes < 2 || seen->mean == 0)
        return fewest;
    double error = epsilon * (1 - BIAS_SHARE) * seen->mean / (1 + epsilon * BIAS_SHARE);
    double variance = seen->squares / (seen->passes - 1);
    return fmax(fewest, 2 * (log(2) - log(delta)) * variance / (error * error));
}

/* Writes the numbers below `size` in random order. */
static void shuffle(reduction *self, uint32_t *items, uint32_t size)
{
    meter steps = {.run = self->run};
    for (uint32_t i = 0; i < size && !meter_stopped(&steps, 1); i++) {
        uint32_t other = (uint32_t)random_below(&self->stream, i + 1);
        items[i] = other < i ? items[other] : i;
        items[other] = i;
    }
    meter_flush(&steps);
}

/* Returns the classes of one pass, each in random order. Cutting one shuffled set at the sizes of
 * a random colouring gives a random colouring. */
static sub_instance draw_classes(reduction *self, uint32_t *const sets[4])
{
    const colourful_oracle *oracle = self->oracle;
    sub_instance classes = {0};
    for (unsigned i = 0; i < oracle->set_count; i++) {
        shuffle(self, sets[i], oracle->sizes[i]);
        classes.items[i] = sets[i];
        classes.sizes[i] = oracle->sizes[i];
    }
    if (oracle->set_count == 4)
        return classes;
    classes.sizes[0] = 0;
    meter steps = {.run = self->run};
    for (uint32_t item = 0; item < oracle->sizes[0] && !meter_stopped(&steps, 1); item++)
        classes.sizes[random_below(&self->stream, 4)]++;
    meter_flush(&steps);
    for (unsigned i = 1; i < 4; i++)
        classes.items[i] = classes.items[i - 1] + classes.sizes[i - 1];
    return classes;
}

/* Returns a bound on the answers that one copy must get through in a pass. */
static double most_questions(const colourful_oracle *oracle)
{
    double questions = 1;
    for (unsigned i = 0; i < 4; i++)
        questions += ceil(log2(fmax(1, oracle->sizes[i % oracle->set_count])));
    return questions;
}

/* Each trim multiplies a pass's second moment by about 1 + 1 / length, so more halvings need a
 * longer list. The proof wants polylog n / epsilon^2; this is calibrated to keep the variance near
 * the square of the mean, and leaves epsilon to the repeats. */
static unsigned trimmed_length(double questions)
{
    return (unsigned)fmin(fmax(questions * questions / 144, 4), LONGEST_TRIMMED_LIST);
}

dia_status oracle_estimate(dia_run *run, const colourful_oracle *oracle,
                           const dia_estimate_request *request, dia_estimation *result)
{
    double epsilon = request->epsilon > 0 ? request->epsilon : DIA_ESTIMATE_EPSILON;
    double delta = request->delta > 0 ? request->delta : DIA_ESTIMATE_DELTA;
    double questions = most_questions(oracle);
    reduction self = {.run = run,
                      .oracle = oracle,
                      .miss = fmax(epsilon * BIAS_SHARE / questions, DBL_MIN),
                      .trimmed_length = trimmed_length(questions)};
    arena scratch = {.run = run};
    uint32_t *sets[4] = {0};
    for (unsigned i = 0; i < oracle->set_count; i++)
        sets[i] = arena_new(&scratch, oracle->sizes[i], sizeof **sets);

    run_phase(run, "asking the oracle");
    run->timeout_advice = "The oracle reduction had not yet narrowed its interval to epsilon. Use "
                          "the algorithm auto, which is far quicker, or raise epsilon or "
                          "timeout_seconds.";
    average seen = {0};
    bool exact = false;
    while (!exact && seen.passes < passes_wanted(&seen, epsilon, delta) && !run_stopped(run)) {
        self.stream = random_open(request->seed, (uint64_t)seen.passes);
        sub_instance classes = draw_classes(&self, sets);
        double copies = reduction_pass(&self, &classes);
        average_add(&seen, oracle->set_count == 1 ? copies / COLOURFUL : copies);
        exact = oracle->set_count == 4 && oracle->never_misses && !self.trimmed;
        run_advance(run, fmin(1, seen.passes / passes_wanted(&seen, epsilon, delta)));
    }
    run->timeout_advice = NULL;

    *result = (dia_estimation){
        .estimate = seen.mean,
        .low = exact ? seen.mean : seen.mean / (1 + epsilon),
        .high = exact ? seen.mean : seen.mean / (1 - epsilon),
        .exact = exact,
        .samples = self.calls,
        .algorithm = "oracle",
        .has_witness = self.has_witness,
        .witness = self.witness,
        .empirical = !exact,
    };
    return arena_release(&scratch);
}
