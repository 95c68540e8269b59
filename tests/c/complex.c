/* The contract of the calls for complex roots, as a C program meets it. */
#include <fenv.h>
#include <math.h>
#include <pthread.h>

#include "check.h"

/* Disk i holds x + iy, has this multiplicity, and has a diameter of at most 2^-bits. */
static void expect(const rootiso_disks *disks, size_t i, long x, long y, size_t multiplicity, int bits) {
    mpq_t re, im, radius, t;
    size_t found;
    mpq_inits(re, im, radius, t, NULL);
    OK(rootiso_disks_get(disks, i, re, im, radius, &found));
    CHECK(found == multiplicity && mpq_get_d(radius) <= ldexp(0.5, -bits));
    mpq_set_si(t, x, 1), mpq_sub(re, re, t), mpq_mul(re, re, re);
    mpq_set_si(t, y, 1), mpq_sub(im, im, t), mpq_mul(im, im, im);
    mpq_add(t, re, im), mpq_mul(radius, radius, radius);
    CHECK(mpq_cmp(t, radius) <= 0);
    mpq_clears(re, im, radius, t, NULL);
}

static void bad_arguments(void) {
    mpz_t *f = poly_new(3, (long[]){1, 0, 1});
    rootiso_disks *disks = (rootiso_disks *)f;
    FAILS(rootiso_isolate_complex(&disks, NULL, NULL, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    CHECK(disks == NULL && rootiso_disks_len(NULL) == 0);
    FAILS(rootiso_isolate_complex(&disks, NULL, f, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'re' is NULL");
    FAILS(rootiso_isolate_complex(NULL, f, NULL, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'out' is NULL");
    FAILS(rootiso_isolate_complex(&disks, f, f, (size_t)-1, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_complex_double(&disks, (double[]){1, INFINITY}, NULL, 2, NULL), ROOTISO_INVALID_ARGUMENT,
          "finite");
    FAILS(rootiso_isolate_complex_oracle(&disks, NULL, NULL, NULL, 2, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    FAILS(rootiso_disks_get(NULL, 0, NULL, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "'disks' is NULL");
    rootiso_disks_free(NULL);

    rootiso_options *options = rootiso_options_new();
    OK(rootiso_options_set_method(options, ROOTISO_METHOD_STURM));
    FAILS(rootiso_isolate_complex(&disks, f, NULL, 3, options), ROOTISO_UNSUPPORTED, "sturm");
    rootiso_options_free(options);

    OK(rootiso_isolate_complex(&disks, f, NULL, 3, NULL));
    OK(rootiso_disks_get(disks, 1, NULL, NULL, NULL, NULL));
    FAILS(rootiso_disks_is_real(disks, 2, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    FAILS(rootiso_disks_refine(disks, 2, 9, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    FAILS(rootiso_disks_refine_all(disks, UINT64_MAX, NULL), ROOTISO_LIMIT, "precision");
    rootiso_disks_free(disks);
    poly_free(f, 3);
}

/* (x - i)^2 (x - 2), from integers and from doubles. */
static void repeated_roots(void) {
    mpz_t *re = poly_new(4, (long[]){2, -1, -2, 1}), *im = poly_new(4, (long[]){0, 4, -2, 0});
    rootiso_disks *both[2];
    OK(rootiso_isolate_complex(&both[0], re, im, 4, NULL));
    OK(rootiso_isolate_complex_double(&both[1], (double[]){1, -0.5, -1, 0.5}, (double[]){0, 2, -1, 0}, 4, NULL));
    poly_free(re, 4);
    poly_free(im, 4);
    for (int i = 0; i < 2; i++) {
        CHECK(rootiso_disks_len(both[i]) == 2);
        OK(rootiso_disks_refine(both[i], 0, 200, NULL));
        OK(rootiso_disks_refine_relative(both[i], 1, 302, NULL));
        expect(both[i], 0, 0, 1, 2, 200);
        expect(both[i], 1, 2, 0, 1, 300);
        rootiso_disks_free(both[i]);
    }
}

/* The parts of i x + 3 + 2i, whose leading coefficient has no real part. */
static int real_parts(void *calls, mpz_t *values, size_t len, uint64_t bits) {
    ++*(int *)calls;
    mpz_setbit(values[0], bits), mpz_setbit(values[0], bits + 1);
    return len != 2;
}

static int imaginary_parts(void *calls, mpz_t *values, size_t len, uint64_t bits) {
    ++*(int *)calls;
    mpz_setbit(values[0], bits + 1), mpz_setbit(values[1], bits);
    return len != 2;
}

static void oracles(void) {
    rootiso_disks *disks;
    int calls = 0;
    OK(rootiso_isolate_complex_oracle(&disks, real_parts, imaginary_parts, &calls, 2, NULL));
    CHECK(calls == 2);
    OK(rootiso_disks_refine_all(disks, 500, NULL));
    OK(rootiso_disks_refine_all_relative(disks, 602, NULL));
    expect(disks, 0, -2, 3, 1, 600);
    rootiso_disks_free(disks);
}

/* x^2/2 - (1/3 + i/4) x, whose roots are 0 and 2/3 + i/2. */
static void rationals_doubles_and_decimals(void) {
    mpq_t re[3], im[3];
    rootiso_disks *disks;
    double x[2], y[2];
    char first[40], second[40] = "kept";
    for (int k = 0; k < 3; k++) mpq_inits(re[k], im[k], NULL);
    mpq_set_si(re[2], 2, 4), mpq_set_si(re[1], -1, 3), mpq_set_si(im[1], -1, 4);
    OK(rootiso_isolate_complex_rational(&disks, re, im, 3, NULL));
    OK(rootiso_disks_get_doubles(disks, x, y, NULL));
    CHECK(x[0] == 0 && y[0] == 0 && x[1] == 2.0 / 3 && y[1] == 0.5);
    OK(rootiso_disks_get_double(disks, 1, NULL, y, NULL));
    CHECK(y[0] == 0.5);
    CHECK(rootiso_disks_get_decimal(disks, 1, 5, first, second, 7, NULL) != ROOTISO_OK && !strcmp(second, "kept"));
    FAILS(rootiso_disks_get_decimal(disks, 1, 0, first, second, 40, NULL), ROOTISO_INVALID_ARGUMENT, "digits");
    OK(rootiso_disks_get_decimal(disks, 1, 5, first, second, 40, NULL));
    CHECK(!strcmp(first, "0.66667") && !strcmp(second, "0.50000"));
    rootiso_disks_free(disks);
    mpz_set_ui(mpq_denref(im[0]), 0);
    FAILS(rootiso_isolate_complex_rational(&disks, re, im, 3, NULL), ROOTISO_INVALID_ARGUMENT, "denominator");
    for (int k = 0; k < 3; k++) mpq_clears(re[k], im[k], NULL);
}

static void regions(void) {
    mpz_t *f = poly_new(5, (long[]){1, 1, -1, 1, 1});
    mpq_t zero, one;
    rootiso_region *circle, *left, *square;
    rootiso_disks *disks;
    size_t inside, on, outside;
    mpq_inits(zero, one, NULL), mpq_set_ui(one, 1, 1);
    FAILS(rootiso_region_disk(&circle, one, one, zero), ROOTISO_INVALID_ARGUMENT, "empty");
    FAILS(rootiso_region_disk(&circle, one, NULL, one), ROOTISO_INVALID_ARGUMENT, "'im' is NULL");
    FAILS(rootiso_region_half_plane(&left, zero, zero, one), ROOTISO_INVALID_ARGUMENT, "malformed");
    FAILS(rootiso_region_rectangle(&square, zero, one, one, zero), ROOTISO_INVALID_ARGUMENT, "empty");
    FAILS(rootiso_count_in_region(&inside, &on, &outside, f, NULL, 5, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "'region'");
    OK(rootiso_region_disk(&circle, zero, zero, one));
    OK(rootiso_region_half_plane(&left, one, zero, zero));
    OK(rootiso_region_rectangle(&square, zero, one, zero, one));
    OK(rootiso_count_in_region(&inside, &on, &outside, f, NULL, 5, circle, NULL));
    CHECK(inside == 1 && on == 2 && outside == 1);
    OK(rootiso_count_in_region(&inside, NULL, &outside, f, NULL, 5, square, NULL));
    CHECK(inside == 1 && outside == 3);
    /* (x + 1/2)(x^2 + 1/4) */
    OK(rootiso_isolate_complex_double(&disks, (double[]){0.125, 0.25, 0.5, 1}, NULL, 4, NULL));
    OK(rootiso_disks_count_in_region(disks, left, &inside, &on, &outside, NULL));
    CHECK(inside == 1 && on == 2 && outside == 0);
    rootiso_disks_free(disks);
    rootiso_region_free(circle), rootiso_region_free(left), rootiso_region_free(square), rootiso_region_free(NULL);
    mpq_clears(zero, one, NULL);
    poly_free(f, 5);
}

/* Both solvers, under a rounding mode that the library must put aside and give back. */
static void *as_a_guest(void *unused) {
    mpz_t *f = poly_with_thirds(60);
    rootiso_disks *disks;
    uint64_t method;
    int is_real;
    CHECK(fesetround(FE_UPWARD) == 0);
    OK(rootiso_isolate_complex(&disks, f, NULL, 61, NULL));
    CHECK(fegetround() == FE_UPWARD && rootiso_disks_len(disks) == 60);
    for (long k = 1; k <= 20; k++) expect(disks, (size_t)(3 * k - 1), k, 0, 1, 2);
    OK(rootiso_disks_is_real(disks, 59, &is_real));
    OK(rootiso_disks_get_statistic(disks, ROOTISO_STATISTIC_METHOD, &method));
    CHECK(is_real == 1 && method != ROOTISO_METHOD_AUTO);
    rootiso_disks_free(disks);
    poly_free(f, 61);
    return unused;
}

int main(void) {
    bad_arguments();
    repeated_roots();
    oracles();
    rationals_doubles_and_decimals();
    regions();

    pthread_t thread;
    pthread_attr_t attributes;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, 256 << 10) == 0);
    CHECK(pthread_create(&thread, &attributes, as_a_guest, NULL) == 0 && pthread_join(thread, NULL) == 0);
    puts("done");
}
