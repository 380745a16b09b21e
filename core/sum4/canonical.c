/* The paper's canonical algorithm: Find4SUM on samples, for all sampling vectors in turn.
 *
 * With t solutions, some vector of measure mu_2 <= t^(-1/3) keeps one with a good chance, so this
 * takes about n^2 / t^(1/3) + n steps.
 *
 * The paper makes four arrays of one by shifting it, which lets a solution use one position twice.
 * Here each trial splits the positions at random instead. A given solution has one in each part
 * with chance 4! / 4^4, and so a trial at P = (1,1,1,1) finds it. With four arrays that trial is
 * certain. */
#include "detect/ladder.h"
#include "sum4/find_4sum.h"
#include "sum4/routines.h"

#include <math.h>

#define SPLIT_APART (3.0 / 32)

/* Weighing one vector, in counted work. */
#define VECTOR_COST 24

typedef struct {
    bool started;
    ladder vectors;
    coloured whole; /* all positions, if there are four arrays */
    coloured sample;
} canonical;

static double class_size(const dia_sum4 *numbers, unsigned colour)
{
    return numbers->array_count == 1 ? (double)numbers->lengths[0] / COLOURS
                                     : (double)numbers->lengths[colour];
}

static double trial_cost(const void *numbers, sampling_vector vector)
{
    double sizes[COLOURS];
    for (unsigned c = 0; c < COLOURS; c++)
        sizes[c] = fmax(1, class_size(numbers, c) * sampling_chance(vector, c));
    return find_4sum_cost(sizes);
}

static void list_all_positions(search *quest, coloured *whole, uint32_t longest)
{
    const dia_sum4 *numbers = quest->numbers;
    uint32_t *positions = arena_new(&quest->scratch, longest, sizeof *positions);
    meter steps = {.run = quest->run};
    for (uint32_t i = 0; positions && i < longest && !meter_stopped(&steps, 1); i++)
        positions[i] = i;
    meter_flush(&steps);
    for (unsigned c = 0; c < COLOURS; c++) {
        whole->items[c] = positions;
        whole->sizes[c] = (uint32_t)numbers->lengths[c];
    }
}

static void start(search *quest, canonical *self)
{
    const dia_sum4 *numbers = quest->numbers;
    bool split = numbers->array_count == 1;
    uint32_t longest = 0;
    for (unsigned c = 0; c < COLOURS; c++) {
        uint32_t length = (uint32_t)numbers->lengths[numbers_array_of(numbers, c)];
        self->sample.items[c] = arena_new(&quest->scratch, length, sizeof(uint32_t));
        longest = length > longest ? length : longest;
    }
    if (!split)
        list_all_positions(quest, &self->whole, longest);
    self->started =
        ladder_build(&self->vectors, &quest->scratch, split ? longest / COLOURS : longest, split,
                     trial_cost, numbers) == DIA_OK;
}

static bool trial_finds(search *quest, canonical *self, sampling_vector vector)
{
    const dia_sum4 *numbers = quest->numbers;
    random_stream stream = search_stream(quest);
    if (numbers->array_count == 1)
        coloured_draw(&self->sample, (uint32_t)numbers->lengths[0], vector, &stream);
    else
        coloured_thin(&self->sample, &self->whole, vector, &stream);
    run_add_work(quest->run, COLOURS + coloured_size(&self->sample));
    sub_instance classes;
    for (unsigned c = 0; c < COLOURS; c++) {
        classes.items[c] = self->sample.items[c];
        classes.sizes[c] = self->sample.sizes[c];
    }
    return find_4sum(quest->run, numbers, &classes, &quest->witness);
}

/* Twice the chances make four times the cost and sixteen times the solutions, so one dear trial is
 * worth more than many cheap ones. Trials far below the budget are therefore charged extra, and all
 * cheap levels together cost about as much as one dear level. The ladder's own surcharge goes by a
 * level's failures instead. Alone it gives the same exponent, but nearly twice the work. */
static void charge(ladder *vectors, uint64_t work)
{
    double cheapness =
        ladder_is_at_top(vectors) ? 1 : vectors->budget / (double)ladder_next(vectors).cost;
    ladder_advance(vectors, (uint64_t)((double)work * sqrt(fmax(1, cheapness))));
}

static step_outcome step(search *quest, void *state)
{
    const dia_sum4 *numbers = quest->numbers;
    canonical *self = state;
    if (!self->started) {
        start(quest, self);
        return numbers_choices(numbers) == 0 ? STEP_CLEARED : STEP_GOES_ON;
    }
    uint64_t before = run_work(quest->run);
    if (trial_finds(quest, self, ladder_next(&self->vectors).vector))
        return STEP_FOUND;
    if (ladder_is_at_top(&self->vectors)) {
        if (numbers->array_count == 4)
            return STEP_CLEARED;
        quest->log_miss += log1p(-SPLIT_APART);
    }
    charge(&self->vectors, run_work(quest->run) - before);
    return STEP_GOES_ON;
}

static step_outcome step_below_the_top(search *quest, void *state)
{
    canonical *self = state;
    if (!self->started || !ladder_is_at_top(&self->vectors))
        return step(quest, state);
    ladder_advance(&self->vectors, ladder_next(&self->vectors).cost);
    return self->vectors.level_count > 1 ? STEP_GOES_ON : STEP_RETIRED;
}

static uint64_t next_work(search *quest, void *state)
{
    const canonical *self = state;
    if (self->started)
        return ladder_next(&self->vectors).cost;
    /* Building the ladder weighs every vector, or for one array every sorted one. */
    const dia_sum4 *numbers = quest->numbers;
    double total = (double)numbers_total(numbers),
           vectors = pow(log2(2 + total / COLOURS), COLOURS);
    return (uint64_t)(total + VECTOR_COST * vectors / (numbers->array_count == 1 ? 12 : 1));
}

static uint64_t next_work_below_the_top(search *quest, void *state)
{
    const canonical *self = state;
    return self->started && ladder_is_at_top(&self->vectors) ? 0 : next_work(quest, state);
}

const routine SUM4_CANONICAL_ROUTINE = {
    .name = "sensitive", .state_size = sizeof(canonical), .step = step, .next_work = next_work};

const routine SUM4_CANONICAL_SAMPLES_ROUTINE = {.name = "sensitive",
                                                .state_size = sizeof(canonical),
                                                .step = step_below_the_top,
                                                .next_work = next_work_below_the_top};
