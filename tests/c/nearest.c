/* The calls that write roots into the caller's array: their contract, and that they do not allocate. */
#include "check.h"

#include <math.h>

static size_t allocations;

#ifdef __GLIBC__
/* The library and GMP both end up here, since a program's own definitions come first. */
void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *malloc(size_t size) { return allocations++, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return allocations++, __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return allocations++, __libc_realloc(block, size); }
#endif

static double draw(void) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (double)(state >> 11) / (double)(1ull << 52) - 1;
}

static void single_calls(void) {
    double roots[4], f[] = {0, 0, -2, 0, 1};
    size_t multiplicities[4], count = 9;
    OK(rootiso_nearest_roots_double(roots, multiplicities, &count, f, 5, NULL));
    CHECK(count == 3 && roots[0] == -sqrt(2) && roots[1] == 0 && roots[2] == sqrt(2) && multiplicities[1] == 2);
    OK(rootiso_nearest_roots_double(NULL, NULL, &count, f + 2, 3, NULL));
    CHECK(count == 2);
    OK(rootiso_nearest_roots_double(roots, NULL, NULL, f, 5, NULL));
    FAILS(rootiso_nearest_roots_double(roots, NULL, &count, f, 2, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_nearest_roots_double(roots, NULL, &count, NULL, 2, NULL), ROOTISO_INVALID_ARGUMENT, "'coeffs'");
    FAILS(rootiso_nearest_roots_double(roots, NULL, &count, f, SIZE_MAX, NULL), ROOTISO_LIMIT, "degree");

    mpz_t *thirds = poly_with_thirds(4);
    OK(rootiso_nearest_roots(roots, multiplicities, &count, (const mpz_t *)thirds, 5, NULL));
    CHECK(count == 4 && roots[0] == 1.0 / 3 && roots[2] == 1 && roots[3] == 4.0 / 3 && multiplicities[3] == 1);
    poly_free(thirds, 5);
}

static void batches(void) {
    double roots[6], f[] = {-4, 0, 1, 1, 2, 1, 1, 0, 1};
    size_t multiplicities[6], counts[3];
    OK(rootiso_nearest_roots_double_batch(roots, multiplicities, counts, f, 3, 3, NULL));
    CHECK(counts[0] == 2 && counts[1] == 1 && counts[2] == 0 && multiplicities[2] == 2 && multiplicities[3] == 0);
    CHECK(roots[0] == -2 && roots[1] == 2 && roots[2] == -1 && isnan(roots[3]) && isnan(roots[4]));
    OK(rootiso_nearest_roots_double_batch(NULL, NULL, counts, f + 2, 1, 3, NULL));
    CHECK(counts[0] == 0 && counts[1] == 0);
    OK(rootiso_nearest_roots_double_batch(NULL, NULL, NULL, NULL, 3, 0, NULL));
    FAILS(rootiso_nearest_roots_double_batch(roots, NULL, NULL, f, 1, 3, NULL), ROOTISO_INVALID_ARGUMENT, "polynomial 1");
    FAILS(rootiso_nearest_roots_double_batch(roots, NULL, NULL, f, 0, 3, NULL), ROOTISO_INVALID_ARGUMENT, "at least one");
    FAILS(rootiso_nearest_roots_double_batch(roots, NULL, NULL, NULL, 3, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'coeffs'");
    FAILS(rootiso_nearest_roots_double_batch(roots, NULL, NULL, f, 3, SIZE_MAX / 4, NULL), ROOTISO_LIMIT, "rows");
}

/* Random polynomials of every small degree, on the whole line and from 0 to 1, and one with roots on both ends. */
static void no_allocation(void) {
    double roots[12], f[13], on_the_ends[] = {0, 1, -4, 3};
    size_t count, total = 0;
    mpq_t zero, one;
    mpq_inits(zero, one, NULL);
    mpq_set_ui(one, 1, 1);
    rootiso_options *unit = rootiso_options_new();
    OK(rootiso_options_set_interval(unit, zero, one));
    size_t before = allocations;
    for (size_t round = 0; round < 2600; round++) {
        size_t len = 1 + round % 13;
        for (size_t k = 0; k < len; k++) f[k] = draw();
        OK(rootiso_nearest_roots_double(roots, NULL, &count, f, len, round % 2 ? unit : NULL));
        total += count;
    }
    OK(rootiso_nearest_roots_double(roots, NULL, &count, on_the_ends, 4, unit));
    CHECK(count == 3 && roots[0] == 0 && roots[1] == 1.0 / 3 && roots[2] == 1);
    CHECK(allocations == before && total > 2000);
    rootiso_options_free(unit);
    mpq_clears(zero, one, NULL);
}

int main(void) {
    single_calls();
    batches();
    no_allocation();
    puts("done");
    return 0;
}
