#include "http/form.h"

#include "base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define FORM_TYPE "multipart/form-data"
#define SPACE " \t"
#define CRLF "\r\n"
#define BLOCK_BYTES 65536
#define HEADERS_SIZE 8192
#define SEND_RAW "or send the file itself as the body (with curl, --data-binary @FILE)."

typedef struct {
    int body;
    char delimiter[FORM_TEXT_SIZE + 4]; /* CRLF, two hyphens and the boundary */
    bool has_file;
    form *sent;
    problem *why;
} parser;

/* ---- Headers ---- */

/* Copies the value at `at`, quoted or not, as far as it fits. Returns what follows it. Browsers do
 * not escape a backslash, so it escapes only a quotation mark. */
static const char *copy_value(const char *at, char value[FORM_TEXT_SIZE])
{
    bool quoted = *at == '"';
    size_t length = 0;
    for (at += quoted; !strchr(quoted ? "\"" CRLF : ";" SPACE CRLF, *at); at++) {
        at += at[0] == '\\' && at[1] == '"';
        if (length < FORM_TEXT_SIZE - 1)
            value[length++] = *at;
    }
    value[length] = '\0';
    return at;
}

/* Finds `; name=value` in a header, which ends with its line. Without it, `value` is "". */
static bool find_parameter(const char *header, const char *name, char value[FORM_TEXT_SIZE])
{
    for (const char *at = header; *(at += strcspn(at, ";" CRLF)) == ';';) {
        at += 1 + strspn(at + 1, SPACE);
        size_t length = strcspn(at, "=;" CRLF);
        bool wanted = length == strlen(name) && strncasecmp(at, name, length) == 0;
        at = copy_value(at + length + (at[length] == '='), value);
        if (wanted)
            return true;
    }
    value[0] = '\0';
    return false;
}

/* `start` is a CRLF, a header's name and a colon. Returns that header's value, or NULL. */
static const char *find_header(const char *headers, const char *start)
{
    const char *line = strcasestr(headers, start);
    return line ? line + strlen(start) + strspn(line + strlen(start), SPACE) : NULL;
}

