/* Probes vertex after vertex. It starts on one thread with nothing built, which is all that an
 * early copy needs. Once that has cost a few passes over the graph, it tries the pattern's
 * shortcut, finds the twins, whose probes would only repeat each other, and shares out the other
 * vertices. */
#include "detect/direct/searches.h"
#include "run/parallel.h"

#include <string.h>

/* Enough to be worth handing to another thread. */
#define WORK_PER_CHUNK 30000

#define PASSES_ALONE 2

typedef struct {
    finder *lead;
    vertex_probe *probe;
    const uint64_t *twins;
    dia_vertex first;
    uint32_t room;
    atomic_size_t earliest; /* of the vertices at which a copy was found */
    struct hand {
        finder *own;
        bool found;
        size_t at;
    } * hands; /* by worker; the first has the lead's finder */
} shared_probes;

static void probe_vertices(void *context, unsigned worker, size_t begin, size_t end)
{
    shared_probes *job = context;
    struct hand *mine = &job->hands[worker];
    search *quest = job->lead->quest;
    if (job->first + begin >= job->earliest)
        return;
    if (!mine->own)
        mine->own = finder_new(quest, job->lead->all, job->room);
    if (!mine->own)
        return;
    for (size_t v = job->first + begin; v < job->first + end && v < job->earliest; v++) {
        if (mine->own->stopped || bit_test(job->twins, v) || !job->probe(mine->own, (dia_vertex)v))
            continue;
        mine->found = true;
        mine->at = v;
        size_t known = job->earliest;
        while (v < known && !atomic_compare_exchange_weak(&job->earliest, &known, v))
            continue;
    }
    meter_flush(&mine->own->steps);
    run_advance(quest->run, (double)(job->first + end) / quest->graph->vertices);
}

static bool find_from(finder *self, vertex_probe *probe, dia_vertex first, size_t grain)
{
    search *quest = self->quest;
    dia_run *run = quest->run;
    uint32_t n = self->graph->vertices;
    shared_probes job = {
        .lead = self,
        .probe = probe,
        .twins = find_later_twins(self),
        .first = first,
        .room = self->edge == JOINED ? self->graph->max_degree : n,
        .earliest = n,
        .hands = arena_new_zeroed(&quest->scratch, run->max_threads, sizeof *job.hands),
    };
    if (run_status(run) || (!quest->hubs.built && hubs_build(&quest->hubs, &quest->scratch)))
        return false;
    job.hands[0].own = self;
    if (memory_is_modest(run, run->max_threads * finder_bytes(self->graph, job.room))) {
        parallel_for(run, n - first, grain, probe_vertices, &job);
    } else {
        for (size_t begin = 0; begin < n - first && !self->stopped; begin += grain)
            probe_vertices(&job, 0, begin, smaller(begin + grain, n - first));
    }
    for (unsigned worker = 1; worker < run->max_threads; worker++) {
        if (job.hands[worker].found && job.hands[worker].at == job.earliest)
            memcpy(self->found, job.hands[worker].own->found, sizeof self->found);
    }
    return job.earliest < n;
}

bool find_at_each(finder *self, vertex_probe *probe, shortcut *clears)
{
    const dia_graph *graph = self->graph;
    uint64_t start = self->work, alone = PASSES_ALONE * (graph->vertices + graph->edges);
    for (dia_vertex v = 0; v < graph->vertices && !self->stopped; v++) {
        uint64_t spent = self->work - start;
        if (spent > alone)
            return !(clears && clears(self)) &&
                   find_from(self, probe, v, (size_t)v * WORK_PER_CHUNK / spent + 1);
        if (probe(self, v))
            return true;
        finder_count(self, 1);
        if (v % 1024 == 0)
            run_advance(self->quest->run, (double)v / graph->vertices);
    }
    return false;
}
