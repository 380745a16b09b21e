/* Text in the format that Prometheus reads. Every name gets the prefix "diamondd_". */
#ifndef SERVER_BASE_METRICS_H
#define SERVER_BASE_METRICS_H

#include "base/buffer.h"

/* Begins the metric `name`, whose `type` is "counter", "gauge" or "histogram". */
void metric_begin(buffer *text, const char *name, const char *type, const char *help);

/* Adds a sample. `labels` is what stands between the braces, and is never a user's text. */
__attribute__((format(printf, 4, 5))) void metric_sample(buffer *text, const char *name,
                                                         double value, const char *labels, ...);

/* Adds a whole metric of one sample: a counter if its name ends in "_total", or else a gauge. */
void metric_single(buffer *text, const char *name, double value, const char *help);

#endif
