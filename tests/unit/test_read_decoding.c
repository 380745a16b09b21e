/* The text that parsers get, however the file was saved. */
#include "read/source.h"
#include "run/utf8.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BYTES(literal) (literal), sizeof(literal) - 1
#define WESTERN "Zoë Åsa\r\nÅsa €5\r\n"
#define WESTERN_GRAPH "Zoë-Åsa Åsa-€5"

static content encoded(const char *text, const char *name)
{
    size_t left = strlen(text), room = 4 * left + 4;
    content file = {0};
    content_repeat(&file, '\0', room);
    char *from = (char *)text, *to = file.data;
    iconv_t converter = iconv_open(name, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    file.size = (size_t)(to - file.data);
    return file;
}

static read_result read_named(const char *bytes, size_t size, const char *name)
{
    dia_read_option options[] = {{"format", "edgelist"}, {"encoding", name}};
    dia_read_request request = {options, .option_count = name ? 2 : 1};
    return read_content(bytes, size, NULL, &request);
}

/* Checks two passes over the source, in blocks of two sizes. */
static void assert_decodes(content file, const char *named, const char *text)
{
    dia_run *run = dia_run_new(NULL);
    int fd = file_holding(file.data, file.size);
    char *block = test_malloc(3 * SOURCE_BLOCK);
    source input;
    source_open(&input, run, fd, NULL, named);
    for (size_t room = SOURCE_BLOCK; room <= 3 * SOURCE_BLOCK; room *= 3) {
        content got = {0};
        for (size_t size; (size = source_read(&input, block, room, 1)) > 0;)
            content_add(&got, block, size);
        assert_string_equal(dia_run_error(run), "");
        assert_true(got.data && strcmp(got.data, text) == 0);
        free(got.data);
        source_rewind(&input);
    }
    source_close(&input);
    test_free(block);
    close(fd);
    dia_run_free(run);
    free(file.data);
}

/* The C library is the judge of each run of four bytes, wherever it stands in a long text. */
static void utf8_is_checked_as_iconv_does(void **state)
{
    (void)state;
    static const char EDGES[] = "\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xE0\xED\xEF\xF0\xF4\xF5";
    static const size_t PLACES[] = {0, 60, 124, 125, 126, 127, 254, 296};
    iconv_t converter = iconv_open("UTF-16LE", "UTF-8");
    for (size_t i = 0; i < 65536 * COUNT(PLACES); i++) {
        char text[300], wide[16], *from = text + PLACES[i / 65536], *to = wide;
        memset(text, 'a', sizeof text);
        for (size_t j = 0; j < 4; j++)
            from[j] = EDGES[i >> 4 * j & 15];
        size_t left = 4, room = sizeof wide;
        iconv(converter, &from, &left, &to, &room);
        assert_int_equal(utf8_valid_prefix(text, sizeof text),
                         left ? (size_t)(from - text) : sizeof text);
    }
    iconv_close(converter);
}

static void each_encoding_gives_the_graph_and_a_note(void **state)
{
    (void)state;
    static const char *const CASES[][4] = {
        /* text, saved as, named, note */
        {"\uFEFF" WESTERN, "UTF-16LE", NULL, "UTF-16LE, as its byte-order mark"},
        {"\uFEFF" WESTERN, "UTF-16BE", "utf16", "UTF-16BE, as its byte-order mark"},
        {"\uFEFF" WESTERN, "UTF-32LE", NULL, "UTF-32LE"},
        {"\uFEFF" WESTERN, "UTF-32BE", NULL, "UTF-32BE"},
        {WESTERN, "UTF-16LE", NULL, "UTF-16LE, as its zero bytes"},
        {WESTERN, "UTF-16BE", NULL, "UTF-16BE, as its zero bytes"},
        {WESTERN, "UTF-16BE", "UTF-16", "UTF-16BE"},
        {WESTERN, "CP1252", NULL, "(see line 1), and was read as Windows-1252"},
        {WESTERN, "ISO-8859-15", "latin-9", "latin-9, as encoding= says"},
        {"\uFEFF" WESTERN, "GB18030", "GB18030", "GB18030"},
        {"\uFEFF\uFEFF" WESTERN, "UTF-8", NULL, NULL},
        {WESTERN, "UTF-8", "utf8", NULL},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        content file = encoded(CASES[i][0], CASES[i][1]), packed = {0};
        content_gzip(&packed, file.data, file.size);
        assert_read_as(read_named(packed.data, packed.size, CASES[i][2]), WESTERN_GRAPH);
        read_result result = read_named(file.data, file.size, CASES[i][2]);
        assert_int_equal(result.report.note_count, CASES[i][3] != NULL);
        assert_true(!CASES[i][3] || strstr(result.report.notes[0], CASES[i][3]));
        assert_read_as(result, WESTERN_GRAPH);
        free(file.data);
        free(packed.data);
    }
}

static void scripts_with_little_ascii_are_decoded(void **state)
{
    (void)state;
    static const char CHINESE[] = "一丈青扈三娘 上官金虹\n上官金虹 一灯大师\n";
    assert_decodes(encoded(CHINESE, "UTF-16LE"), NULL, CHINESE);
    assert_decodes(encoded(CHINESE, "UTF-16BE"), NULL, CHINESE);
    assert_decodes(encoded(CHINESE, "GBK"), "GBK", CHINESE);
    /* This converter holds each letter back, in case an accent follows. */
    assert_decodes(encoded("a א", "CP1255"), "CP1255", "a א");
}

static void a_block_may_end_anywhere_in_a_character(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"UTF-8", "😀é€ "}, {"UTF-16LE", "😀é€ "}, {"UTF-16BE", "😀 "}, {"CP1252", "é€€ "}};
    for (size_t i = 0; i < 6 * COUNT(CASES); i++) {
        content text = {0};
        content_repeat(&text, 'a', SOURCE_BLOCK - i % 6);
        while (text.size < 5 * SOURCE_BLOCK)
            content_print(&text, "%s%s", CASES[i / 6][1], text.size % 7 ? "" : "b");
        /* "é€€" is one UTF-8 character by chance, so that file needs its encoding named. */
        const char *named = i / 6 == 3 ? "CP1252" : NULL;
        assert_decodes(encoded(text.data, CASES[i / 6][0]), named, text.data);
        free(text.data);
    }
}

