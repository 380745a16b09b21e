#include "sum4/triples.h"

#include "count/stopping.h"
#include "run/parallel.h"

#define SLICES_PER_CHUNK 8

typedef struct {
    const triple_sampler *sampler;
    uint64_t first;
    triple_slice *slices;
} batch;

triple_sampler triples_start(dia_run *run, const dia_sum4 *numbers, const multiset *sets,
                             uint64_t seed)
{
    triple_sampler sampler = {.run = run, .numbers = numbers, .seed = seed};
    const size_t *lengths = numbers->lengths;
    /* Looking up the array with the most numbers for each copy leaves the fewest candidates. */
    size_t best = 0;
    for (size_t i = 1; i < numbers->array_count; i++) {
        if (lengths[i] * sets[best].most_copies > lengths[best] * sets[i].most_copies)
            best = i;
    }
    sampler.looked_up = best;
    sampler.lookup = &sets[best];
    double candidates = sets[best].most_copies;
    for (size_t place = 0; place < 4; place++)
        candidates *= place == best ? 1 : (double)lengths[numbers_array_of(numbers, place)];
    sampler.slice_time = TRIPLES_PER_SLICE / candidates * (numbers->array_count == 1 ? 24 : 1);
    return sampler;
}

static bool draw_is_hit(const triple_sampler *sampler, random_stream *stream, int64_t values[4],
                        meter *steps)
{
    const dia_sum4 *numbers = sampler->numbers;
    const multiset *lookup = sampler->lookup;
    uint64_t positions[4] = {0};
    wide_sum wanted = 0;
    for (size_t place = 0; place < 4; place++) {
        size_t array = numbers_array_of(numbers, place);
        if (place == sampler->looked_up)
            continue;
        positions[place] = random_below(stream, numbers->lengths[array]);
        values[place] = numbers->arrays[array][positions[place]];
        wanted -= values[place];
    }
    steps->pending += 4;
    uint32_t at = multiset_seek(lookup, 0, lookup->size, wanted, steps);
    if (at == lookup->size || lookup->values[at] != wanted)
        return false;
    values[sampler->looked_up] = lookup->values[at];
    uint32_t spare = lookup->copies[at];
    if (numbers->array_count == 1) {
        for (size_t place = 1; place < 4; place++) {
            if (positions[place] == positions[place % 3 + 1])
                return false;
            spare -= values[place] == wanted;
        }
    }
    return random_below(stream, lookup->most_copies) < spare;
}

static void draw_slices(void *context, unsigned worker, size_t begin, size_t end)
{
    (void)worker;
    const batch *job = context;
    meter steps = {.run = job->sampler->run};
    for (size_t i = begin; i < end; i++) {
        random_stream stream = random_open(job->sampler->seed, 1 + job->first + i);
        triple_slice slice = {.draws = (uint32_t)random_poisson(&stream, TRIPLES_PER_SLICE)};
        int64_t later[4];
        for (uint32_t draw = 0; draw < slice.draws; draw++)
            slice.hits +=
                draw_is_hit(job->sampler, &stream, slice.hits ? later : slice.first, &steps);
        job->slices[i] = slice;
    }
    meter_flush(&steps);
}

dia_status triples_draw(const triple_sampler *sampler, uint64_t first, size_t count,
                        triple_slice *slices)
{
    batch job = {sampler, first, slices};
    return parallel_for(sampler->run, count, SLICES_PER_CHUNK, draw_slices, &job);
}
