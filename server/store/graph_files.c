#include "store/graph_files.h"

#include "base/id.h"
#include "base/log.h"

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
    snprintf(file.name, sizeof file.name, "%s" DRAFT_SUFFIX, id);
    return file;
}

static bool write_file(int folder, dia_run *run, const char *name, const dia_graph *graph,
                       problem *why)
{
    int file = openat(folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return fail_with_errno(why, "make the graph's file");
    bool written = succeeded(dia_graph_save(run, graph, file), run, why) &&
                   (fsync(file) == 0 || fail_with_errno(why, "sync the graph's file"));
    close(file);
    return written;
}

bool graph_file_draft(int folder, dia_run *run, const char *id, const dia_graph *graph,
                      problem *why)
{
    if (write_file(folder, run, draft_of(id).name, graph, why) &&
        (fsync(folder) == 0 || fail_with_errno(why, "sync the folder of graphs")))
        return true;
    graph_file_remove(folder, id);
    return false;
}

/* A file that is not there needs no other name. */
static bool rename_file(int folder, const char *from, const char *to, problem *why)
{
    bool done = renameat(folder, from, folder, to) == 0 ? fsync(folder) == 0 : errno == ENOENT;
    return done || fail_with_errno(why, "rename the graph's file");
}

void graph_file_settle(int folder, const char *id)
{
    problem why = {0};
    if (!rename_file(folder, draft_of(id).name, id, &why))
        log_line(LOG_WARNING, "graph %s stays a draft until the next start: %s", id, why.detail);
}

bool graph_file_unsettle(int folder, const char *id, problem *why)
{
    return rename_file(folder, id, draft_of(id).name, why);
}

bool graph_file_is_draft(const char *name, const char *id)
{
    return strcmp(name, draft_of(id).name) == 0;
}

/* The draft is tried first: in the other order, one that is settled just now would be missed. */
static int open_file(int folder, const char *id)
{
    int file = openat(folder, draft_of(id).name, O_RDONLY | O_CLOEXEC);
    return file >= 0 ? file : openat(folder, id, O_RDONLY | O_CLOEXEC);
}

dia_graph *graph_file_load(int folder, dia_run *run, const char *id, problem *why)
{
    int file = open_file(folder, id);
    if (file < 0) {
        if (errno == ENOENT)
            fail(why, PROBLEM_DAMAGED_GRAPH,
                 "The file of graph %s is missing. Delete the graph and upload it again.", id);
        else
            fail_with_errno(why, "open the graph's file");
        return NULL;
    }
    dia_graph *graph = NULL;
    dia_status status = dia_graph_load(run, file, &graph);
    close(file);
    if (status == DIA_DAMAGED)
        fail(why, PROBLEM_DAMAGED_GRAPH, "Graph %s cannot be loaded. %s", id, dia_run_error(run));
    return succeeded(status, run, why) ? graph : NULL;
}

void graph_file_remove(int folder, const char *id)
{
    unlinkat(folder, draft_of(id).name, 0);
    unlinkat(folder, id, 0);
}
