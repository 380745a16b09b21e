/* The algorithms by name: which routines each runs in turn, for which kind of request. */
#include "detect/detect.h"

#include "detect/routines.h"
#include "detect/scheduler.h"
#include "graph/pattern.h"
#include "run/request.h"

#include <string.h>

/* The kinds of request, as bits. */
enum {
    DIAMOND = 1,
    DIAMOND_THROUGH = 2,
    MODULAR = 4,  /* another pattern that has a modular test */
    UNTESTED = 8, /* the clique or the independent set */
    OTHER_THROUGH = 16,
    NOT_DIAMOND = MODULAR | UNTESTED | OTHER_THROUGH,
};

#define MOST_ROUTINES 4

typedef struct {
    const char *name;
    unsigned kinds;
    bool bits_only;
    bool starts_anywhere; /* so that its time does not hang on how the vertices are numbered */
    member members[MOST_ROUTINES];
} algorithm;

#define RUNS(name)                                                                                 \
    {                                                                                              \
        .routine = &name##_ROUTINE                                                                 \
    }

static const algorithm ALGORITHMS[] = {
    {"auto", DIAMOND, .members = {{&EXACT_ROUTINE, .extra_shares = 1}, RUNS(EARLY_VERTEX)},
     .starts_anywhere = true},
    {"auto", DIAMOND_THROUGH, .members = {RUNS(IS_V_IN_DIAMOND)}},
    {"auto", NOT_DIAMOND, .members = {RUNS(DIRECT)}},
    {"exact", DIAMOND, .members = {RUNS(EXACT)}},
    {"exact", DIAMOND_THROUGH, .members = {RUNS(IS_V_IN_DIAMOND)}},
    {"exact", NOT_DIAMOND, .members = {RUNS(DIRECT)}},
    /* The main theorem. Its light part is the algorithm "light" below. */
    {"sensitive", DIAMOND,
     .members = {RUNS(ALGEBRAIC), RUNS(FIND_HEAVY), RUNS(SENSITIVE_DETECTION),
                 RUNS(FIND_DEG3_VERTEX)}},
    {"heavy", DIAMOND, .members = {RUNS(FIND_HEAVY)}},
    {"light", DIAMOND, .members = {RUNS(SENSITIVE_DETECTION), RUNS(FIND_DEG3_VERTEX)}},
    {"light", MODULAR, .members = {RUNS(SENSITIVE_DETECTION)}},
    {"deg3", DIAMOND, .members = {RUNS(FIND_DEG3_VERTEX)}},
    {"vertex", DIAMOND, .members = {RUNS(FIND_VERTEX_IN_DIAMOND)}},
    {"vertex", DIAMOND_THROUGH, .members = {RUNS(IS_V_IN_DIAMOND)}},
    {"combinatorial", DIAMOND, .members = {RUNS(SENSITIVE_DETECTION), RUNS(FIND_VERTEX_IN_DIAMOND)},
     .bits_only = true},
    {"algebraic", DIAMOND | MODULAR, .members = {RUNS(ALGEBRAIC)}},
};

#define ALGORITHM_COUNT (sizeof ALGORITHMS / sizeof *ALGORITHMS)

static unsigned kind_of(const dia_detect_request *request)
{
    if (request->pattern == DIA_DIAMOND)
        return request->through ? DIAMOND_THROUGH : DIAMOND;
    if (request->through)
        return OTHER_THROUGH;
    return pattern_has_modular_test(request->pattern) ? MODULAR : UNTESTED;
}

/* Returns the request's algorithm, or fails the run and names those that apply. */
static const algorithm *choose(dia_run *run, const dia_detect_request *request)
{
    const char *wanted = request->algorithm ? request->algorithm : "auto";
    const char *fitting[ALGORITHM_COUNT + 1] = {0};
    bool known = false;
    for (size_t row = 0, count = 0; row < ALGORITHM_COUNT; row++) {
        bool named = strcmp(ALGORITHMS[row].name, wanted) == 0;
        known |= named;
        if (!(ALGORITHMS[row].kinds & kind_of(request)))
            continue;
        if (named)
            return &ALGORITHMS[row];
        fitting[count++] = ALGORITHMS[row].name;
    }
    char list[256];
    request_list(list, sizeof list, fitting);
    if (known)
        run_fail(run, DIA_INVALID, "The algorithm %s cannot detect the pattern %s%s. Use %s.",
                 wanted, dia_pattern_name(request->pattern),
                 request->through ? " through a vertex" : "", list);
    else
        run_fail(run, DIA_INVALID, "This task has no algorithm \"%.60s\". Use %s.", wanted, list);
    return NULL;
}

/* Returns the algorithm of a valid request, or NULL. */
static const algorithm *check(dia_run *run, const dia_detect_request *request)
{
    const algorithm *chosen = pattern_check(run, request->pattern) ? NULL : choose(run, request);
    size_t back_end = request_choice(run, "product", request->product, PRODUCT_NAMES);
    if (chosen && chosen->bits_only && back_end == PRODUCT_BLAS)
        run_fail(run, DIA_INVALID,
                 "The algorithm %s is defined on bit products. Leave product out, or use the "
                 "algorithm light.",
                 chosen->name);
    return request_fraction(run, "delta", request->delta) ? NULL : chosen;
}

dia_status dia_detect_check(dia_run *run, const dia_detect_request *request)
{
    check(run, request);
    return run_status(run);
}

dia_status detect_within(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                         uint64_t most_work, dia_detection *result)
{
    *result = (dia_detection){0};
    const algorithm *chosen = check(run, request);
    if (!chosen || (request->through && vertex_check(run, graph, *request->through)))
        return run_status(run);

    team players = {0};
    memcpy(players.members, chosen->members, sizeof chosen->members);
    search quest;
    if (search_start(&quest, run, graph, request) == DIA_OK) {
        if (chosen->bits_only)
            quest.products.kind = PRODUCT_BITS;
        if (chosen->starts_anywhere && graph->vertices > 0) {
            random_stream stream = search_stream(&quest);
            quest.first = (dia_vertex)random_below(&stream, graph->vertices);
        }
        team_decide(&quest, &players, most_work, result);
    }
    if (arena_release(&quest.scratch) == DIA_OK && result->found)
        witness_confirm(run, graph, request->pattern, &result->witness);
    return run_status(run);
}

dia_status dia_detect(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                      dia_detection *result)
{
    return detect_within(run, graph, request, UINT64_MAX, result);
}
