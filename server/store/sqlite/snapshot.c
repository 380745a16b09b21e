#include "store/sqlite/snapshot.h"

#include "base/array.h"
#include "store/data_dir.h"
#include "store/sqlite/open.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#define LOG_FILE DATABASE_FILE "-wal"
#define PIECE_BYTES ((size_t)1 << 30)

static bool has_database(const char *path, problem *why)
{
    char file[PATH_MAX + sizeof "/" DATABASE_FILE];
    snprintf(file, sizeof file, "%s/" DATABASE_FILE, path);
    struct stat about;
    errno = ENOENT;
    return (stat(file, &about) == 0 && about.st_size > 0) ||
           fail(why, PROBLEM_INVALID_VALUE,
                "There is nothing to copy at %s: %s. Name the daemon's directory with --data-dir.",
                file, strerror(errno));
}

static bool fail_copying(const sqlite_snapshot *self, problem *why)
{
    return fail(why, PROBLEM_INTERNAL,
                "Could not copy " DATABASE_FILE " to %s: %s. Set TMPDIR to a folder with room.",
                self->temporary_path, strerror(errno));
}

static bool make_temporary(sqlite_snapshot *self, problem *why)
{
    const char *parent = getenv("TMPDIR");
    snprintf(self->temporary_path, sizeof self->temporary_path, "%s/diamondd-XXXXXX",
             parent && parent[0] ? parent : "/tmp");
    if (mkdtemp(self->temporary_path))
        self->temporary = open(self->temporary_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return self->temporary >= 0 || fail_copying(self, why);
}

/* A file that is not there needs no copy. */
static bool copy_file(const sqlite_snapshot *self, const char *name, problem *why)
{
    int from = openat(self->data_dir, name, O_RDONLY | O_CLOEXEC);
    if (from < 0)
        return errno == ENOENT || fail_with_errno(why, "read " DATABASE_FILE);
    int to = openat(self->temporary, name, O_WRONLY | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    ssize_t sent = to < 0 ? -1 : 1;
    while (sent > 0)
        sent = sendfile(to, from, NULL, PIECE_BYTES);
    bool copied = sent == 0 || fail_copying(self, why);
    close(from);
    if (to >= 0)
        close(to);
    return copied;
}

bool sqlite_snapshot_open(sqlite_snapshot *self, const char *path, problem *why)
{
    *self = (sqlite_snapshot){.data_dir = -1, .temporary = -1};
    if (!has_database(path, why))
        return false;
    self->data_dir = data_dir_open(path, why);
    if (self->data_dir < 0 || !make_temporary(self, why) || !copy_file(self, DATABASE_FILE, why) ||
        !copy_file(self, LOG_FILE, why))
        return false;
    self->store = sqlite_store_open_apart(self->data_dir, self->temporary_path, why);
    return self->store != NULL;
}

void sqlite_snapshot_close(sqlite_snapshot *self)
{
    static const char *const FILES[] = {DATABASE_FILE, LOG_FILE, DATABASE_FILE "-shm"};
    store_close(self->store);
    if (self->temporary >= 0) {
        for (size_t i = 0; i < LENGTH(FILES); i++)
            unlinkat(self->temporary, FILES[i], 0);
        close(self->temporary);
        rmdir(self->temporary_path);
    }
    if (self->data_dir >= 0)
        close(self->data_dir);
}
