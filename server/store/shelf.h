/* Where the large bytes of one kind of record lie: the stored form of graphs, or jobs' rows.
 *
 * The record decides whether they exist. They are a draft from their writing until the record is
 * committed, and again while it is deleted; the shelf clears away the drafts that a crash leaves.
 * Any thread but the loop may call these, and only `adopt` and `unsettle` within a session. */
#ifndef SERVER_STORE_SHELF_H
#define SERVER_STORE_SHELF_H

#include "store/bytes.h"
#include "store/sql.h"

typedef struct {
    const char *id;
    int64_t attempt; /* of the job that wrote the rows; 0 for a graph */
} shelf_name;

typedef bool draft_filler(void *context, int file, problem *why);

typedef struct shelf shelf;

struct shelf {
    /* Has `fill` write an empty file, and keeps that durably as a draft of `*size` bytes. A failure
     * leaves nothing. Here and below, `run` can stop a long transfer. */
    bool (*write)(shelf *self, dia_run *run, shelf_name name, draft_filler *fill, void *context,
                  uint64_t *size, problem *why);
    /* In the transaction that adds the record: returns whether the draft is still there for it. */
    bool (*adopt)(shelf *self, sql_session *session, shelf_name name);
    /* In the transaction that deletes the record: makes the bytes, if any, a draft again. */
    void (*unsettle)(shelf *self, sql_session *session, shelf_name name, problem *why);
    /* After the transaction: keeps the draft, if any, or removes it. */
    void (*settle)(shelf *self, shelf_name name, bool keep);

    /* Open the bytes as a file to close, or to be read in parts. If there are none, they return -1
     * and NULL, and leave `why` without a problem. */
    int (*open_file)(shelf *self, dia_run *run, shelf_name name, problem *why);
    byte_source *(*open_bytes)(shelf *self, shelf_name name, problem *why);

    void (*close)(shelf *self);
};

#endif
