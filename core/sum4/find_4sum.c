#include "sum4/find_4sum.h"

#include "sum4/pass.h"

#include <math.h>

/* Up to this many choices, trying each is quicker than sorting and a table. */
#define FEW_CHOICES 512

static bool try_each(dia_run *run, const dia_sum4 *numbers, const sub_instance *classes,
                     dia_witness *chosen)
{
    uint32_t at[4] = {0};
    uint64_t tried = 0;
    bool found = false;
    for (size_t place = 0; place < 4 && !found; tried++) {
        for (size_t c = 0; c < 4; c++)
            chosen->vertices[c] = classes->items[c][at[c]];
        found = numbers_solved_by(numbers, chosen->vertices);
        for (place = 0; place < 4 && ++at[place] == classes->sizes[place]; place++)
            at[place] = 0;
    }
    run_add_work(run, 4 * tried);
    return found;
}

static dia_sum4 gather(const dia_sum4 *numbers, const sub_instance *classes, arena *scratch)
{
    dia_sum4 sample = {.array_count = 4};
    meter steps = {.run = scratch->run};
    for (size_t c = 0; c < 4; c++) {
        const int64_t *array = numbers->arrays[numbers_array_of(numbers, c)];
        int64_t *values = arena_new(scratch, classes->sizes[c], sizeof *values);
        size_t length = 0;
        for (; values && length < classes->sizes[c] && !meter_stopped(&steps, 1); length++)
            values[length] = array[classes->items[c][length]];
        sample.arrays[c] = values;
        sample.lengths[c] = length;
    }
    meter_flush(&steps);
    return sample;
}

static bool join_classes(dia_run *run, const dia_sum4 *numbers, const sub_instance *classes,
                         dia_witness *witness)
{
    arena scratch = {.run = run};
    dia_sum4 sample = gather(numbers, classes, &scratch);
    sum_pass pass;
    bool found = pass_start(&pass, &sample, PASS_WANTS_ONE, &scratch) == DIA_OK &&
                 pass_finish(&pass) == DIA_OK && pass.found.count > 0;
    if (found && witness && numbers_locate(run, &sample, pass.found.first, witness) == DIA_OK) {
        for (size_t c = 0; c < 4; c++)
            witness->vertices[c] = classes->items[c][witness->vertices[c]];
    }
    return arena_release(&scratch) == DIA_OK && found;
}

bool find_4sum(dia_run *run, const dia_sum4 *numbers, const sub_instance *classes,
               dia_witness *witness)
{
    const uint32_t *sizes = classes->sizes;
    double choices = (double)sizes[0] * sizes[1] * sizes[2] * sizes[3];
    if (choices > FEW_CHOICES)
        return join_classes(run, numbers, classes, witness);
    dia_witness chosen;
    bool found = choices > 0 && try_each(run, numbers, classes, &chosen);
    if (found && witness)
        *witness = chosen;
    return found;
}

double find_4sum_cost(const double sizes[4])
{
    double a = sizes[0], b = sizes[1], c = sizes[2], d = sizes[3];
    return fmin(a * b + c * d, fmin(a * c + b * d, a * d + b * c)) +
           MULTISET_WORK_PER_NUMBER * (a + b + c + d);
}
