#include "store/sqlite/file_shelf.h"

#include "base/log.h"
#include "store/data_dir.h"
#include "store/file_source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DRAFT_SUFFIX ".part"

typedef struct {
    shelf operations;
    int folder;
    const char *label;
    id_kind kind;
} file_shelf;

typedef struct {
    char name[ID_SIZE + sizeof DRAFT_SUFFIX];
} draft;

static int folder_of(shelf *self)
{
    return ((file_shelf *)self)->folder;
}

/* One process runs a job's attempts, one after the other, so the name needs no attempt. */
static draft draft_of(const char *id)
{
    draft file;
    snprintf(file.name, sizeof file.name, "%.*s" DRAFT_SUFFIX, ID_SIZE - 1, id);
    return file;
}

/* ---- Drafts ---- */

/* A file that is not there needs no other name. */
static bool rename_file(int folder, const char *from, const char *to, problem *why)
{
    bool done = renameat(folder, from, folder, to) == 0 ? fsync(folder) == 0 : errno == ENOENT;
    return done || fail_with_errno(why, "rename a file in the data directory");
}

static void settle(shelf *self, shelf_name name, bool keep)
{
    problem why = {0};
    if (!keep) {
        /* One that was added just now may get its name while it is deleted. */
        unlinkat(folder_of(self), draft_of(name.id).name, 0);
        unlinkat(folder_of(self), name.id, 0);
    } else if (!rename_file(folder_of(self), draft_of(name.id).name, name.id, &why)) {
        log_line(LOG_WARNING, "the file of %s stays a draft until the next start: %s", name.id,
                 why.detail);
    }
}

/* Drafts are cleared away only at start, by the record. */
static bool adopt(shelf *self, sql_session *session, shelf_name name)
{
    (void)self;
    (void)session;
    (void)name;
    return true;
}

static void unsettle(shelf *self, sql_session *session, shelf_name name, problem *why)
{
    (void)session;
    rename_file(folder_of(self), name.id, draft_of(name.id).name, why);
}

static bool write_draft(shelf *self, dia_run *run, shelf_name name, draft_filler *fill,
                        void *context, uint64_t *size, problem *why)
{
    (void)run;
    int file = openat(folder_of(self), draft_of(name.id).name,
                      O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return fail_with_errno(why, "make a file in the data directory");
    struct stat about = {0};
    bool written = fill(context, file, why) &&
                   ((fsync(file) == 0 && fsync(folder_of(self)) == 0 && fstat(file, &about) == 0) ||
                    fail_with_errno(why, "sync a file in the data directory"));
    close(file);
    *size = (uint64_t)about.st_size;
    if (!written)
        settle(self, name, false);
    return written;
}

/* ---- Reading ---- */

/* The draft is tried first: in the other order, one that is settled just now would be missed. */
static int open_file(shelf *self, dia_run *run, shelf_name name, problem *why)
{
    (void)run;
    if (folder_of(self) < 0)
        return -1;
    int file = openat(folder_of(self), draft_of(name.id).name, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        file = openat(folder_of(self), name.id, O_RDONLY | O_CLOEXEC);
    if (file < 0 && errno != ENOENT)
        fail_with_errno(why, "open a file in the data directory");
    return file;
}

static byte_source *open_bytes(shelf *self, shelf_name name, problem *why)
{
    int file = open_file(self, NULL, name, why);
    return file < 0 ? NULL : file_source_open(file, why);
}

/* ---- Starting ---- */

static void close_shelf(shelf *self)
{
    if (folder_of(self) >= 0)
        close(folder_of(self));
    free(self);
}

shelf *file_shelf_open(int data_dir, const char *label, id_kind kind, problem *why)
{
    file_shelf *self = malloc(sizeof *self);
    if (!self) {
        fail_without_memory(why);
        return NULL;
    }
    *self = (file_shelf){{write_draft, adopt, unsettle, settle, open_file, open_bytes, close_shelf},
                         openat(data_dir, label, O_RDONLY | O_DIRECTORY | O_CLOEXEC),
                         label,
                         kind};
    if (self->folder >= 0 || errno == ENOENT)
        return &self->operations;
    fail_with_errno(why, "open a folder of the data directory");
    free(self);
    return NULL;
}

bool file_shelf_make(shelf *files, int data_dir, problem *why)
{
    file_shelf *self = (file_shelf *)files;
    if (self->folder < 0)
        self->folder = data_dir_folder(data_dir, self->label, why);
    return self->folder >= 0;
}

static void note_file(void *any, int folder, const char *name)
{
    (void)folder;
    (void)name;
    *(bool *)any = true;
}

bool file_shelf_has_files(shelf *files, bool *any, problem *why)
{
    *any = false;
    return data_dir_visit(folder_of(files), ((file_shelf *)files)->kind, note_file, any, why);
}

typedef struct {
    file_shelf *files;
    sql_database *database;
    const char *known;
} recovery;

/* No crash leaves a settled file without a record. An older database that was put back does, and
 * the file may then be the only copy of what it holds. */
static void recover_file(void *context, int folder, const char *name)
{
    const recovery *self = context;
    char id[ID_SIZE];
    snprintf(id, sizeof id, "%.*s", ID_SIZE - 1, name);
    problem why = {0};
    sql_session *session = sql_read(self->database, &why);
    bool known = sql_number(session, self->known, WITH(TEXT(id)));
    if (!sql_end(session))
        return;
    bool is_draft = strcmp(name, draft_of(id).name) == 0;
    if (is_draft && known)
        settle(&self->files->operations, (shelf_name){.id = id}, true);
    else if (is_draft)
        data_dir_remove_stray(NULL, folder, name);
    else if (!known)
        log_line(LOG_WARNING,
                 "the database does not know the file %s/%s, which is left alone: restore a newer "
                 "database to serve it, or remove it",
                 self->files->label, name);
}

bool file_shelf_recover(shelf *files, sql_database *database, const char *known, problem *why)
{
    recovery self = {(file_shelf *)files, database, known};
    return data_dir_visit(self.files->folder, self.files->kind, recover_file, &self, why);
}
