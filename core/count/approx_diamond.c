#include "count/approx_diamond.h"

#include "count/oracle.h"
#include "detect/detect_cid.h"
#include "graph/pattern.h"

#include <math.h>

static bool holds_copy(void *context, const sub_instance *given, double miss, random_stream *stream)
{
    cid_detector *detector = context;
    coloured classes;
    double candidates = 1;
    for (unsigned c = 0; c < COLOURS; c++) {
        classes.items[c] = (uint32_t *)given->items[c]; /* DetectCID only reads them */
        classes.sizes[c] = given->sizes[c];
        candidates *= given->sizes[c];
    }
    /* With room for fewer than q copies, Z is their number, and needs no second look. */
    bool z_is_count = candidates < z_modulus(detector->counter.quest->request.pattern);
    double rounds = z_is_count ? 0 : ceil(log(miss) / log1p(-CID_ROUND_CHANCE));
    return detect_cid(detector, &classes, (unsigned)rounds, stream);
}

dia_status approx_diamond(dia_run *run, const dia_graph *graph, const dia_estimate_request *request,
                          dia_estimation *result)
{
    dia_detect_request detection = {.pattern = request->pattern, .product = request->product};
    search quest;
    cid_detector detector;
    colourful_oracle oracle = {
        .holds_copy = holds_copy, .context = &detector, .set_count = 1, .sizes = {graph->vertices}};
    if (search_start(&quest, run, graph, &detection) == DIA_OK &&
        cid_start(&detector, &quest) == DIA_OK &&
        oracle_estimate(run, &oracle, request, result) == DIA_OK && result->has_witness)
        witness_confirm(run, graph, request->pattern, &result->witness);
    return arena_release(&quest.scratch);
}
