#include "sum4/pass.h"

dia_status dia_sum4_count(dia_run *run, const dia_sum4 *numbers, dia_total *count)
{
    *count = 0;
    if (numbers_check(run, numbers))
        return run_status(run);
    run_phase(run, "counting");
    arena scratch = {.run = run};
    sum_pass pass;
    if (pass_start(&pass, numbers, PASS_COUNTS_ALL, &scratch) == DIA_OK &&
        pass_finish(&pass) == DIA_OK)
        *count = pass.found.count;
    return arena_release(&scratch);
}
