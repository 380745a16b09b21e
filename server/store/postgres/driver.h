/* PostgreSQL through libpq. The address is a postgres_site, which must outlast the database.
 *
 * A session of sql_read may also write here. Each statement then commits by itself, so a process
 * that freezes leaves no lock behind. */
#ifndef SERVER_STORE_POSTGRES_DRIVER_H
#define SERVER_STORE_POSTGRES_DRIVER_H

#include "store/sql.h"

extern const sql_driver POSTGRES_DRIVER;

#endif
