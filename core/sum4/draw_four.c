/* Draws four positions at random until they are a solution: about n^4 / t steps, which is less than
 * reading the input once t passes n^3. */
#include "sum4/numbers.h"
#include "sum4/routines.h"

#define DRAWS_PER_STEP 64

static step_outcome step(search *quest, void *state)
{
    (void)state;
    const dia_sum4 *numbers = quest->numbers;
    if (numbers_choices(numbers) == 0)
        return STEP_CLEARED;
    random_stream stream = search_stream(quest);
    dia_vertex *positions = quest->witness.vertices;
    bool found = false;
    uint64_t draws = 0;
    for (; draws < DRAWS_PER_STEP && !found; draws++) {
        for (size_t place = 0; place < 4; place++)
            positions[place] = (dia_vertex)random_below(
                &stream, numbers->lengths[numbers_array_of(numbers, place)]);
        found = numbers_solved_by(numbers, positions);
    }
    run_add_work(quest->run, 4 * draws);
    return found ? STEP_FOUND : STEP_GOES_ON;
}

const routine SUM4_DRAW_FOUR_ROUTINE = {.name = "sensitive", .step = step};
