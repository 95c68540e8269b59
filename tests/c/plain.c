/* The calls for callers without GMP. This program calls no function of GMP. */
#include <fenv.h>
#include <float.h>
#include <math.h>

#include "check.h"

static mpq_ptr number(const char *text) {
    mpq_ptr x;
    OK(rootiso_rational_from_text(&x, text, NULL));
    return x;
}

static int reads(mpq_srcptr x, int base, const char *expected) {
    size_t size;
    OK(rootiso_rational_get_text(x, base, NULL, 0, &size));
    char *text = malloc(size);
    OK(rootiso_rational_get_text(x, base, text, size, NULL));
    int same = strcmp(text, expected) == 0;
    free(text);
    return same;
}

static void text(void) {
    const char *good[][3] = {
        {"-0", "0", "0x0"},          {" +010\n", "10", "0xa"},      {"-62/32", "-31/16", "-0x1f/0x10"},
        {".5", "1/2", "0x1/0x2"},    {"1.25E2", "125", "0x7d"},     {"5.e-1/3", "1/6", "0x1/0x6"},
        {"0x1E/4", "15/2", "0xf/0x2"}, {"18446744073709551616", "18446744073709551616", "0x10000000000000000"},
    };
    for (size_t k = 0; k < sizeof good / sizeof *good; k++)
        for (int form = 0; form < 3; form++) {
            mpq_ptr x = number(good[k][form]);
            CHECK(reads(x, 10, good[k][1]) && reads(x, 16, good[k][2]));
            rootiso_rational_free(x);
        }
    const char *bad[] = {"", "-", ".", "--1", "1 2", "1_0", "1,5", "1/", "/2", "1/-2", "1/2/3", "1.2.3",
                         "e5", "1e", "1e+-2", "0x", "0x-1", "0x1.8", "nan", "inf", "x", "\xff"};
    mpq_ptr x;
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        FAILS(rootiso_rational_from_text(&x, bad[k], NULL), ROOTISO_INVALID_ARGUMENT, "not a number");
        CHECK(x == NULL);
    }
    FAILS(rootiso_rational_from_text(&x, "1/0.0", NULL), ROOTISO_INVALID_ARGUMENT, "zero denominator");
    FAILS(rootiso_rational_from_text(&x, "1e99999999999999999999", NULL), ROOTISO_LIMIT, "exponent");
    FAILS(rootiso_rational_from_text(&x, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    char small[3];
    x = number("100");
    FAILS(rootiso_rational_get_text(x, 10, small, sizeof small, NULL), ROOTISO_INVALID_ARGUMENT, "4 bytes");
    FAILS(rootiso_rational_get_text(x, 2, NULL, 0, NULL), ROOTISO_INVALID_ARGUMENT, "base");
    rootiso_rational_free(x);
    rootiso_rational_free(NULL);
}

static void bounds(void) {
    const struct { const char *text; double lo, hi; } cases[] = {
        {"0", 0, 0},
        {"-3/4", -0.75, -0.75},
        {"1/3", 0x1.5555555555555p-2, 0x1.5555555555556p-2},
        {"-0.1", -0x1.999999999999ap-4, -0x1.9999999999999p-4},
        {"1e400", DBL_MAX, INFINITY},
        {"-1e-400", -0x1p-1074, 0},
    };
    const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    for (size_t m = 0; m < 4; m++)
        for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
            double lo, hi;
            fesetround(modes[m]);
            mpq_ptr x = number(cases[k].text);
            OK(rootiso_rational_get_bounds(x, &lo, &hi));
            CHECK(lo == cases[k].lo && hi == cases[k].hi);
            rootiso_rational_free(x);
        }
}

/* Root i has this multiplicity, and bounds that enclose `value` within a few doubles. */
static void check_root(rootiso_roots *roots, size_t i, long double value, size_t expected) {
    double lo, hi;
    size_t multiplicity;
    OK(rootiso_roots_refine_relative(roots, i, 53, NULL));
    OK(rootiso_roots_get_bounds(roots, i, &lo, &hi, &multiplicity));
    CHECK(lo <= value && value <= hi && hi <= nextafter(nextafter(lo, INFINITY), INFINITY));
    CHECK(multiplicity == expected);
}

