#include "count/census.h"
#include "graph/pattern.h"

#include <string.h>

const char *dia_total_text(dia_total total, char text[DIA_TOTAL_TEXT_SIZE])
{
    char *digit = text + DIA_TOTAL_TEXT_SIZE - 1;
    *digit = '\0';
    do {
        *--digit = (char)('0' + (int)(total % 10));
        total /= 10;
    } while (total);
    return memmove(text, digit, strlen(digit) + 1);
}

dia_status dia_count_check(dia_run *run, dia_pattern pattern)
{
    return pattern_check(run, pattern);
}

dia_status dia_count(dia_run *run, const dia_graph *graph, dia_pattern pattern, dia_total *count)
{
    arena scratch = {.run = run};
    count_plan plan;
    if (dia_count_check(run, pattern) == DIA_OK && plan_build(&plan, graph, &scratch) == DIA_OK)
        census_one(&plan, pattern, count);
    return arena_release(&scratch);
}

dia_status dia_census(dia_run *run, const dia_graph *graph, dia_total counts[DIA_PATTERNS])
{
    arena scratch = {.run = run};
    count_plan plan;
    if (plan_build(&plan, graph, &scratch) == DIA_OK)
        census_all(&plan, counts);
    return arena_release(&scratch);
}
