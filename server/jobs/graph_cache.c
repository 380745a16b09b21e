#include "jobs/graph_cache.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

/* Keeps the search of the list short when the graphs are many and tiny. */
#define MAX_ENTRIES 256

typedef struct entry {
    char id[ID_SIZE]; /* "" once it is forgotten */
    dia_graph *graph; /* NULL while its first user loads it */
    size_t users;
    TAILQ_ENTRY(entry) link;
} entry;

struct graph_cache {
    store *source;
    dia_budget *budget;
    pthread_mutex_t lock;
    pthread_cond_t load_ended;
    TAILQ_HEAD(, entry) entries; /* the one used longest ago comes first */
    size_t entry_count;
};

/* ---- With the lock held ---- */

static entry *find(const graph_cache *cache, const char *id)
{
    entry *at = TAILQ_FIRST(&cache->entries);
    while (at && strcmp(at->id, id) != 0)
        at = TAILQ_NEXT(at, link);
    return at;
}

static void drop(graph_cache *cache, entry *idle)
{
    TAILQ_REMOVE(&cache->entries, idle, link);
    cache->entry_count--;
    dia_graph_free(idle->graph);
    free(idle);
}

static bool drop_oldest_idle(graph_cache *cache)
{
    entry *at = TAILQ_FIRST(&cache->entries);
    while (at && at->users > 0)
        at = TAILQ_NEXT(at, link);
    if (!at)
        return false;
    drop(cache, at);
    return true;
}

static entry *add(graph_cache *cache, const char *id)
{
    entry *added = calloc(1, sizeof *added);
    if (!added)
        return NULL;
    snprintf(added->id, sizeof added->id, "%s", id);
    added->users = 1;
    TAILQ_INSERT_TAIL(&cache->entries, added, link);
    if (++cache->entry_count > MAX_ENTRIES)
        drop_oldest_idle(cache);
    return added;
}

static void leave(graph_cache *cache, entry *used)
{
    if (--used->users == 0 && !used->id[0]) {
        drop(cache, used);
        return;
    }
    TAILQ_REMOVE(&cache->entries, used, link);
    TAILQ_INSERT_TAIL(&cache->entries, used, link);
}

/* Lets go of the lock while it reads. */
static const dia_graph *load(graph_cache *cache, dia_run *run, const char *id, problem *why)
{
    entry *loading = add(cache, id);
    if (!loading) {
        fail_without_memory(why);
        return NULL;
    }
    pthread_mutex_unlock(&cache->lock);
    dia_graph *graph = store_load_graph(cache->source, run, id, why);
    pthread_mutex_lock(&cache->lock);
    loading->graph = graph;
    if (!graph)
        drop(cache, loading);
    pthread_cond_broadcast(&cache->load_ended);
    return graph;
}

/* Waits a moment for another thread's load. Returns false once the run is cancelled or late. */
static bool wait_for_load(graph_cache *cache, dia_run *run, problem *why)
{
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += 10000000;
    until.tv_sec += until.tv_nsec / 1000000000;
    until.tv_nsec %= 1000000000;
    pthread_cond_clockwait(&cache->load_ended, &cache->lock, CLOCK_MONOTONIC, &until);
    return succeeded(dia_run_check(run), run, why);
}

/* ---- Taking the lock ---- */

static bool reclaim(void *context)
{
    graph_cache *cache = context;
    pthread_mutex_lock(&cache->lock);
    bool freed = drop_oldest_idle(cache);
    pthread_mutex_unlock(&cache->lock);
    return freed;
}

graph_cache *graph_cache_new(store *source, size_t max_memory)
{
    graph_cache *cache = malloc(sizeof *cache);
    if (!cache)
        return NULL;
    *cache = (graph_cache){
        .source = source,
        .budget = dia_budget_new(max_memory, reclaim, cache),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .load_ended = PTHREAD_COND_INITIALIZER,
    };
    TAILQ_INIT(&cache->entries);
    if (cache->budget)
        return cache;
    free(cache);
    return NULL;
}

void graph_cache_free(graph_cache *cache)
{
    if (!cache)
        return;
    for (entry *at = TAILQ_FIRST(&cache->entries), *next; at; at = next) {
        next = TAILQ_NEXT(at, link);
        drop(cache, at);
    }
    dia_budget_free(cache->budget);
    free(cache);
}

dia_budget *graph_cache_budget(const graph_cache *cache)
{
    return cache->budget;
}

const dia_graph *graph_cache_acquire(graph_cache *cache, dia_run *run, const char *id, problem *why)
{
    pthread_mutex_lock(&cache->lock);
    entry *found;
    while ((found = find(cache, id)) && !found->graph) {
        if (!wait_for_load(cache, run, why)) {
            pthread_mutex_unlock(&cache->lock);
            return NULL;
        }
    }
    if (found)
        found->users++;
    const dia_graph *graph = found ? found->graph : load(cache, run, id, why);
    pthread_mutex_unlock(&cache->lock);
    return graph;
}

void graph_cache_release(graph_cache *cache, const dia_graph *graph)
{
    pthread_mutex_lock(&cache->lock);
    entry *at = TAILQ_FIRST(&cache->entries);
    while (at->graph != graph)
        at = TAILQ_NEXT(at, link);
    leave(cache, at);
    pthread_mutex_unlock(&cache->lock);
}

void graph_cache_adopt(graph_cache *cache, const char *id, dia_graph *graph)
{
    pthread_mutex_lock(&cache->lock);
    entry *added = find(cache, id) ? NULL : add(cache, id);
    if (added) {
        added->graph = graph;
        leave(cache, added);
    } else {
        dia_graph_free(graph);
    }
    pthread_mutex_unlock(&cache->lock);
}

void graph_cache_forget(graph_cache *cache, const char *id)
{
    pthread_mutex_lock(&cache->lock);
    entry *found = find(cache, id);
    if (found && found->users == 0)
        drop(cache, found);
    else if (found)
        found->id[0] = '\0';
    pthread_mutex_unlock(&cache->lock);
}
