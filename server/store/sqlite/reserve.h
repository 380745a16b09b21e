/* Room that the embedded store holds back on its disk. SQLite must write in order to delete, so
 * without this a full disk could never be emptied through the API. */
#ifndef SERVER_STORE_SQLITE_RESERVE_H
#define SERVER_STORE_SQLITE_RESERVE_H

#include "store/sql.h"

typedef struct reserve reserve;

/* Takes a few megabytes in the data directory, in a file that has no name. Returns NULL if it
 * cannot, which the other functions take for a reserve of nothing. */
reserve *reserve_open(int data_dir, sql_database *database);
void reserve_close(reserve *self);

/* Stand around a transaction that deletes. If the disk is full, the room is lent to it. */
void reserve_lend(reserve *self);
void reserve_take_back(reserve *self);

#endif
