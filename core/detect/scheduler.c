#include "detect/scheduler.h"

#include <math.h>
#include <string.h>

static uint64_t next_work(search *quest, const member *player)
{
    return player->routine->next_work ? player->routine->next_work(quest, player->state) : 0;
}

static member *furthest_behind(search *quest, team *players)
{
    member *chosen = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < TEAM_SIZE && players->members[i].routine; i++) {
        member *player = &players->members[i];
        if (!player->state)
            player->state = arena_new_zeroed(&quest->scratch, 1, player->routine->state_size);
        if (!player->state || player->retired)
            continue;
        double turn =
            ((double)player->spent + (double)next_work(quest, player)) / (1 + player->extra_shares);
        if (turn < least) {
            chosen = player;
            least = turn;
        }
    }
    return run_status(quest->run) ? NULL : chosen;
}

uint64_t team_next_work(search *quest, team *players)
{
    const member *player = furthest_behind(quest, players);
    return player ? next_work(quest, player) : 0;
}

step_outcome team_step(search *quest, team *players)
{
    member *player = furthest_behind(quest, players);
    if (!player)
        return STEP_RETIRED;
    uint64_t before = run_work(quest->run), shared_before = quest->shared_work;
    quest->decider = player->routine->name;
    step_outcome outcome = player->routine->step(quest, player->state);
    uint64_t shared = quest->shared_work - shared_before;
    player->spent += run_work(quest->run) - before - shared + 1;
    players->members[0].spent += shared;
    player->retired = outcome == STEP_RETIRED;
    return player->retired ? STEP_GOES_ON : outcome;
}

static bool is_named_by_the_paper(const char *algorithm)
{
    return algorithm && strcmp(algorithm, "auto") != 0 && strcmp(algorithm, "exact") != 0;
}

dia_status team_decide(search *quest, team *players, uint64_t most_work, dia_detection *result)
{
    dia_run *run = quest->run;
    run_phase(run, "searching");
    if (is_named_by_the_paper(quest->request.algorithm))
        run->timeout_advice =
            "This algorithm had found no copy, and had not yet brought its chance "
            "of a miss down to delta. Use the algorithm auto, which is certain "
            "and usually far quicker, or raise delta or timeout_seconds.";
    step_outcome outcome = STEP_GOES_ON;
    double log_delta = log(quest->request.delta);
    uint64_t start = run_work(run);
    while (outcome == STEP_GOES_ON && quest->log_miss >= log_delta &&
           run_work(run) - start < most_work && !run_stopped(run)) {
        outcome = team_step(quest, players);
        if (quest->log_miss < 0)
            run_advance(run, quest->log_miss / log_delta);
    }
    run->timeout_advice = NULL;
    if (outcome == STEP_RETIRED)
        return run_fail(run, DIA_INTERNAL, "Every routine gave up. This is a fault in diamondd.");

    bool certain = outcome != STEP_GOES_ON;
    *result = (dia_detection){
        .found = outcome == STEP_FOUND,
        .certain = certain,
        .miss_probability = certain ? 0 : exp(quest->log_miss),
        .algorithm = quest->decider,
    };
    if (result->found)
        result->witness = quest->witness;
    return run_status(run);
}