static void an_xml_declaration_is_followed_unless_it_is_habit(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"<?xml version='1.0' encoding = 'ISO-8859-2'?><a id='Łódź'/>", "ISO-8859-2"},
        {"<?xml version=\"1.0\" encoding=\"utf-16\"?><a id='Łódź'/>", "UTF-8"},
        {"<?xml version=\"1.0\" encoding=\"UTF-8\"?><a id='Åsa'/>", "CP1252"},
        {"<?xml version=\"1.0\" encoding=\"UTF-8\"?><a id='Łódź'/>", "UTF-16"},
        {"<?xml version=\"1.0\"?><a encoding='KOI8-R' id='Łódź'/>", "UTF-8"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++)
        assert_decodes(encoded(CASES[i][0], CASES[i][1]), NULL, CASES[i][0]);
    assert_read_refused(read_string("<?xml version='1.0' encoding='runes'?>", NULL), DIA_BAD_INPUT,
                        1, "\"runes\"");
}

static content long_list(const char *first, const char *last)
{
    content file = {0};
    content_print(&file, "%s\r\n", first);
    for (int line = 2; line < 90000; line++)
        content_print(&file, line % 2 ? "a b\r" : "a bc\r\n");
    content_print(&file, "%s\n", last);
    return file;
}

static void a_late_byte_decides_or_is_refused_at_its_line(void **state)
{
    (void)state;
    content file = long_list("a b", "a caf\xE9");
    read_result result = read_named(file.data, file.size, NULL);
    assert_non_null(strstr(result.report.notes[0], "line 90000"));
    assert_read_as(result, "a-b a-bc a-café");
    assert_read_refused(read_named(file.data, file.size, "UTF-8"), DIA_BAD_INPUT, 90000, "0xE9");
    free(file.data);

    static const struct {
        const char *first, *last;
        uint64_t line;
        const char *words;
    } CASES[] = {
        {"a café", "a caf\xE9", 90000, "mix two encodings"},
        {"a caf\xE9", "a café", 1, "line 90000 is"},
        {"\uFEFFa b", "a caf\xE9", 90000, "byte-order mark"},
        {"a caf\xE9", "a \x81", 90000, "0x81"},
        {"a é", "a \xED\xA0\x80", 90000, "0xED"},
    };
    for (size_t i = 0; i < COUNT(CASES); i++) {
        file = long_list(CASES[i].first, CASES[i].last);
        assert_read_refused(read_named(file.data, file.size, NULL), DIA_BAD_INPUT, CASES[i].line,
                            CASES[i].words);
        free(file.data);
    }
}

