#include "detect/detect_cid.h"

#include <math.h>

static const sampling_vector WHOLE = {{0, 0, 0, 0}}, HALF = {{1, 1, 1, 1}};

dia_status cid_start(cid_detector *self, search *quest)
{
    *self = (cid_detector){{.quest = quest}, coloured_new(&quest->scratch, quest->graph->vertices)};
    return run_status(quest->run);
}

/* Returns whether the sample just drawn has a Z other than 0. */
static bool sample_has_copy(cid_detector *self)
{
    dia_run *run = self->counter.quest->run;
    run_add_work(run, coloured_size(&self->sample));
    return get_z(&self->counter, &self->sample) != 0 && !run_status(run);
}

bool detect_cid(cid_detector *self, const coloured *classes, unsigned rounds, random_stream *stream)
{
    if (!coloured_is_complete(classes))
        return false;
    for (uint64_t round = 0; round <= rounds && !run_stopped(self->counter.quest->run); round++) {
        coloured_thin(&self->sample, classes, round == 0 ? WHOLE : HALF, stream);
        if (sample_has_copy(self))
            return true;
    }
    return false;
}

static unsigned largest_class(const coloured *classes)
{
    unsigned largest = 0;
    for (unsigned c = 1; c < COLOURS; c++)
        largest = classes->sizes[c] > classes->sizes[largest] ? c : largest;
    return largest;
}

/* Halving the largest class first makes the work fall geometrically. */
dia_witness cid_witness(cid_detector *self)
{
    coloured rest = self->sample;
    for (unsigned c = largest_class(&rest); rest.sizes[c] > 1; c = largest_class(&rest)) {
        uint32_t size = rest.sizes[c];
        rest.sizes[c] = size / 2;
        if (get_z(&self->counter, &rest) == 0) {
            rest.items[c] += size / 2;
            rest.sizes[c] = size - size / 2;
        }
    }
    return (dia_witness){{*rest.items[0], *rest.items[1], *rest.items[2], *rest.items[3]}};
}

/* The round's own coin flips are one more halving of each class. */
static sampling_vector with_round(sampling_vector vector)
{
    for (unsigned c = 0; c < COLOURS; c++)
        vector.halvings[c]++;
    return vector;
}

step_outcome cid_trial(cid_detector *self, sampling_vector vector)
{
    search *quest = self->counter.quest;
    if (quest->graph->vertices < COLOURS)
        return STEP_CLEARED;
    random_stream stream = search_stream(quest);
    coloured_draw(&self->sample, quest->graph->vertices, with_round(vector), &stream);
    if (sample_has_copy(self)) {
        quest->witness = cid_witness(self);
        return STEP_FOUND;
    }
    if (!(vector.halvings[0] | vector.halvings[1] | vector.halvings[2] | vector.halvings[3]))
        quest->log_miss += log1p(-COLOURFUL_CHANCE * CID_ROUND_CHANCE);
    return STEP_GOES_ON;
}

double cid_trial_work(const search *quest, sampling_vector vector)
{
    return get_z_work(quest, with_round(vector));
}
