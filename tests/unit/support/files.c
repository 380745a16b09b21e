#include "support/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

/* Returns the place for `size` more bytes. */
static char *extend(content *file, size_t size)
{
    if (file->size + size >= file->room) {
        file->room = 2 * (file->size + size) + 1;
        file->data = realloc(file->data, file->room);
    }
    if (!file->data)
        abort();
    file->size += size;
    file->data[file->size] = '\0';
    return file->data + file->size - size;
}

void content_add(content *file, const void *bytes, size_t size)
{
    memcpy(extend(file, size), bytes, size);
}

void content_print(content *file, const char *format, ...)
{
    char text[256];
    va_list values;
    va_start(values, format);
    int length = vsnprintf(text, sizeof text, format, values);
    va_end(values);
    assert_in_range(length, 0, sizeof text - 1);
    content_add(file, text, (size_t)length);
}

void content_repeat(content *file, char byte, size_t count)
{
    memset(extend(file, count), byte, count);
}

void content_gzip(content *file, const void *bytes, size_t size)
{
    z_stream stream = {.next_in = bytes, .avail_in = (unsigned)size};
    assert_int_equal(deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, 0), Z_OK);
    stream.avail_out = (unsigned)deflateBound(&stream, size) + 64;
    stream.next_out = (unsigned char *)extend(file, stream.avail_out);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    file->size -= stream.avail_out;
    file->data[file->size] = '\0';
    deflateEnd(&stream);
}

int file_holding(const void *bytes, size_t size)
{
    int fd = memfd_create("test", 0);
    assert_int_equal(write(fd, bytes, size), size);
    return fd;
}

read_result read_content(const void *bytes, size_t size, const dia_run_options *options,
                         const dia_read_request *request)
{
    dia_run *run = dia_run_new(options);
    int fd = file_holding(bytes, size);
    read_result result = {0};
    result.status = dia_read(run, fd, request, &result.graph, &result.report);
    result.line = dia_run_error_line(run);
    snprintf(result.error, sizeof result.error, "%s", dia_run_error(run));
    assert_int_equal(result.graph != NULL, result.status == DIA_OK);
    close(fd);
    dia_run_free(run);
    return result;
}

read_result read_string(const char *text, const char *format)
{
    dia_read_request request = {&(dia_read_option){"format", format}, .option_count = !!format};
    return read_content(text, strlen(text), NULL, &request);
}

void assert_graph_spells(const dia_graph *graph, const char *expected)
{
    content text = {0};
    content_add(&text, "", 0);
    for (dia_vertex u = 0; u < dia_graph_vertices(graph); u++) {
        const char *name = dia_graph_name(graph, u);
        if (dia_graph_degree(graph, u) == 0)
            content_print(&text, " %s", name);
        for (uint32_t i = 0; i < dia_graph_degree(graph, u); i++) {
            dia_vertex v = dia_graph_neighbours(graph, u)[i];
            assert_true(dia_graph_has_edge(graph, v, u));
            if (v > u)
                content_print(&text, " %s-%s", name, dia_graph_name(graph, v));
        }
    }
    assert_string_equal(text.data + (text.size > 0), expected);
    free(text.data);
}

void assert_read_as(read_result result, const char *expected)
{
    if (result.status != DIA_OK)
        fail_msg("Expected %s, and got: %s", expected, result.error);
    assert_graph_spells(result.graph, expected);
    dia_graph_free(result.graph);
}

void assert_read_refused(read_result result, dia_status status, uint64_t line, const char *words)
{
    if (result.status != status || result.line != line || !strstr(result.error, words))
        fail_msg("Expected status %d at line %d with \"%s\", and got %d at %d: %s", status,
                 (int)line, words, result.status, (int)result.line, result.error);
}

void assert_graphs_identical(const dia_graph *a, const dia_graph *b)
{
    assert_int_equal(dia_graph_vertices(a), dia_graph_vertices(b));
    assert_int_equal(dia_graph_edges(a), dia_graph_edges(b));
    for (dia_vertex v = 0; v < dia_graph_vertices(a); v++) {
        assert_string_equal(dia_graph_name(a, v), dia_graph_name(b, v));
        assert_int_equal(dia_graph_degree(a, v), dia_graph_degree(b, v));
        assert_memory_equal(dia_graph_neighbours(a, v), dia_graph_neighbours(b, v),
                            dia_graph_degree(a, v) * sizeof(dia_vertex));
    }
}