static void utf8_that_a_block_cuts_is_not_taken_for_stray_bytes(void **state)
{
    (void)state;
    for (size_t before = 1; before < 12; before++) {
        content file = {0};
        content_print(&file, "\xE9 b\n");
        content_repeat(&file, '#', SOURCE_BLOCK - before);
        content_print(&file, "\na €\n");
        assert_read_refused(read_named(file.data, file.size, NULL), DIA_BAD_INPUT, 1, "line 3 is");
        free(file.data);
    }
}

static void broken_text_is_refused(void **state)
{
    (void)state;
    assert_read_refused(read_named(BYTES("a\0 \0b\0\n\0b\0 \0c"), NULL), DIA_BAD_INPUT, 2, "cut");
    assert_read_refused(read_named(BYTES("a\0 \0b\0\n\0b\0 \0\0\xD8\n\0"), NULL), DIA_BAD_INPUT, 2,
                        "UTF-16LE");
    assert_read_refused(read_named(BYTES("é b\nb \xC3"), NULL), DIA_BAD_INPUT, 2, "cut off");
    assert_read_refused(read_named(BYTES("\x80\x04\x95\0\0\0\0\0"), NULL), DIA_BAD_INPUT, 0,
                        "binary");
    assert_read_refused(read_named(BYTES("\0\x7F\0\0"), "UCS-4BE"), DIA_BAD_INPUT, 0, "characters");
    assert_read_refused(read_named(BYTES("\uFEFFa b\n"), "latin1"), DIA_INVALID, 0, "mark");
    static const char *const UNKNOWN[] = {"", "runes", "UTF-8//IGNORE", "-"};
    for (size_t i = 0; i < COUNT(UNKNOWN); i++)
        assert_read_refused(read_named(BYTES("a b\n"), UNKNOWN[i]), DIA_INVALID, 0, "encoding");
}

static void converting_fits_any_budget_or_leaves_nothing(void **state)
{
    (void)state;
    content file = long_list("a caf\xE9", "a b");
    dia_status status = DIA_NO_MEMORY;
    for (size_t limit = 0; status == DIA_NO_MEMORY; limit += 30000) {
        dia_run_options options = {.budget = dia_budget_new(limit, NULL, NULL)};
        read_result result = read_content(file.data, file.size, &options, NULL);
        status = result.status;
        if (status != DIA_NO_MEMORY)
            assert_read_as(result, "a-café a-bc a-b");
        assert_int_equal(dia_budget_used(options.budget), 0);
        dia_budget_free(options.budget);
    }
    free(file.data);
}

static void reading_may_start_within_the_file(void **state)
{
    (void)state;
    content file = {0};
    content_print(&file, "head");
    content_gzip(&file, BYTES("a b\n"));
    dia_read_request request = {.offset = strlen("head")};
    assert_read_as(read_content(file.data, file.size, NULL, &request), "a-b");
    request.offset = file.size + 1;
    assert_read_refused(read_content(file.data, file.size, NULL, &request), DIA_INVALID, 0, "past");
    free(file.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(utf8_is_checked_as_iconv_does),
        cmocka_unit_test(each_encoding_gives_the_graph_and_a_note),
        cmocka_unit_test(scripts_with_little_ascii_are_decoded),
        cmocka_unit_test(a_block_may_end_anywhere_in_a_character),
        cmocka_unit_test(an_xml_declaration_is_followed_unless_it_is_habit),
        cmocka_unit_test(a_late_byte_decides_or_is_refused_at_its_line),
        cmocka_unit_test(utf8_that_a_block_cuts_is_not_taken_for_stray_bytes),
        cmocka_unit_test(broken_text_is_refused),
        cmocka_unit_test(converting_fits_any_budget_or_leaves_nothing),
        cmocka_unit_test(reading_may_start_within_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
