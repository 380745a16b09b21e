/* 4-SUM jobs. The numbers are the job's input, and its request keeps only how many they are. */
#include "jobs/inline_numbers.h"
#include "jobs/subject.h"

static const field FIELDS[] = {
    {FIELD(numbers, read_presence), .optional = true},
    {FIELD(arrays, read_presence), .optional = true},
    {0},
};

static const task *const TASKS[] = {&SUM4_DETECT_TASK, &SUM4_COUNT_TASK, &SUM4_ESTIMATE_TASK, NULL};

static json_t *summary_of(const dia_sum4 *numbers)
{
    const size_t *lengths = numbers->lengths;
    if (numbers->array_count == 1)
        return json_pack("{s:I}", "length", (json_int_t)lengths[0]);
    return json_pack("{s:[I, I, I, I]}", "lengths", (json_int_t)lengths[0], (json_int_t)lengths[1],
                     (json_int_t)lengths[2], (json_int_t)lengths[3]);
}

static bool admit(store *source, dia_run *run, job_record *job, const job_spec *spec, problem *why)
{
    (void)source;
    (void)run;
    if (spec->numbers == spec->arrays)
        return fail(why, PROBLEM_INVALID_VALUE,
                    "The pattern \"" FOUR_SUM "\" needs either \"numbers\", to take four from one "
                    "array, or \"arrays\", to take one from each of four. Give one of the two.");
    const char *name = spec->arrays ? "arrays" : "numbers";
    if (!job->input)
        return fail_field(why, name, json_object_get(job->request, name), "an array");
    inline_numbers read;
    bool fit = inline_numbers_read(job->input, spec->arrays, &read, why) &&
               (json_object_set_new(job->request, name, summary_of(&read.sum4)) == 0 ||
                fail_without_memory(why));
    inline_numbers_clear(&read);
    return fit;
}

static json_t *compute(dia_run *run, const task_input *given, const job_spec *spec, problem *why)
{
    inline_numbers read;
    task_input input = *given;
    input.numbers = &read.sum4;
    json_t *result = inline_numbers_read(input.job->input, spec->arrays, &read, why)
                         ? task_run(run, &input, spec, why)
                         : NULL;
    inline_numbers_clear(&read);
    return result;
}

const subject NUMBERS_SUBJECT = {"the pattern \"" FOUR_SUM "\"", FIELDS, TASKS, admit, compute};
