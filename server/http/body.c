#include "http/body.h"

#include "base/id.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Large enough that the trips to the pool cost nothing, and small enough for the CPU's cache. */
#define SPOOL_BYTES (448 * 1024)
#define FIRST_CAPACITY 1024

/* ---- Headers ---- */

typedef struct {
    unsigned declarations; /* of how the body ends */
    const char *length, *encoding;
} framing;

static enum MHD_Result on_header(void *context, enum MHD_ValueKind kind, const char *name,
                                 const char *value)
{
    (void)kind;
    framing *found = context;
    if (strcasecmp(name, MHD_HTTP_HEADER_CONTENT_LENGTH) == 0) {
        found->length = value;
        found->declarations++;
    } else if (strcasecmp(name, MHD_HTTP_HEADER_TRANSFER_ENCODING) == 0) {
        found->encoding = value;
        found->declarations++;
    }
    return MHD_YES;
}

static framing framing_of(struct MHD_Connection *connection)
{
    framing found = {0};
    MHD_get_connection_values(connection, MHD_HEADER_KIND, on_header, &found);
    return found;
}

bool body_is_coming(struct MHD_Connection *connection)
{
    framing found = framing_of(connection);
    return found.declarations > 1 || found.encoding ||
           (found.length && strcmp(found.length, "0") != 0);
}

static bool fail_too_large(const http_body *body, problem *why)
{
    if (body->kind == BODY_FILE)
        return fail(why, PROBLEM_TOO_LARGE,
                    "The upload is past the limit of %" PRIu64 " bytes. Send a smaller graph, or "
                    "raise --max-upload.",
                    body->limit);
    return fail(why, PROBLEM_TOO_LARGE,
                "The request is past the limit of %" PRIu64 " bytes. Upload a large graph with "
                "POST /v1/graphs and name it by its id, or send fewer numbers.",
                body->limit);
}

bool body_begin(http_body *body, struct MHD_Connection *connection, http_body_kind kind,
                uint64_t max_upload, int folder, problem *why)
{
    body->kind = kind;
    body->limit = kind == BODY_FILE ? max_upload : HTTP_MAX_TEXT_BYTES;
    body->folder = folder;

    /* A proxy might choose another of two framings, and take part of a body for a request. */
    framing found = framing_of(connection);
    if (found.declarations > 1 || (found.encoding && strcasecmp(found.encoding, "chunked") != 0))
        return fail(why, PROBLEM_BAD_REQUEST,
                    "The end of the body is unclear. Send either one Content-Length or "
                    "Transfer-Encoding: chunked.");
    uint64_t length;
    return !found.length || text_number(found.length, 0, body->limit, &length) ||
           fail_too_large(body, why);
}

/* ---- The buffer ---- */

/* Makes room for `more` bytes and a terminator. */
static bool reserve(http_body *body, size_t more, problem *why)
{
    size_t capacity = body->capacity ? body->capacity : FIRST_CAPACITY;
    while (capacity <= body->length + more)
        capacity *= 2;
    if (capacity == body->capacity)
        return true;
    char *larger = realloc(body->buffer, capacity);
    if (!larger)
        return fail_without_memory(why);
    body->buffer = larger;
    body->capacity = capacity;
    return true;
}

bool body_is_full(const http_body *body)
{
    return body->length >= SPOOL_BYTES;
}

bool body_append(http_body *body, const char *piece, size_t size, problem *why)
{
    if (size > body->limit - body->received)
        return fail_too_large(body, why);
    body->received += size;
    if (body->kind == BODY_NONE)
        return true;
    if (!reserve(body, size, why))
        return false;
    memcpy(body->buffer + body->length, piece, size);
    body->length += size;
    return true;
}

/* ---- The file ---- */

/* Not O_TMPFILE, which network and container file systems may lack. */
static bool open_file(http_body *body, problem *why)
{
    char name[ID_SIZE];
    if (!id_new(ID_GRAPH, name, why))
        return false;
    body->file =
        openat(body->folder, name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (body->file < 0)
        return fail_with_errno(why, "make a file for the upload");
    unlinkat(body->folder, name, 0);
    return true;
}

bool body_spool(http_body *body, problem *why)
{
    if (body->file < 0 && !open_file(body, why))
        return false;
    for (size_t done = 0; done < body->length;) {
        ssize_t written = write(body->file, body->buffer + done, body->length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            return fail_with_errno(why, "write the upload");
    }
    body->length = 0;
    return true;
}

/* A long text waits on disk, so that only the handlers' few threads ever hold one in memory. */
static bool read_back(http_body *body, problem *why)
{
    if (!body_spool(body, why) || !reserve(body, body->received, why))
        return false;
    while (body->length < body->received) {
        ssize_t got = pread(body->file, body->buffer + body->length, body->received - body->length,
                            (off_t)body->length);
        if (got > 0)
            body->length += (size_t)got;
        else if (got == 0 || errno != EINTR)
            return fail_with_errno(why, "read the request back");
    }
    return true;
}

bool body_deliver(http_body *body, http_request *request, problem *why)
{
    if (body->kind == BODY_FILE) {
        if (!body_spool(body, why))
            return false;
        request->file = body->file;
    } else if (body->kind == BODY_TEXT) {
        if (body->file >= 0 ? !read_back(body, why) : !reserve(body, 0, why))
            return false;
        body->buffer[body->length] = '\0';
        request->text = body->buffer;
        request->length = body->length;
    }
    return true;
}

void body_clear(http_body *body)
{
    free(body->buffer);
    if (body->file >= 0)
        close(body->file);
    *body = (http_body){.kind = BODY_NONE, .file = -1};
}
