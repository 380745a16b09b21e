/* Fuzzes the reader of multipart forms. The first line is the Content-Type, and the rest the body.
 */
#include "http/form.h"

#include "base/text.h"
#include "fuzz.h"

#include <string.h>

static bool is_utf8(const char *text)
{
    return text_is_utf8(text, strlen(text));
}

static void check_form(int body, size_t size, const char *content_type)
{
    form sent;
    problem why = {0};
    if (!form_read(body, content_type, &sent, &why)) {
        REQUIRE(why.kind == PROBLEM_BAD_REQUEST && why.detail[0] && is_utf8(why.detail));
        return;
    }
    REQUIRE(why.kind == PROBLEM_NONE && sent.field_count <= FORM_MAX_FIELDS);
    REQUIRE(0 < sent.file_start && sent.file_start <= sent.file_end && sent.file_end < size);
    REQUIRE(is_utf8(sent.filename) && !strchr(sent.filename, '/'));
    for (size_t i = 0; i < sent.field_count; i++)
        REQUIRE(is_utf8(sent.fields[i].name) && is_utf8(sent.fields[i].value));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *line_end = memchr(data, '\n', size);
    if (!line_end)
        return 0;
    size_t length = (size_t)(line_end - data);
    char *content_type = strndup((const char *)data, length);
    REQUIRE(content_type);
    int body = file_holding(line_end + 1, size - length - 1);
    if (form_is_sent(body, content_type))
        check_form(body, size - length - 1, content_type);
    close(body);
    free(content_type);
    return 0;
}
