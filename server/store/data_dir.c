#include "store/data_dir.h"

#include "base/log.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define AS_DIRECTORY (O_RDONLY | O_DIRECTORY | O_CLOEXEC)

/* Opens a directory, and makes it first if it is absent. A new one is synced into its parent, or
 * a power cut could take it with all that it holds. Returns -1 with errno set. */
static int enter(int parent, const char *name)
{
    if (mkdirat(parent, name, S_IRWXU) == 0 && fsync(parent) != 0)
        return -1;
    int cause = errno;
    int child = openat(parent, name, AS_DIRECTORY);
    if (child < 0 && errno == ENOENT)
        errno = cause;
    return child;
}

/* Opens the directory at `path`, and makes what is missing of it. Returns -1 with errno set. */
static int make_path(const char *path)
{
    int whole = open(path, AS_DIRECTORY);
    if (whole >= 0 || errno != ENOENT)
        return whole;

    char prefix[PATH_MAX];
    snprintf(prefix, sizeof prefix, "%s", path);
    int at = open(path[0] == '/' ? "/" : ".", AS_DIRECTORY);
    char *rest = prefix;
    for (const char *name; at >= 0 && (name = strtok_r(rest, "/", &rest));) {
        int child = enter(at, name);
        int cause = errno;
        close(at);
        errno = cause;
        at = child;
    }
    return at;
}

int data_dir_open(const char *path, problem *why)
{
    int data_dir = make_path(path);
    if (data_dir >= 0 && flock(data_dir, LOCK_EX | LOCK_NB) == 0)
        return data_dir;

    if (errno == EWOULDBLOCK)
        fail(why, PROBLEM_UNAVAILABLE,
             "Another diamondd is using the data directory %s. Stop it, or name another directory "
             "with --data-dir.",
             path);
    else
        fail(why, PROBLEM_INTERNAL,
             "Could not use the data directory %s: %s. Name another with --data-dir.", path,
             strerror(errno));
    if (data_dir >= 0)
        close(data_dir);
    return -1;
}

int data_dir_folder(int data_dir, const char *name, problem *why)
{
    int folder = enter(data_dir, name);
    if (folder < 0)
        fail_with_errno(why, "make a folder in the data directory");
    return folder;
}

int data_dir_scratch(int folder, problem *why)
{
    char name[ID_SIZE];
    if (!id_new(ID_GRAPH, name, why))
        return -1;
    int file = openat(folder, name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        fail_with_errno(why, "make a file in the data directory");
    else
        unlinkat(folder, name, 0);
    return file;
}

static bool begins_with_id(id_kind kind, const char *name)
{
    char start[ID_SIZE] = "";
    memcpy(start, name, strnlen(name, ID_SIZE - 1));
    return id_is_valid(kind, start);
}

bool data_dir_visit(int folder, id_kind kind, file_visitor *visit, void *context, problem *why)
{
    int copy = openat(folder, ".", AS_DIRECTORY);
    DIR *listing = copy >= 0 ? fdopendir(copy) : NULL;
    if (!listing) {
        fail_with_errno(why, "list a folder of the data directory");
        if (copy >= 0)
            close(copy);
        return false;
    }
    for (const struct dirent *file; (file = readdir(listing));)
        if (begins_with_id(kind, file->d_name))
            visit(context, folder, file->d_name);
    closedir(listing);
    return true;
}

void data_dir_remove_stray(void *context, int folder, const char *name)
{
    (void)context;
    if (unlinkat(folder, name, 0) == 0)
        log_line(LOG_INFO, "removed the stray file %s", name);
}