static void real_roots(void) {
    rootiso_roots *roots;
    OK(rootiso_isolate_int64(&roots, (int64_t[]){INT64_MIN, 0, INT64_C(1) << 62, 0}, 4, NULL));
    CHECK(rootiso_roots_len(roots) == 2);
    check_root(roots, 0, -sqrtl(2), 1);
    check_root(roots, 1, sqrtl(2), 1);
    FAILS(rootiso_roots_get_bounds(roots, 2, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    rootiso_roots_free(roots);

    /* (x - 0.1)^2 (x + 1), from 0 up */
    const char *coeffs[] = {"1e-2", "-0.19", "4/5", "0x1"};
    rootiso_options *options = rootiso_options_new();
    mpq_ptr x = number("0");
    OK(rootiso_options_set_interval(options, x, NULL));
    OK(rootiso_options_set_exact_rationals(options, 1));
    OK(rootiso_isolate_text(&roots, coeffs, 4, options));
    OK(rootiso_roots_get(roots, 0, x, NULL, NULL));
    CHECK(rootiso_roots_len(roots) == 1 && reads(x, 10, "1/10"));
    check_root(roots, 0, 0.1L, 2);
    rootiso_roots_free(roots);
    rootiso_rational_free(x);

    FAILS(rootiso_isolate_int64(&roots, NULL, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_isolate_int64(&roots, NULL, 2, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    FAILS(rootiso_isolate_text(&roots, (const char *[]){"1", NULL}, 2, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    FAILS(rootiso_isolate_text(&roots, (const char *[]){"1", "y"}, 2, NULL), ROOTISO_INVALID_ARGUMENT,
          "coefficient 1 is not a number: \"y\"");
    OK(rootiso_options_set_memory_limit(options, 10000));
    FAILS(rootiso_isolate_text(&roots, (const char *[]){"1e100000", "1"}, 2, options), ROOTISO_LIMIT, "memory");
    rootiso_options_free(options);
}

/* y^2 - alpha / 2, where alpha = sqrt 2 */
static void extension(void) {
    rootiso_vector *defining, *rows;
    rootiso_algebraic *alpha;
    rootiso_roots *roots;
    rootiso_poly *poly;
    mpq_ptr lo = number("1"), hi = number("1.5");
    OK(rootiso_vector_from_int64(&defining, (int64_t[]){-2, 0, 1}, 3, NULL));
    OK(rootiso_vector_from_text(&rows, (const char *[]){"0", "-1/2", "0", "0", "1", "0"}, 6, NULL));
    CHECK(rootiso_vector_coeffs(rows, 7) == NULL && rootiso_vector_coeffs(NULL, 0) == NULL);
    OK(rootiso_algebraic_new(&alpha, rootiso_vector_coeffs(defining, 0), 3, lo, hi));
    OK(rootiso_isolate_extension(&roots, alpha, rootiso_vector_coeffs(rows, 0), 3, 2, NULL));
    CHECK(rootiso_roots_len(roots) == 2);
    check_root(roots, 1, sqrtl(sqrtl(0.5L)), 1);

    OK(rootiso_algebraic_get_poly(&poly, alpha));
    OK(rootiso_rational_set_coeff(lo, rootiso_poly_coeffs(poly), rootiso_poly_len(poly), 0));
    CHECK(reads(lo, 10, "-2"));
    FAILS(rootiso_rational_set_coeff(lo, rootiso_poly_coeffs(poly), 3, 3), ROOTISO_INVALID_ARGUMENT, "out of range");
    rootiso_poly_free(poly);
    rootiso_roots_free(roots);
    rootiso_algebraic_free(alpha);
    rootiso_vector_free(rows);
    rootiso_vector_free(defining);
    rootiso_rational_free(lo);
    rootiso_rational_free(hi);
}

/* The box of root i is tight around re + i im. */
static void check_box(rootiso_disks *disks, size_t i, long double re, long double im, size_t expected) {
    double re_lo, re_hi, im_lo, im_hi;
    size_t multiplicity;
    OK(rootiso_disks_refine(disks, i, 56, NULL));
    OK(rootiso_disks_get_bounds(disks, i, &re_lo, &re_hi, &im_lo, &im_hi, &multiplicity));
    CHECK(re_lo <= re && re <= re_hi && re_hi - re_lo < 1e-15);
    CHECK(im_lo <= im && im <= im_hi && im_hi - im_lo < 1e-15 && multiplicity == expected);
    CHECK(im != 0 || (im_lo == 0 && im_hi == 0));
}

static void complex_roots(void) {
    rootiso_vector *parts;
    rootiso_disks *disks;
    /* (x - 1/3 - i/5)^2 */
    OK(rootiso_vector_from_text(&parts, (const char *[]){"16/225", "-2/3", "1", "2/15", "-0.4", "0"}, 6, NULL));
    OK(rootiso_isolate_complex(&disks, rootiso_vector_coeffs(parts, 0), rootiso_vector_coeffs(parts, 3), 3, NULL));
    CHECK(rootiso_disks_len(disks) == 1);
    check_box(disks, 0, 1 / 3.0L, 0.2L, 2);
    FAILS(rootiso_disks_get_bounds(disks, 1, NULL, NULL, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    rootiso_disks_free(disks);
    rootiso_vector_free(parts);

    OK(rootiso_vector_from_int64(&parts, (int64_t[]){-2, 0, 0, 1}, 4, NULL));
    OK(rootiso_isolate_complex(&disks, rootiso_vector_coeffs(parts, 0), NULL, 4, NULL));
    check_box(disks, 0, -cbrtl(2) / 2, -cbrtl(2) * sqrtl(0.75L), 1);
    check_box(disks, 2, cbrtl(2), 0, 1);
    rootiso_disks_free(disks);
    rootiso_vector_free(parts);
}

int main(void) {
    text();
    bounds();
    real_roots();
    extension();
    complex_roots();
    puts("done");
    return 0;
}
