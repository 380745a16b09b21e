#include "store/sqlite/reserve.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define FILE_NAME "diamondd.db-reserve"
/* About as much as SQLite's log holds, which must fit into the database before it is freed. */
#define MAX_BYTES ((uint64_t)4 << 20)
#define MAX_SHARE 8 /* an eighth of a small disk */
#define STEP_BYTES ((uint64_t)64 << 10)

struct reserve {
    pthread_mutex_t lock; /* held from lending to taking back */
    sql_database *database;
    int file;
    uint64_t wanted, held;
    bool lent;
};

static void fill(reserve *self)
{
    while (self->held < self->wanted &&
           fallocate(self->file, 0, (off_t)self->held, (off_t)STEP_BYTES) == 0)
        self->held += STEP_BYTES;
}

reserve *reserve_open(int data_dir, sql_database *database)
{
    int file =
        openat(data_dir, FILE_NAME, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return NULL;
    unlinkat(data_dir, FILE_NAME, 0);
    struct statvfs disk;
    reserve *self = fstatvfs(file, &disk) == 0 ? malloc(sizeof *self) : NULL;
    if (!self) {
        close(file);
        return NULL;
    }
    uint64_t share = disk.f_blocks * disk.f_frsize / MAX_SHARE;
    *self = (reserve){PTHREAD_MUTEX_INITIALIZER, database, file,
                      .wanted = share < MAX_BYTES ? share : MAX_BYTES};
    fill(self);
    return self;
}

void reserve_close(reserve *self)
{
    if (self)
        close(self->file);
    free(self);
}

void reserve_lend(reserve *self)
{
    if (!self)
        return;
    pthread_mutex_lock(&self->lock);
    struct statvfs disk;
    self->lent = fstatvfs(self->file, &disk) == 0 && disk.f_bavail * disk.f_frsize < self->wanted &&
                 ftruncate(self->file, 0) == 0;
    if (self->lent)
        self->held = 0;
}

/* The deletion has made the log longer, and emptying it gives that room back. */
static void empty_the_log(sql_database *database)
{
    problem ignored = {0};
    sql_session *session = sql_read(database, &ignored);
    sql_script(session, "PRAGMA wal_checkpoint(TRUNCATE)");
    sql_end(session);
}

void reserve_take_back(reserve *self)
{
    if (!self)
        return;
    if (self->lent)
        empty_the_log(self->database);
    fill(self);
    pthread_mutex_unlock(&self->lock);
}
