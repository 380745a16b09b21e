/* Coarse: sampling class i at the rate p_i keeps t p_1 p_2 p_3 p_4 of t copies on average, so a
 * sample that still holds one shows that t is hardly below 1 / (p_1 p_2 p_3 p_4). Conversely some
 * sampling vector within a polylogarithmic factor of 1 / t very likely keeps a copy.
 *
 * Dell, Lapinskas and Meeks try all log^4 n vectors many times. Here four walks each fix one rate
 * after another, as low as still keeps a copy. A poor estimate costs variance, never bias. */
#include "count/oracle_list.h"

#include <math.h>

bool reduction_ask(reduction *self, const sub_instance *classes, double miss)
{
    for (unsigned i = 0; i < 4; i++) {
        if (classes->sizes[i] == 0)
            return false;
    }
    if (run_stopped(self->run))
        return false;
    self->calls++;
    return self->oracle->holds_copy(self->oracle->context, classes, miss, &self->stream);
}

/* Cuts a class down to the first of its doubling sizes at which two samples in a row keep a copy,
 * and returns by what factor. Coming from below, a miss of the oracle costs only a factor 2. */
static double thin_class(reduction *self, sub_instance *classes, unsigned i)
{
    uint32_t size = classes->sizes[i];
    sub_instance sample = *classes;
    for (uint32_t kept = 1; kept <= size / 2; kept *= 2) {
        sample.sizes[i] = kept;
        bool holds = true;
        for (unsigned repeat = 0; repeat < 2 && holds; repeat++) {
            sample.items[i] = classes->items[i] + random_below(&self->stream, size - kept + 1);
            holds = reduction_ask(self, &sample, 1);
        }
        if (holds) {
            *classes = sample;
            return (double)size / kept;
        }
    }
    return 1;
}

double reduction_coarse(reduction *self, const sub_instance *classes)
{
    /* Copies that share an item are lost together if its class is thinned first, so each class
     * takes a turn at being first. The highest of the four is too often mere luck. */
    double highest = 1, second = 1;
    for (unsigned first = 0; first < 4; first++) {
        sub_instance sample = *classes;
        double inverse_rate = 1;
        for (unsigned i = 0; i < 4; i++)
            inverse_rate *= thin_class(self, &sample, (first + i) % 4);
        second = fmax(second, fmin(highest, inverse_rate));
        highest = fmax(highest, inverse_rate);
    }
    return second;
}
