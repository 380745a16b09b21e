#ifndef CORE_DETECT_DETECT_H
#define CORE_DETECT_DETECT_H

#include <diamond/detect.h>

/* As dia_detect, but gives up after about `most_work` steps, with neither `found` nor `certain`. */
dia_status detect_within(dia_run *run, const dia_graph *graph, const dia_detect_request *request,
                         uint64_t most_work, dia_detection *result);

#endif
