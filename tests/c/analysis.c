/* The contract of the analysis, the generators and the calls on an interval. */
#include <fenv.h>
#include <math.h>

#include "check.h"

#define ENCLOSES(lo, hi, value) CHECK((lo) <= log2(value) + 1e-12 && log2(value) - 1e-12 <= (hi) && (hi) - (lo) < 0.01)

static void bounds(void) {
    /* (2x - 1)(x + 3) */
    mpz_t *f = poly_new(3, (long[]){-3, 5, 2});
    double lo, hi;
    uint64_t nodes;
    size_t count;
    OK(rootiso_root_bounds(&lo, &hi, f, 3, NULL));
    CHECK(-3 < lo && lo <= -1 && log2(3) <= hi && hi < 3);
    OK(rootiso_mahler_measure(&lo, &hi, f, 3, NULL));
    ENCLOSES(lo, hi, 6);
    OK(rootiso_separation_bound(&lo, f, 3, NULL));
    CHECK(-2 < lo && lo <= log2(3.5));
    OK(rootiso_tree_size_bound(&nodes, f, 3, NULL));
    CHECK(2 <= nodes && nodes < 100);
    OK(rootiso_near_real_roots_bound(&count, f, 3, NULL));
    CHECK(count == 1 || count == 2);
    OK(rootiso_root_bounds(NULL, NULL, f, 3, NULL));
    FAILS(rootiso_mahler_measure(&lo, &hi, f, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_separation_bound(&lo, NULL, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'coeffs' is NULL");

    /* y^2 - alpha, where alpha is 1/2 or -3. */
    mpz_t *rows = poly_new(6, (long[]){0, -1, 0, 0, 1, 0});
    double total;
    OK(rootiso_extension_bounds(&hi, &lo, &total, f, 3, rows, 3, 2, NULL));
    CHECK(log2(3) / 2 <= hi && hi < 5 && -8 < lo && lo <= 0.5 && total <= 1);
    FAILS(rootiso_extension_bounds(&hi, &lo, NULL, f, 1, rows, 3, 2, NULL), ROOTISO_INVALID_ARGUMENT, "constant");
    FAILS(rootiso_extension_bounds(&hi, &lo, NULL, f, 3, rows, 3, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_extension_bounds(&hi, &lo, NULL, f, 3, rows, SIZE_MAX, 2, NULL), ROOTISO_LIMIT, "limit");
    poly_free(rows, 6);
    poly_free(f, 3);
}

static void conditions(void) {
    /* x^2 + 1, and (2x + 1)^2 */
    mpz_t *f = poly_new(3, (long[]){1, 0, 1}), *square = poly_new(3, (long[]){1, 4, 4});
    double lo, hi, upward;
    mpq_t x;
    mpq_init(x);
    mpq_set_si(x, -1, 2);
    OK(rootiso_condition(&lo, &hi, f, 3, ROOTISO_CONDITION_ELLIPTIC, NULL));
    ENCLOSES(lo, hi, sqrt(2));
    OK(rootiso_condition_separation_bound(&lo, f, 3, NULL));
    ENCLOSES(lo, lo + 1e-3, 1.0 / 48);
    OK(rootiso_local_condition(&lo, &hi, f, 3, x, NULL));
    ENCLOSES(lo, hi, 1.6);
    fesetround(FE_UPWARD);
    OK(rootiso_local_condition(&upward, NULL, f, 3, x, NULL));
    CHECK(upward == lo && fegetround() == FE_UPWARD);
    fesetround(FE_TONEAREST);
    OK(rootiso_condition(&lo, &hi, square, 3, ROOTISO_CONDITION_GLOBAL, NULL));
    CHECK(lo == INFINITY && hi == INFINITY);
    OK(rootiso_condition(&lo, &hi, square, 3, ROOTISO_CONDITION_HYPERBOLIC, NULL));
    ENCLOSES(lo, hi, 4.5);
    FAILS(rootiso_condition(&lo, &hi, f, 3, 3, NULL), ROOTISO_INVALID_ARGUMENT, "kind 3");
    FAILS(rootiso_local_condition(&lo, &hi, f, 3, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "'x' is NULL");
    mpq_set_si(x, 3, 2);
    FAILS(rootiso_local_condition(&lo, &hi, f, 3, x, NULL), ROOTISO_INVALID_ARGUMENT, "[-1, 1]");
    mpq_clear(x);
    poly_free(square, 3);
    poly_free(f, 3);
}

static void intervals(void) {
    mpq_t b[2], lo, hi;
    mpq_inits(b[0], b[1], lo, hi, NULL);
    mpq_set_d(b[0], -0.25), mpq_set_d(b[1], 0.75), mpq_set_si(lo, 1, 1), mpq_set_si(hi, 3, 1);
    rootiso_roots *roots;
    double x;
    OK(rootiso_isolate_bernstein(&roots, b, 2, lo, hi, NULL));
    OK(rootiso_roots_get_double(roots, 0, &x, NULL));
    CHECK(rootiso_roots_len(roots) == 1 && x == 1.5);
    rootiso_roots_free(roots);
    FAILS(rootiso_isolate_bernstein(&roots, b, 2, hi, lo, NULL), ROOTISO_INVALID_ARGUMENT, "lower end");
    FAILS(rootiso_isolate_bernstein(&roots, b, 2, lo, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "'hi' is NULL");
    CHECK(!roots);

    mpz_t *f = poly_with_thirds(12);
    size_t count;
    OK(rootiso_sign_variations(&count, f, 13, lo, hi, NULL));
    CHECK(count == 5);
    OK(rootiso_sign_variations(&count, f, 13, NULL, hi, NULL));
    CHECK(count == 8);
    FAILS(rootiso_sign_variations(&count, f, 13, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "finite end");
    poly_free(f, 13);
    mpq_clears(b[0], b[1], lo, hi, NULL);
}

static void generators(void) {
    rootiso_poly *sample;
    size_t count;
    OK(rootiso_generate(&sample, "hermite-30", 0, NULL));
    OK(rootiso_count(&count, rootiso_poly_coeffs(sample), rootiso_poly_len(sample), NULL));
    CHECK(count == 30);
    rootiso_poly_free(sample);
    FAILS(rootiso_generate(&sample, "hermit-30", 0, NULL), ROOTISO_INVALID_ARGUMENT, "no family named 'hermit'");
    FAILS(rootiso_generate(&sample, NULL, 0, NULL), ROOTISO_INVALID_ARGUMENT, "'name' is NULL");
    CHECK(!sample && !rootiso_poly_len(NULL) && !rootiso_poly_coeffs(NULL));

    /* With one bit exactly and given signs, nothing is left to chance. */
    rootiso_model *model;
    mpz_t *base = poly_new(2, (long[]){10, 3});
    uint64_t bitsize;
    double uniformity;
    OK(rootiso_model_new(&model, 2, 1));
    OK(rootiso_model_set_support(model, (size_t[]){0, 2}, 2));
    OK(rootiso_model_set_signs(model, (int8_t[]){-1, 1, 1}, 3));
    OK(rootiso_model_set_exact_bits(model, 1));
    OK(rootiso_model_set_smoothing(model, base, 1, base[1]));
    FAILS(rootiso_model_set_support(model, (size_t[]){3}, 1), ROOTISO_INVALID_ARGUMENT, "power 3");
    FAILS(rootiso_model_set_signs(model, (int8_t[]){1, 0, 1}, 3), ROOTISO_INVALID_ARGUMENT, "1 or -1");
    FAILS(rootiso_model_set_smoothing(model, base, 1, NULL), ROOTISO_INVALID_ARGUMENT, "'scale' is NULL");
    OK(rootiso_model_get(model, &bitsize, &uniformity));
    CHECK(bitsize == 3 && fabs(uniformity - log(17)) < 1e-9);
    OK(rootiso_model_sample(&sample, model, 5, NULL));
    const mpz_t *f = rootiso_poly_coeffs(sample);
    CHECK(rootiso_poly_len(sample) == 3 && !mpz_cmp_si(f[0], 7) && !mpz_sgn(f[1]) && !mpz_cmp_si(f[2], 3));
    rootiso_poly_free(sample);
    rootiso_model_free(model);
    poly_free(base, 2);
    FAILS(rootiso_model_new(&model, SIZE_MAX, 1), ROOTISO_LIMIT, "degree limit");
    rootiso_model_free(model);
}

int main(void) {
    bounds();
    conditions();
    intervals();
    generators();
    puts("done");
    return 0;
}
