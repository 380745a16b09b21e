/* A shelf of files in one folder, each named by the id of its record. A draft has another name. So
 * drafts are all that a crash can leave behind, and no other file is ever removed unasked. */
#ifndef SERVER_STORE_SQLITE_FILE_SHELF_H
#define SERVER_STORE_SQLITE_FILE_SHELF_H

#include "base/id.h"
#include "store/shelf.h"

/* Opens the folder `label`, which must last, in the data directory. Its ids are of this kind. A
 * folder that is absent reads as empty. */
shelf *file_shelf_open(int data_dir, const char *label, id_kind kind, problem *why);

/* Makes the folder if it is absent, as all but reading needs. */
bool file_shelf_make(shelf *files, int data_dir, problem *why);

/* Fails if it cannot tell, and else stores whether the shelf has any file. */
bool file_shelf_has_files(shelf *files, bool *any, problem *why);

/* At start: settles each draft that has a record, and removes the others. `known` is a statement
 * that gives 1 if the id $1 has one. */
bool file_shelf_recover(shelf *files, sql_database *database, const char *known, problem *why);

#endif
