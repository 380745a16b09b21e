/* The tables of the shared store. */
#ifndef SERVER_STORE_POSTGRES_SCHEMA_H
#define SERVER_STORE_POSTGRES_SCHEMA_H

#include "store/sql.h"

/* Triggers announce changes on this channel, each as a word, a space and an id. The word is a
 * job's new status, "split" or "removed". */
#define NEWS_CHANNEL "diamondd"

/* Brings a new or older database up to this release's schema, in one transaction. Of processes
 * that start together, one does it. Refuses a database that a newer release wrote. */
bool postgres_migrate(sql_database *database, problem *why);

#endif
