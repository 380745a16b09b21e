#include "store/graph_files.h"

#include "base/id.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define UNFINISHED ".part"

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

bool graph_file_save(int folder, dia_run *run, const char *id, const dia_graph *graph, problem *why)
{
    char draft[ID_SIZE + sizeof UNFINISHED];
    snprintf(draft, sizeof draft, "%s" UNFINISHED, id);
    if (write_file(folder, run, draft, graph, why)) {
        if (renameat(folder, draft, folder, id) == 0 && fsync(folder) == 0)
            return true;
        fail_with_errno(why, "name the graph's file");
    }
    graph_file_remove(folder, draft);
    graph_file_remove(folder, id);
    return false;
}

dia_graph *graph_file_load(int folder, dia_run *run, const char *id, problem *why)
{
    int file = openat(folder, id, O_RDONLY | O_CLOEXEC);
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
    unlinkat(folder, id, 0);
}
