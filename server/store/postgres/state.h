/* What the files of the shared store know of it. */
#ifndef SERVER_STORE_POSTGRES_STATE_H
#define SERVER_STORE_POSTGRES_STATE_H

#include "store/postgres/link.h"
#include "store/shared.h"
#include "store/tables.h"

typedef struct {
    store tables;
    postgres_site site;
    unsigned lease_seconds;
    postgres_link listener;
    int hang_up; /* an eventfd, which ends the listening */
} postgres_store;

static inline postgres_store *postgres_of(store *self)
{
    return (postgres_store *)self;
}

/* The end of a lease that begins now, on the database's clock, in a statement whose $1 is LEASE. */
#define LEASE_END "clock_timestamp() + $1 * interval '1 second'"
#define LEASE(self) INTEGER(postgres_of(self)->lease_seconds)

/* leases.c: gives a job that is being claimed its lease. */
void lease_job(store *self, sql_session *session, int64_t position);

#endif
