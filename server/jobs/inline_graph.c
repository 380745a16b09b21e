#include "jobs/inline_graph.h"

#include <diamond/read.h>

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

dia_graph *inline_graph_read(dia_run *run, const char *text, problem *why)
{
    static const dia_read_option AS_JSON = {"format", "json"};
    static const dia_read_request REQUEST = {.options = &AS_JSON, .option_count = 1};

    dia_graph *graph = NULL;
    size_t length = strlen(text);
    int file = memfd_create("inline graph", MFD_CLOEXEC);
    if (file < 0 || pwrite(file, text, length, 0) != (ssize_t)length)
        fail_with_errno(why, "copy the inline graph");
    else if (!succeeded(dia_read(run, file, &REQUEST, &graph, NULL), run, why))
        graph = NULL;
    if (file >= 0)
        close(file);
    return graph;
}
