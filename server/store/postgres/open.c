#include "store/postgres/open.h"

#include "store/postgres/chunk_shelf.h"
#include "store/postgres/driver.h"
#include "store/postgres/schema.h"
#include "store/postgres/state.h"
#include "store/postgres/url.h"

#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

/* A process waits for the database as long as a lease lasts, but no busy one is quicker than this.
 */
#define LEAST_PATIENCE_SECONDS 6

static void close_store(store *self)
{
    link_close(&postgres_of(self)->listener);
    if (postgres_of(self)->hang_up >= 0)
        close(postgres_of(self)->hang_up);
    free(self);
}

static const store_kind SHARED = {.shared = true, .on_claim = lease_job, .close = close_store};

static bool start(postgres_store *self, const postgres_options *options, problem *why)
{
    store *tables = &self->tables;
    self->hang_up = eventfd(0, EFD_CLOEXEC);
    if (self->hang_up < 0)
        return fail_with_errno(why, "make an eventfd");
    if (!url_check(options->url, why))
        return false;
    tables->database = sql_open(&POSTGRES_DRIVER, &self->site, why);
    if (!tables->database || !link_open(&self->listener, why) ||
        !postgres_migrate(tables->database, why))
        return false;
    tables->graphs = chunk_shelf_open(tables->database, options->scratch_folder, why);
    tables->rows = chunk_shelf_open(tables->database, options->scratch_folder, why);
    self->site.serving = true;
    return tables->graphs && tables->rows;
}

store *postgres_store_open(const postgres_options *options, const store_limits *limits,
                           problem *why)
{
    postgres_store *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    unsigned lease = options->lease_seconds;
    *self = (postgres_store){
        .tables = {.kind = &SHARED, .limits = *limits},
        .site = {.url = options->url,
                 .patience = lease > LEAST_PATIENCE_SECONDS ? lease : LEAST_PATIENCE_SECONDS,
                 .probing = PTHREAD_MUTEX_INITIALIZER},
        .lease_seconds = lease,
        .listener.site = &self->site,
    };
    if (start(self, options, why))
        return &self->tables;
    store_close(&self->tables);
    return NULL;
}
