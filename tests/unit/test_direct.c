/* The direct search's answers, against enumeration. */
#include "support/check.h"
#include "support/enumerate.h"
#include "support/graphs.h"

#include <diamond/detect.h>

#define MOST_VERTICES 64

static bool detect(dia_run *run, const dia_graph *graph, dia_pattern pattern,
                   const dia_vertex *through)
{
    dia_detect_request request = {.pattern = pattern, .through = through};
    dia_detection result;
    assert_ok(run, dia_detect(run, graph, &request, &result));
    assert_true(result.certain);
    if (!result.found)
        return false;
    assert_witness(graph, pattern, &result.witness);
    const dia_vertex *four = result.witness.vertices;
    assert_true(!through || four[0] == *through || four[1] == *through || four[2] == *through ||
                four[3] == *through);
    return true;
}

/* By pattern, a bit for each vertex in a copy. */
static void mark_copy(void *context, const dia_vertex four[4], dia_pattern pattern)
{
    for (int i = 0; i < 4; i++)
        ((uint64_t *)context)[pattern] |= (uint64_t)1 << four[i];
}

/* Returns a bit for each pattern that the graph lacks. */
static unsigned check(const dia_graph *graph, bool each_vertex)
{
    uint64_t inside[DIA_PATTERNS] = {0};
    enumerate_sets(graph, mark_copy, inside);
    dia_run *run = run_with(1, DIA_KERNELS_BEST);
    unsigned lacking = 0;
    for (dia_pattern pattern = DIA_CYCLE; pattern < DIA_PATTERNS; pattern++) {
        assert_int_equal(detect(run, graph, pattern, NULL), inside[pattern] != 0);
        for (dia_vertex v = 0; each_vertex && v < dia_graph_vertices(graph); v++)
            assert_int_equal(detect(run, graph, pattern, &v), inside[pattern] >> v & 1);
        lacking |= (unsigned)(inside[pattern] == 0) << pattern;
    }
    dia_run_free(run);
    return lacking;
}

/* Graphs of 6 vertices come in every numbering, so each vertex of each is also the first. */
static void check_small(const dia_graph *graph)
{
    check(graph, dia_graph_vertices(graph) <= 6);
}

static void every_graph_up_to_seven_vertices(void **state)
{
    (void)state;
    for_every_small_graph(7, check_small);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_graph_up_to_seven_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
