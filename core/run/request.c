#include "run/request.h"

#include <stdio.h>
#include <string.h>

const char *request_list(char *text, size_t size, const char *const *names)
{
    text[0] = '\0';
    for (size_t i = 0; names[i]; i++) {
        const char *joint = names[i + 1] ? ", " : " or ";
        size_t used = strlen(text);
        snprintf(text + used, size - used, "%s%s", i ? joint : "", names[i]);
    }
    return text;
}

size_t request_choice(dia_run *run, const char *field, const char *given,
                      const char *const *choices)
{
    for (size_t i = 0; choices[i]; i++) {
        if (!given || strcmp(given, choices[i]) == 0)
            return i;
    }
    char list[256];
    run_fail(run, DIA_INVALID, "This task has no %s \"%.60s\". Use %s.", field, given,
             request_list(list, sizeof list, choices));
    return 0;
}

dia_status request_fraction(dia_run *run, const char *field, double value)
{
    if (!(value >= 0 && value < 1))
        run_fail(run, DIA_INVALID, "The %s %g is out of range. Use a number above 0 and below 1.",
                 field, value);
    return run_status(run);
}
