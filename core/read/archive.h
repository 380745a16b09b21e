/* Files that hold no text, but may hold a graph: archives, workbooks and the like. */
#ifndef CORE_READ_ARCHIVE_H
#define CORE_READ_ARCHIVE_H

#include "graph/name_list.h"
#include "run/run.h"

/* Fails the run, and says what the file is, if it begins with `head` as such a file does. */
dia_status archive_refuse(dia_run *run, span head);

#endif
