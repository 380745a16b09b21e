#include "detect/separating_family.h"

#include <stdbool.h>

/* Past this many digits the points alone make a family larger, for any 32-bit size. */
#define MOST_DIGITS 8

static bool is_prime(uint32_t number)
{
    for (uint32_t divisor = 2; divisor * divisor <= number; divisor++) {
        if (number % divisor == 0)
            return false;
    }
    return true;
}

static bool digits_suffice(uint32_t base, uint32_t digits, uint32_t size)
{
    uint64_t numbers = 1;
    for (uint32_t i = 0; i < digits && numbers < size; i++)
        numbers *= base;
    return numbers >= size;
}

separating_family separating_family_for(uint32_t size)
{
    separating_family best = {.base = size, .points = 1};
    for (uint32_t digits = 2; digits <= MOST_DIGITS; digits++) {
        uint32_t points = 3 * digits - 2, base = points;
        while (!digits_suffice(base, digits, size) || !is_prime(base))
            base++;
        if (base * points < best.base * best.points)
            best = (separating_family){base, points};
    }
    return best;
}

uint32_t separating_set(separating_family family, uint32_t point, uint32_t element)
{
    uint64_t value = 0, power = 1;
    for (uint32_t rest = element; rest > 0; rest /= family.base) {
        value += rest % family.base * power;
        power = power * point % family.base;
    }
    return (uint32_t)(value % family.base);
}
