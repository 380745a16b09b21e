#include "sum4/numbers.h"

dia_status numbers_check(dia_run *run, const dia_sum4 *numbers)
{
    if (numbers->array_count != 1 && numbers->array_count != 4)
        return run_fail(run, DIA_INVALID, "4-SUM was given %zu arrays. Give one, or four.",
                        numbers->array_count);
    for (size_t i = 0; i < numbers->array_count; i++) {
        if (numbers->lengths[i] > DIA_MAX_NUMBERS)
            return run_fail(run, DIA_TOO_LARGE, "An array has %zu numbers. Give at most %u.",
                            numbers->lengths[i], DIA_MAX_NUMBERS);
    }
    return dia_run_check(run);
}

double numbers_choices(const dia_sum4 *numbers)
{
    const size_t *lengths = numbers->lengths;
    double n = (double)lengths[0];
    if (numbers->array_count == 1)
        return n < 4 ? 0 : n * (n - 1) * (n - 2) * (n - 3) / 24;
    return n * (double)lengths[1] * (double)lengths[2] * (double)lengths[3];
}

uint64_t numbers_total(const dia_sum4 *numbers)
{
    uint64_t total = 0;
    for (size_t i = 0; i < numbers->array_count; i++)
        total += numbers->lengths[i];
    return total;
}

dia_status numbers_locate(dia_run *run, const dia_sum4 *numbers, const int64_t values[4],
                          dia_witness *witness)
{
    meter steps = {.run = run};
    for (size_t place = 0; place < 4; place++) {
        size_t array = numbers_array_of(numbers, place), at = 0;
        for (size_t before = 0; before < place; before++) {
            if (numbers->array_count == 1 && values[before] == values[place])
                at = witness->vertices[before] + 1;
        }
        while (!meter_stopped(&steps, 1) && at < numbers->lengths[array] &&
               numbers->arrays[array][at] != values[place])
            at++;
        witness->vertices[place] = (dia_vertex)at;
    }
    meter_flush(&steps);
    return run_status(run);
}

bool numbers_solved_by(const dia_sum4 *numbers, const dia_vertex positions[4])
{
    wide_sum sum = 0;
    for (size_t place = 0; place < 4; place++)
        sum += numbers->arrays[numbers_array_of(numbers, place)][positions[place]];
    if (sum != 0 || numbers->array_count == 4)
        return sum == 0;
    for (size_t place = 1; place < 4; place++) {
        for (size_t before = 0; before < place; before++) {
            if (positions[before] == positions[place])
                return false;
        }
    }
    return true;
}

static void put_in_rising_order(dia_vertex positions[4])
{
    for (size_t next = 1; next < 4; next++) {
        dia_vertex moved = positions[next];
        size_t at = next;
        for (; at > 0 && positions[at - 1] > moved; at--)
            positions[at] = positions[at - 1];
        positions[at] = moved;
    }
}

dia_status numbers_confirm(dia_run *run, const dia_sum4 *numbers, dia_witness *witness)
{
    if (numbers->array_count == 1)
        put_in_rising_order(witness->vertices);
    bool within = true;
    for (size_t place = 0; place < 4; place++)
        within &= witness->vertices[place] < numbers->lengths[numbers_array_of(numbers, place)];
    if (!within || !numbers_solved_by(numbers, witness->vertices))
        run_fail(run, DIA_INTERNAL, "A witness failed its check. This is a fault in diamondd.");
    return run_status(run);
}