static bool begins(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* ---- The body ---- */

/* Reads up to `size` - 1 bytes and a terminator, and returns their number. */
static size_t read_at(int body, uint64_t offset, char *text, size_t size, problem *why)
{
    ssize_t got;
    do
        got = pread(body, text, size - 1, (off_t)offset);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        fail_with_errno(why, "read the form");
    size_t length = got < 0 ? 0 : (size_t)got;
    text[length] = '\0';
    return length;
}

static bool fail_cut_off(const parser *parts)
{
    return fail(parts->why, PROBLEM_BAD_REQUEST,
                "The form ends before its closing boundary, so it may be cut off, or have another "
                "boundary than Content-Type says. Send all of it, " SEND_RAW);
}

/* Moves `offset` to the next delimiter. */
static bool find_delimiter(const parser *parts, uint64_t *offset)
{
    char block[BLOCK_BYTES];
    size_t length = strlen(parts->delimiter), got;
    while ((got = read_at(parts->body, *offset, block, sizeof block, parts->why)) >= length) {
        const char *found = memmem(block, got, parts->delimiter, length);
        *offset += found ? (size_t)(found - block) : got - length + 1;
        if (found)
            return true;
    }
    return fail_cut_off(parts);
}

/* A script that sets Content-Type by hand loses the boundary, but the first line still has it. */
static bool find_boundary(int body, const char *content_type, char boundary[FORM_TEXT_SIZE])
{
    if (find_parameter(content_type, "boundary", boundary) && boundary[0])
        return true;
    char start[FORM_TEXT_SIZE];
    read_at(body, 0, start, sizeof start, &(problem){0});
    const char *end = strstr(start, CRLF);
    if (!begins(start, "--") || !end || !begins(end, CRLF "Content-"))
        return false;
    snprintf(boundary, FORM_TEXT_SIZE, "%.*s", (int)(end - start - 2), start + 2);
    return boundary[0];
}

bool form_is_sent(int body, const char *content_type)
{
    char boundary[FORM_TEXT_SIZE];
    return content_type && begins(content_type, FORM_TYPE) &&
           find_boundary(body, content_type, boundary);
}

/* ---- Parts ---- */

static bool take_file(parser *parts, const char *path, uint64_t start, uint64_t end)
{
    if (!path[0] && start == end) /* how a browser says that none was chosen */
        return true;
    if (parts->has_file)
        return fail(parts->why, PROBLEM_BAD_REQUEST,
                    "The form holds more than one file. Send each graph in a request of its own.");
    parts->has_file = true;
    form *sent = parts->sent;
    sent->file_start = start;
    sent->file_end = end;
    const char *name = strchr(path, '\0');
    while (name > path && !strchr("/\\", name[-1]))
        name--;
    snprintf(sent->filename, sizeof sent->filename, "%s", name);
    text_mend(sent->filename);
    return true;
}

static bool take_field(const parser *parts, const char *name, uint64_t start, uint64_t end)
{
    form *sent = parts->sent;
    if (sent->field_count == FORM_MAX_FIELDS)
        return fail(parts->why, PROBLEM_BAD_REQUEST,
                    "The form has more than %d fields. Send only the file and its options.",
                    FORM_MAX_FIELDS);
    form_field *field = &sent->fields[sent->field_count++];
    snprintf(field->name, sizeof field->name, "%s", name);
    text_mend(field->name);
    uint64_t length = end - start;
    if (length < FORM_TEXT_SIZE)
        read_at(parts->body, start, field->value, length + 1, parts->why);
    return (strlen(field->value) == length && text_is_utf8(field->value, length)) ||
           fail(parts->why, PROBLEM_BAD_REQUEST,
                "The form's field \"%.80s\" is not UTF-8 text of less than %d bytes. If it is the "
                "graph, send it as a file (with curl, -F file=@FILE).",
                name, FORM_TEXT_SIZE);
}

static bool take_part(parser *parts, const char *headers, uint64_t start, uint64_t end)
{
    const char *disposition = find_header(headers, CRLF "Content-Disposition:");
    const char *coding = find_header(headers, CRLF "Content-Transfer-Encoding:");
    if (!disposition)
        return fail(parts->why, PROBLEM_BAD_REQUEST,
                    "A part of the form has no Content-Disposition. Add it, " SEND_RAW);
    if (coding && !begins(coding, "binary") && !begins(coding, "8bit") && !begins(coding, "7bit"))
        return fail(parts->why, PROBLEM_BAD_REQUEST,
                    "A part of the form has a Content-Transfer-Encoding, such as base64. Send its "
                    "bytes as they are, " SEND_RAW);
    char name[FORM_TEXT_SIZE], path[FORM_TEXT_SIZE];
    bool is_file = find_parameter(disposition, "filename*", name);
    is_file |= find_parameter(disposition, "filename", path);
    find_parameter(disposition, "name", name);
    return is_file || strcmp(name, "file") == 0 ? take_file(parts, path, start, end)
                                                : take_field(parts, name, start, end);
}

/* Reads what follows the boundary that ends at `*offset`, and moves that past the next one. Returns
 * false after the last part, or on failure. */
static bool read_part(parser *parts, uint64_t *offset)
{
    char headers[HEADERS_SIZE];
    size_t got = read_at(parts->body, *offset, headers, sizeof headers, parts->why);
    if (begins(headers, "--") && strchr(SPACE CRLF, headers[2]))
        return false;
    char *blank_line = strstr(headers, CRLF CRLF);
    if (!blank_line && got < sizeof headers - 1)
        return fail_cut_off(parts);
    if (!blank_line || !begins(headers + strspn(headers, SPACE), CRLF))
        return fail(parts->why, PROBLEM_BAD_REQUEST,
                    "A boundary of the form is not followed by a line end and headers of at most "
                    "%d bytes. Choose a boundary that the file does not hold, " SEND_RAW,
                    HEADERS_SIZE);
    *blank_line = '\0';
    /* In a part without content, the blank line's end is also the start of the delimiter. */
    uint64_t start = *offset + (size_t)(blank_line - headers) + strlen(CRLF CRLF);
    uint64_t end = start - strlen(CRLF);
    if (!find_delimiter(parts, &end))
        return false;
    *offset = end + strlen(parts->delimiter);
    return take_part(parts, headers, start, end < start ? start : end);
}

bool form_read(int body, const char *content_type, form *sent, problem *why)
{
    *sent = (form){0};
    parser parts = {.body = body, .sent = sent, .why = why};
    char text[FORM_TEXT_SIZE + 4];
    find_boundary(body, content_type, text);
    snprintf(parts.delimiter, sizeof parts.delimiter, CRLF "--%.*s", FORM_TEXT_SIZE - 1, text);

    /* The first boundary needs no line end before it. */
    const char *first = parts.delimiter + strlen(CRLF);
    uint64_t offset = read_at(body, 0, text, strlen(first) + 1, why);
    if (strcmp(text, first) != 0) {
        offset = 0;
        if (!find_delimiter(&parts, &offset))
            return false;
        offset += strlen(parts.delimiter);
    }
    while (read_part(&parts, &offset))
        continue;
    if (!parts.has_file)
        fail(why, PROBLEM_BAD_REQUEST,
             "The form holds no file. Choose one (with curl, -F file=@FILE), " SEND_RAW);
    return why->kind == PROBLEM_NONE;
}
