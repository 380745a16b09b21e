/* DetectCID: is there a colourful induced copy of the pattern?
 *
 * Lemma: the copies that a sample keeps are a multilinear polynomial of degree 4 in its coin flips.
 * If there is a copy, and each vertex is kept with chance 1/2, the polynomial is not 0 modulo q
 * with chance at least 1/16. If there is none it is always 0. So a round is one call of GetZ.
 *
 * The paper says only yes or no. But Z is additive over a class, so if it is not 0, neither is that
 * of one half of the class. Halving until each class has one vertex ends on a witness. */
#ifndef CORE_DETECT_DETECT_CID_H
#define CORE_DETECT_DETECT_CID_H

#include "detect/get_z.h"

/* A round finds a colourful copy, if there is one, with at least this chance. */
#define CID_ROUND_CHANCE (1.0 / 16)

/* Any four vertices are colourful with this chance. */
#define COLOURFUL_CHANCE (3.0 / 32)

typedef struct {
    z_counter counter;
    coloured sample; /* the last that GetZ was given */
} cid_detector;

/* Starts a detector of the pattern in the search's request, with memory from the search. */
dia_status cid_start(cid_detector *self, search *quest);

/* Returns whether it found that `classes` have a colourful copy. A yes is always right. It first
 * tries the classes whole, which fails only if their copies are a multiple of q, and then up to
 * `rounds` halves: so a no is wrong with chance at most (15/16)^rounds. */
bool detect_cid(cid_detector *self, const coloured *classes, unsigned rounds,
                random_stream *stream);

/* After a yes, returns a copy, for a few times the work of one round. It means nothing if the run
 * has stopped. */
dia_witness cid_witness(cid_detector *self);

/* A step of a search: colours the whole graph afresh, samples it by `vector`, and does one round.
 * At P = (1,1,1,1) it lowers the search's chance of a miss. */
step_outcome cid_trial(cid_detector *self, sampling_vector vector);

/* Returns about how much work cid_trial is. O(1). */
double cid_trial_work(const search *quest, sampling_vector vector);

#endif
