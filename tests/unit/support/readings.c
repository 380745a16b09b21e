#include "support/readings.h"

#include <stdio.h>
#include <string.h>

#define OPTION_SIZE 64

static read_result read_with(content file, const char *option, dia_budget *budget)
{
    char name[OPTION_SIZE] = "", *value = name;
    snprintf(name, sizeof name, "%s", option ? option : "");
    strsep(&value, "=");
    dia_read_request request = {&(dia_read_option){name, value}, .option_count = option != NULL};
    return read_content(file.data, file.size, &(dia_run_options){.budget = budget}, &request);
}

static content saved_with(const char *start, const char *text, const char *line_end)
{
    content file = {0};
    content_print(&file, "%s", start);
    for (; *text; text++)
        content_add(&file, *text == '\n' ? line_end : text, *text == '\n' ? strlen(line_end) : 1);
    return file;
}

static bool has_note(const dia_read_report *report, const char *words)
{
    for (size_t i = 0; i < report->note_count; i++) {
        if (strstr(report->notes[i], words))
            return true;
    }
    return false;
}

static void check_reading(const char *format, const good_file *good, content file)
{
    read_result result = read_with(file, good->option, NULL);
    free(file.data);
    if (result.status != DIA_OK || strcmp(result.report.format, format) != 0)
        fail_msg("Not read as %s: %s\n%s", format, good->text, result.error);
    if (good->note && !has_note(&result.report, good->note))
        fail_msg("No note has \"%s\": %s", good->note, good->text);
    assert_read_as(result, good->graph);
}

/* Closes in on the least budget that is enough, near which the last allocations fail. */
static void sweep_budgets(const good_file *good)
{
    content file = saved_with("", good->text, "\n");
    for (size_t short_of = 0, enough = (size_t)1 << 24; enough - short_of > 1;) {
        size_t limit = (short_of + enough) / 2;
        dia_budget *budget = must_have(dia_budget_new(limit, NULL, NULL));
        read_result result = read_with(file, good->option, budget);
        if (result.status == DIA_NO_MEMORY) {
            short_of = limit;
        } else {
            assert_read_as(result, good->graph);
            enough = limit;
        }
        assert_int_equal(dia_budget_used(budget), 0);
        dia_budget_free(budget);
    }
    free(file.data);
}

void assert_files_read(const char *format, const good_file *files, size_t count)
{
    for (const good_file *good = files; good < files + count; good++) {
        content packed = {0};
        content_gzip(&packed, good->text, strlen(good->text));
        check_reading(format, good, saved_with("", good->text, "\n"));
        check_reading(format, good, saved_with("\uFEFF", good->text, "\r\n"));
        check_reading(format, good, saved_with("", good->text, "\r"));
        check_reading(format, good, packed);
        sweep_budgets(good);
    }
}

void assert_files_refused(const bad_file *files, size_t count)
{
    for (const bad_file *bad = files; bad < files + count; bad++) {
        content file = saved_with("", bad->text, "\n");
        read_result result = read_with(file, bad->option, NULL);
        free(file.data);
        assert_read_refused(result, bad->status, bad->line, bad->words);
    }
}

void assert_cuts_refused(const char *text, const char *option)
{
    content file = saved_with("", text, "\n");
    for (file.size = strcspn(text, "\n"); text[file.size + strspn(text + file.size, " \n")];
         file.size++) {
        if (read_with(file, option, NULL).status != DIA_BAD_INPUT)
            fail_msg("Not refused: %.*s", (int)file.size, text);
    }
    free(file.data);
}
