#include "support/nested.h"

#include "read/source.h"

#include <stdlib.h>
#include <string.h>

static read_result read_and_free(content file)
{
    read_result result = read_content(file.data, file.size, NULL, NULL);
    free(file.data);
    return result;
}

read_result read_padded(const char *before, char byte, size_t count, const char *after)
{
    content file = {0};
    content_print(&file, "%s", before);
    content_repeat(&file, byte, count);
    content_print(&file, "%s", after);
    return read_and_free(file);
}

read_result read_nested(const char *before, const char *open, const char *close, size_t depth,
                        const char *after)
{
    content file = {0};
    content_print(&file, "%s", before);
    for (size_t i = 0; i < 2 * depth; i++)
        content_print(&file, "%s", i < depth ? open : close);
    content_print(&file, "%s", after);
    return read_and_free(file);
}

void assert_read_across_blocks(const char *before, const char *after, const char *graph)
{
    for (size_t within = 0; within <= strlen(after); within++)
        assert_read_as(read_padded(before, ' ', SOURCE_BLOCK - strlen(before) - within, after),
                       graph);
}
