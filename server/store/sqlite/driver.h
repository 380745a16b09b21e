/* SQLite in WAL mode, with one connection that writes. The address is the path of its file, which
 * is made if it is absent. */
#ifndef SERVER_STORE_SQLITE_DRIVER_H
#define SERVER_STORE_SQLITE_DRIVER_H

#include "store/sql.h"

extern const sql_driver SQLITE_DRIVER;

#endif
