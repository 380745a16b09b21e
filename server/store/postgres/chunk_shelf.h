/* A shelf in the database. A row of `blobs` stands for a run of bytes, which lie in `chunks`.
 *
 * A blob turns from "draft" to "kept", and from that to "dropped", in the very transaction that
 * adds or deletes its record. So the two agree even when nobody learns whether a commit went
 * through. The chunks of dropped blobs are left to the sweep, which goes in small steps. */
#ifndef SERVER_STORE_POSTGRES_CHUNK_SHELF_H
#define SERVER_STORE_POSTGRES_CHUNK_SHELF_H

#include "store/shelf.h"

/* Bytes pass through unnamed files in `scratch_folder`. That and the database must last. */
shelf *chunk_shelf_open(sql_database *database, int scratch_folder, problem *why);

/* Adds all of `source` as kept, within the caller's transaction. */
void chunk_shelf_import(sql_session *session, shelf_name name, byte_source *source, problem *why);

/* Drops the drafts that have not grown for `seconds`, and that no running job will keep. */
bool chunk_shelf_drop_orphans(sql_database *database, unsigned seconds, problem *why);

/* Deletes some chunks of a dropped blob, and returns whether there was one. */
bool chunk_shelf_sweep(sql_database *database, problem *why);

#endif
