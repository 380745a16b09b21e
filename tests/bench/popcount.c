/* Times the triangle kernel on a half-full matrix, and tight loops that only AND, count and add
 * words in the first cache. All run on one thread, in turns, and the best time of each counts.
 *
 * The useful words of an edge j < i are the ceil(j / 64) that hold the columns before j. Whatever
 * else the kernel reads, such as padding or rows that are no neighbours, earns it nothing. */
#include "kernel/kernel.h"
#include "program.h"
#include "run/random.h"

#include <inttypes.h>
#include <math.h>

#define RUNS 20
#define MAX_ROWS 32768
#define LOOP_WORDS 512 /* in each of two rows */
#define LOOP_PASSES 4096

typedef uint64_t loop(const uint64_t *a, const uint64_t *b);

static inline __attribute__((always_inline)) uint64_t word_loop(const uint64_t *a,
                                                                const uint64_t *b)
{
    uint64_t sums[4] = {0};
    for (size_t w = 0; w < LOOP_WORDS; w += 4)
        for (size_t k = 0; k < 4; k++)
            sums[k] += popcount(a[w + k] & b[w + k]);
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static uint64_t portable_loop(const uint64_t *a, const uint64_t *b)
{
    return word_loop(a, b);
}

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

__attribute__((target("popcnt"))) static uint64_t scalar_loop(const uint64_t *a, const uint64_t *b)
{
    return word_loop(a, b);
}

AVX2 static inline __m256i common_in_bytes(const uint64_t *a, const uint64_t *b)
{
    __m256i both = _mm256_loadu_si256((const void *)a) & _mm256_loadu_si256((const void *)b);
    __m256i table =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i half = _mm256_set1_epi8(0x0F);
    return _mm256_add_epi8(_mm256_shuffle_epi8(table, both & half),
                           _mm256_shuffle_epi8(table, _mm256_srli_epi16(both, 4) & half));
}

AVX2 static uint64_t avx2_loop(const uint64_t *a, const uint64_t *b)
{
    __m256i sums = _mm256_setzero_si256();
    for (size_t w = 0; w < LOOP_WORDS; w += 8)
        sums += _mm256_sad_epu8(
            _mm256_add_epi8(common_in_bytes(a + w, b + w), common_in_bytes(a + w + 4, b + w + 4)),
            _mm256_setzero_si256());
    return (uint64_t)(sums[0] + sums[1] + sums[2] + sums[3]);
}

__attribute__((target("avx512f,avx512vpopcntdq"))) static uint64_t avx512_loop(const uint64_t *a,
                                                                               const uint64_t *b)
{
    __m512i sums[4] = {0};
    for (size_t w = 0; w < LOOP_WORDS; w += 32)
        for (size_t k = 0; k < 4; k++)
            sums[k] += _mm512_popcnt_epi64(_mm512_loadu_si512(a + w + 8 * k) &
                                           _mm512_loadu_si512(b + w + 8 * k));
    return (uint64_t)_mm512_reduce_add_epi64(sums[0] + sums[1] + sums[2] + sums[3]);
}
#endif

/* The loop with the instructions of a set of kernels, and the one that takes a word at a time. */
typedef struct {
    loop *same, *scalar;
} loop_pair;

static loop_pair loops_for(const kernel_set *kernels)
{
#ifdef __x86_64__
    if (kernels != &PORTABLE_KERNELS)
        return (loop_pair){kernels == &AVX512_KERNELS ? avx512_loop : avx2_loop, scalar_loop};
#endif
    (void)kernels;
    return (loop_pair){portable_loop, portable_loop};
}

/* Returns words a second. The volatile pointer keeps the compiler from merging the passes. */
static double rate_of(loop *volatile pass, const uint64_t *words, uint64_t *bits)
{
    double start = now();
    for (int i = 0; i < LOOP_PASSES; i++)
        *bits = pass(words, words + LOOP_WORDS);
    return (double)LOOP_WORDS * LOOP_PASSES / (now() - start);
}

/* Returns the useful words. */
static uint64_t fill_half(const bit_matrix *matrix, random_stream *stream)
{
    uint64_t useful = 0;
    for (uint32_t i = 0; i < matrix->rows; i++) {
        for (uint32_t j = 0; j < i; j++) {
            if (random_next(stream) & 1) {
                bit_set(matrix_row(matrix, i), j);
                bit_set(matrix_row(matrix, j), i);
                useful += words_for(j);
            }
        }
    }
    return useful;
}

/* Meets each triangle at all three of its edges, with none of the kernel's masks. */
static uint64_t triangles_plainly(const bit_matrix *matrix)
{
    uint64_t corners = 0;
    for (uint32_t i = 0; i < matrix->rows; i++)
        for (uint32_t j = 0; j < i; j++)
            if (bit_test(matrix_row(matrix, i), j))
                for (size_t w = 0; w < matrix->stride; w++)
                    corners += popcount(matrix_row(matrix, i)[w] & matrix_row(matrix, j)[w]);
    return corners / 3;
}

static void report(arena *scratch, uint32_t rows)
{
    size_t stride = block_words_for(rows);
    bit_matrix matrix = {arena_new_zeroed(scratch, rows * stride, sizeof(uint64_t)), rows, stride};
    if (!matrix.words)
        return;
    random_stream stream = random_open(1, 0);
    uint64_t useful = fill_half(&matrix, &stream);
    _Alignas(64) uint64_t words[2 * LOOP_WORDS];
    for (size_t w = 0; w < sizeof words / sizeof *words; w++)
        words[w] = random_next(&stream);

    const kernel_set *kernels = kernels_of(scratch->run);
    loop_pair loops = loops_for(kernels);
    double kernel = 0, same = 0, scalar = 0;
    uint64_t triangles = 0, same_bits = 0, scalar_bits = 0;
    for (int run = 0; run < RUNS; run++) {
        double start = now();
        triangles = kernels->triangles(&matrix, 0, rows);
        kernel = fmax(kernel, (double)useful / (now() - start));
        same = fmax(same, rate_of(loops.same, words, &same_bits));
        scalar = fmax(scalar, rate_of(loops.scalar, words, &scalar_bits));
    }
    printf("kernel_rate %.0f\nsame_rate %.0f\nscalar_rate %.0f\n", kernel, same, scalar);
    printf("kernel_triangles %" PRIu64 "\nplain_triangles %" PRIu64 "\n", triangles,
           triangles_plainly(&matrix));
    printf("same_bits %" PRIu64 "\nscalar_bits %" PRIu64 "\n", same_bits, scalar_bits);
}

int main(int argc, char **argv)
{
    unsigned long rows = argc == 3 ? strtoul(argv[1], NULL, 10) : 0;
    if (rows == 0 || rows > MAX_ROWS || rows % 64 != 0) {
        fprintf(stderr, "usage: popcount ROWS KERNELS, with ROWS a multiple of 64\n");
        return EXIT_FAILURE;
    }
    arena scratch = {.run = run_with_kernels(argv[2])};
    if (!scratch.run)
        return EXIT_FAILURE;
    report(&scratch, (uint32_t)rows);
    return finish(&scratch);
}
