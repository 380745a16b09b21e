/* Prints a power-law edge list with exactly so many different edges, in constant memory.
 *
 * It is Chung and Lu's model with exponent 2.5: vertex i has weight (i + 1)^(-2/3), and the chance
 * of an edge is in proportion to the weights of its ends. Each new vertex skips along the earlier
 * ones, as in Miller and Hagberg's method, until there are enough edges. */
#include "run/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SEED 1
#define EDGES_PER_VERTEX 10
#define LEAST_EDGES 1000
#define MOST_EDGES 4000000000U

typedef struct {
    random_stream stream;
    double scale;
    uint64_t names; /* a power of two, above every vertex */
    uint64_t edges_left;
} generator;

static double chance_of(const generator *model, uint64_t u, uint64_t v)
{
    double root = cbrt((double)(u + 1) * (double)(v + 1));
    return fmin(1, model->scale / (root * root));
}

/* An odd factor permutes the names, so that a name says nothing of its degree. */
static void print_name(const generator *model, uint64_t vertex, char after)
{
    char digits[20];
    int count = 0;
    uint64_t name = vertex * 0x9E3779B1U & (model->names - 1);
    do
        digits[count++] = (char)('0' + name % 10);
    while (name /= 10);
    while (count > 0)
        putchar_unlocked(digits[--count]);
    putchar_unlocked(after);
}

/* Chances fall as v rises, so the last one bounds all that a skip passes over. */
static void join_to_earlier(generator *model, uint64_t u)
{
    double bound = chance_of(model, u, 0);
    for (uint64_t v = 0; model->edges_left > 0; v++) {
        if (bound < 1)
            v += (uint64_t)(log(1 - random_unit(&model->stream)) / log1p(-bound));
        if (v >= u)
            return;
        double chance = chance_of(model, u, v);
        if (random_unit(&model->stream) * bound < chance) {
            print_name(model, u, ' ');
            print_name(model, v, '\n');
            model->edges_left--;
        }
        bound = chance;
    }
}

int main(int argc, char **argv)
{
    uint64_t edges = argc == 2 ? strtoull(argv[1], NULL, 10) : 0;
    if (edges < LEAST_EDGES || edges > MOST_EDGES) {
        fprintf(stderr, "usage: power_law EDGES, from %d to %u\n", LEAST_EDGES, MOST_EDGES);
        return EXIT_FAILURE;
    }
    double vertices = (double)edges / EDGES_PER_VERTEX, all_weights = 3 * cbrt(vertices);
    generator model = {.stream = random_open(SEED, 0),
                       .scale = 2 * (double)edges / (all_weights * all_weights),
                       .names = (uint64_t)exp2(ceil(log2(3 * vertices))),
                       .edges_left = edges};
    for (uint64_t u = 1; u < model.names && model.edges_left > 0; u++)
        join_to_earlier(&model, u);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("power_law");
        return EXIT_FAILURE;
    }
    return model.edges_left == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
