/* The tables of the embedded store. */
#ifndef SERVER_STORE_SQLITE_SCHEMA_H
#define SERVER_STORE_SQLITE_SCHEMA_H

#include "store/tables.h"

/* Brings a new or older database up to this release's schema, in one transaction. Refuses one
 * that a newer release or another program wrote. */
bool sqlite_migrate(store *self, problem *why);

#endif
