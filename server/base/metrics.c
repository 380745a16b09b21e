#include "base/metrics.h"

#include <stdarg.h>
#include <stdio.h>

#define PREFIX "diamondd_"
#define LINE_SIZE 512

void metric_begin(buffer *text, const char *name, const char *type, const char *help)
{
    char lines[LINE_SIZE];
    snprintf(lines, sizeof lines, "# HELP " PREFIX "%s %s\n# TYPE " PREFIX "%s %s\n", name, help,
             name, type);
    buffer_print(text, lines);
}

void metric_sample(buffer *text, const char *name, double value, const char *labels, ...)
{
    char inside[LINE_SIZE / 2];
    va_list values;
    va_start(values, labels);
    vsnprintf(inside, sizeof inside, labels, values);
    va_end(values);
    char line[LINE_SIZE];
    snprintf(line, sizeof line, PREFIX "%s{%s} %.15g\n", name, inside, value);
    buffer_print(text, line);
}

void metric_single(buffer *text, const char *name, double value, const char *help)
{
    const char *last_word = strrchr(name, '_');
    metric_begin(text, name, last_word && strcmp(last_word, "_total") == 0 ? "counter" : "gauge",
                 help);
    char line[LINE_SIZE];
    snprintf(line, sizeof line, PREFIX "%s %.15g\n", name, value);
    buffer_print(text, line);
}
