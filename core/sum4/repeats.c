#include "sum4/repeats.h"

static dia_total choose(uint32_t copies, unsigned taken)
{
    dia_total ways = 1;
    for (unsigned i = 0; i < taken && ways; i++)
        ways = ways * (copies - i) / (i + 1);
    return ways;
}

/* Returns the ways to take the value at `twice` twice, and those at `low` <= `high`. */
static dia_total ways_to_take(const multiset *set, size_t twice, size_t low, size_t high)
{
    const uint32_t *copies = set->copies;
    if (low == twice && high == twice)
        return choose(copies[twice], 4);
    if (low == twice || high == twice)
        return choose(copies[twice], 3) * copies[low + high - twice];
    uint64_t both = (uint64_t)copies[twice] * (copies[twice] - 1) / 2;
    if (low == high)
        return low > twice ? both * choose(copies[low], 2) : 0;
    return (dia_total)both * copies[low] * copies[high];
}

static bool may_repeat(const multiset *set, size_t at)
{
    wide_sum value = set->values[at];
    return set->copies[at] > 1 && value + set->values[0] <= 0 &&
           value + set->values[set->size - 1] >= 0;
}

/* Two pointers close in on the other two values. */
static void find_partners(const multiset *set, size_t twice, findings *found, meter *steps)
{
    const int64_t *values = set->values;
    wide_sum wanted = -2 * (wide_sum)values[twice];
    for (size_t low = 0, end = set->size; low < end && !meter_stopped(steps, 1);) {
        wide_sum sum = (wide_sum)values[low] + values[end - 1];
        if (sum == wanted) {
            if (found->count == 0)
                *found =
                    (findings){0, {values[twice], values[twice], values[low], values[end - 1]}};
            found->count += ways_to_take(set, twice, low, end - 1);
        }
        low += sum <= wanted;
        end -= sum >= wanted;
    }
}

findings repeats_find(dia_run *run, const multiset *set, size_t begin, size_t end, bool wants_one)
{
    findings found = {0};
    meter steps = {.run = run};
    for (size_t at = begin; at < end && !(wants_one && found.count) && !run_status(run); at++) {
        if (!meter_stopped(&steps, 1) && may_repeat(set, at))
            find_partners(set, at, &found, &steps);
    }
    meter_flush(&steps);
    return found;
}

uint64_t repeats_cost(dia_run *run, const multiset *set)
{
    uint64_t cost = 0;
    meter steps = {.run = run};
    for (size_t at = 0; at < set->size && !meter_stopped(&steps, 1); at++)
        cost += 1 + (may_repeat(set, at) ? set->size : 0);
    meter_flush(&steps);
    return cost;
}
