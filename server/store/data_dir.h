/* The data directory, which one daemon at a time may use. */
#ifndef SERVER_STORE_DATA_DIR_H
#define SERVER_STORE_DATA_DIR_H

#include "base/id.h"

/* Makes the directory and its parents if they are absent, and locks it. Returns a descriptor of
 * the directory, which holds the lock until it is closed or the process dies; or -1. */
int data_dir_open(const char *path, problem *why);

/* Returns a descriptor of the folder `name` in the data directory, made if absent; or -1. */
int data_dir_folder(int data_dir, const char *name, problem *why);

/* Returns a new file in `folder`, to read and write, which vanishes when it is closed; or -1. For a
 * moment it is named as a graph is, so a crash may leave it as a stray. */
int data_dir_scratch(int folder, problem *why);

typedef void file_visitor(void *context, int folder, const char *name);

/* Calls `visit`, which may remove the file, for each file that the daemon has made in `folder`.
 * Those are the ones whose names begin with an id of this kind: no other is the daemon's to touch.
 */
bool data_dir_visit(int folder, id_kind kind, file_visitor *visit, void *context, problem *why);

/* Removes a file that a crash left behind, and logs it. It needs no context. */
file_visitor data_dir_remove_stray;

#endif
