#include "store/drafts.h"

#include "base/id.h"
#include "base/log.h"
#include "store/data_dir.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAFT_SUFFIX ".part"

typedef struct {
    char name[ID_SIZE + sizeof DRAFT_SUFFIX];
} draft;

static draft draft_of(const char *id)
{
    draft file;
    snprintf(file.name, sizeof file.name, "%.*s" DRAFT_SUFFIX, ID_SIZE - 1, id);
    return file;
}

bool draft_write(int folder, const char *id, draft_filler *fill, void *context, problem *why)
{
    int file = openat(folder, draft_of(id).name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                      S_IRUSR | S_IWUSR);
    if (file < 0)
        return fail_with_errno(why, "make a file in the data directory");
    bool written =
        fill(context, file, why) && ((fsync(file) == 0 && fsync(folder) == 0) ||
                                     fail_with_errno(why, "sync a file in the data directory"));
    close(file);
    if (!written)
        draft_remove(folder, id);
    return written;
}

/* A file that is not there needs no other name. */
static bool rename_file(int folder, const char *from, const char *to, problem *why)
{
    bool done = renameat(folder, from, folder, to) == 0 ? fsync(folder) == 0 : errno == ENOENT;
    return done || fail_with_errno(why, "rename a file in the data directory");
}

void draft_settle(int folder, const char *id)
{
    problem why = {0};
    if (!rename_file(folder, draft_of(id).name, id, &why))
        log_line(LOG_WARNING, "the file of %s stays a draft until the next start: %s", id,
                 why.detail);
}

bool draft_unsettle(int folder, const char *id, problem *why)
{
    return rename_file(folder, id, draft_of(id).name, why);
}

/* The draft is tried first: in the other order, one that is settled just now would be missed. */
int draft_open(int folder, const char *id)
{
    int file = openat(folder, draft_of(id).name, O_RDONLY | O_CLOEXEC);
    return file >= 0 ? file : openat(folder, id, O_RDONLY | O_CLOEXEC);
}

void draft_remove(int folder, const char *id)
{
    unlinkat(folder, draft_of(id).name, 0);
    unlinkat(folder, id, 0);
}

/* No crash leaves a settled file without a record. An older database that was put back does, and
 * the file may then be the only copy of what it holds. */
void draft_recover(int folder, const char *label, const char *name, bool known)
{
    char id[ID_SIZE];
    snprintf(id, sizeof id, "%.*s", ID_SIZE - 1, name);
    bool is_draft = strcmp(name, draft_of(id).name) == 0;
    if (is_draft && known)
        draft_settle(folder, id);
    else if (is_draft)
        data_dir_remove_stray(NULL, folder, name);
    else if (!known)
        log_line(LOG_WARNING,
                 "the database does not know the file %s/%s, which is left alone: restore a newer "
                 "database to serve it, or remove it",
                 label, name);
}
