/* Files in one folder, each named by the id of its record. Any thread but the loop may call these.
 *
 * While its record is being added or deleted, a file is a draft, under another name. So drafts are
 * all that a crash can leave behind, and no other file is ever removed unasked. */
#ifndef SERVER_STORE_DRAFTS_H
#define SERVER_STORE_DRAFTS_H

#include "base/problem.h"

typedef bool draft_filler(void *context, int file, problem *why);

/* Makes a draft, has `fill` write it, and syncs it. A failure leaves nothing. */
bool draft_write(int folder, const char *id, draft_filler *fill, void *context, problem *why);

/* Gives a draft its record's name. If that fails, it stays a draft, and can still be opened. */
void draft_settle(int folder, const char *id);

/* Makes a file a draft again, if it is there. */
bool draft_unsettle(int folder, const char *id, problem *why);

/* Opens a file under either name for reading, or returns -1 with errno set. */
int draft_open(int folder, const char *id);

/* Removes a file under either name, if it is there. */
void draft_remove(int folder, const char *id);

/* At start: settles the file `name` if it is a draft whose record is `known`, and removes any other
 * draft. `label` names the folder for the log. */
void draft_recover(int folder, const char *label, const char *name, bool known);

#endif
