/* The contract of the calls for doubles, callbacks, algebraic numbers and Q(alpha). */
#include <math.h>

#include "check.h"

static void doubles(void) {
    rootiso_roots *roots;
    double x;
    OK(rootiso_isolate_double(&roots, (double[]){-0x1p-1074, 0, 0x1p1000, 0}, 4, NULL));
    OK(rootiso_roots_get_double(roots, 1, &x, NULL));
    CHECK(rootiso_roots_len(roots) == 2 && x == 0x1p-1037);
    rootiso_roots_free(roots);
    FAILS(rootiso_isolate_double(&roots, (double[]){1, NAN}, 2, NULL), ROOTISO_INVALID_ARGUMENT, "coefficient 1 is NaN");
    FAILS(rootiso_isolate_double(&roots, (double[]){INFINITY, 1}, 2, NULL), ROOTISO_INVALID_ARGUMENT, "finite");
}

/* (x - 1)^2, or a failure with the code that data points to. */
static int square(void *data, mpz_t *values, size_t len, uint64_t bits) {
    CHECK(len == 3 && bits <= 1000);
    mpz_setbit(values[0], bits);
    mpz_submul_ui(values[1], values[0], 2);
    mpz_setbit(values[2], bits);
    return *(int *)data;
}

static void callbacks(void) {
    rootiso_options *options = rootiso_options_new();
    rootiso_roots *roots;
    OK(rootiso_options_set_precision_limit(options, 1000));
    FAILS(rootiso_isolate_oracle(&roots, square, &(int){0}, 3, options), ROOTISO_PRECISION_EXHAUSTED, "1000 bits");
    FAILS(rootiso_isolate_oracle(&roots, square, &(int){7}, 3, options), ROOTISO_CALLBACK_FAILED, "returned 7");
    FAILS(rootiso_isolate_oracle(&roots, NULL, NULL, 3, options), ROOTISO_INVALID_ARGUMENT, "NULL");
    rootiso_options_free(options);
}

static void numbers(void) {
    mpz_t *a = poly_new(5, (long[]){6, 0, -5, 0, 1}), *rows = poly_new(6, (long[]){0, -1, 0, 0, 1, 0});
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    mpq_set_si(hi, 2, 1);
    rootiso_algebraic *alpha, *beta;
    FAILS(rootiso_algebraic_new(&alpha, a, 5, lo, hi), ROOTISO_INVALID_ARGUMENT, "2 distinct roots");
    FAILS(rootiso_algebraic_new(&alpha, a, 5, hi, lo), ROOTISO_INVALID_ARGUMENT, "reversed");
    FAILS(rootiso_algebraic_new(&alpha, a, 5, NULL, hi), ROOTISO_INVALID_ARGUMENT, "'lo' is NULL");
    mpq_set_si(hi, 3, 2);
    OK(rootiso_algebraic_new(&alpha, a, 5, lo, hi));

    /* beta = 2^(1/4), the positive root of y^2 - alpha */
    rootiso_roots *roots;
    rootiso_poly *poly;
    int order, sign;
    double x;
    FAILS(rootiso_isolate_extension(&roots, alpha, rows, (size_t)-1, 2, NULL), ROOTISO_LIMIT, "limit");
    FAILS(rootiso_isolate_extension(&roots, alpha, rows, 3, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_isolate_extension(&roots, alpha, a, 1, 5, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    OK(rootiso_isolate_extension(&roots, alpha, rows, 3, 2, NULL));
    OK(rootiso_algebraic_from_root(&beta, roots, 1, NULL));
    OK(rootiso_algebraic_get_double(beta, &x, NULL));
    OK(rootiso_algebraic_compare(alpha, beta, &order, NULL));
    OK(rootiso_algebraic_between(alpha, beta, lo, NULL));
    CHECK(x == 1.189207115002721 && order == 1 && mpq_cmp_si(lo, 4, 3) == 0);
    OK(rootiso_algebraic_compare_rational(beta, lo, &order, NULL));
    OK(rootiso_algebraic_get_poly(&poly, beta));
    OK(rootiso_algebraic_sign_of(beta, rootiso_poly_coeffs(poly), rootiso_poly_len(poly), &sign, NULL));
    CHECK(order == -1 && sign == 0);
    FAILS(rootiso_algebraic_between(beta, beta, lo, NULL), ROOTISO_INVALID_ARGUMENT, "equal");
    OK(rootiso_algebraic_refine(beta, 90, NULL));
    OK(rootiso_algebraic_refine_relative(beta, 100, NULL));
    OK(rootiso_algebraic_get(beta, lo, hi));
    mpq_sub(hi, hi, lo);
    CHECK(mpq_get_d(hi) < 0x1p-99);

    rootiso_fibres *fibres;
    size_t multiplicity;
    rootiso_roots_free(roots);
    rootiso_algebraic_free(alpha);
    OK(rootiso_isolate_conjugates(&fibres, a, 5, rows, 3, 2, NULL));
    FAILS(rootiso_fibres_get_roots(&roots, fibres, 4), ROOTISO_INVALID_ARGUMENT, "4 fibres");
    OK(rootiso_fibres_get_alpha(&alpha, fibres, 3, &multiplicity));
    OK(rootiso_fibres_get_roots(&roots, fibres, 3));
    rootiso_fibres_free(fibres);
    OK(rootiso_roots_get_double(roots, 1, &x, NULL));
    CHECK(multiplicity == 1 && x == 1.3160740129524924);

    rootiso_roots_free(roots);
    rootiso_poly_free(poly);
    rootiso_algebraic_free(alpha);
    rootiso_algebraic_free(beta);
    mpq_clears(lo, hi, NULL);
    poly_free(a, 5);
    poly_free(rows, 6);
}

static void factors(void) {
    mpz_t *f = poly_new(4, (long[]){0, 0, -6, 3});
    rootiso_factors *list;
    const rootiso_poly *factor;
    size_t multiplicity;
    OK(rootiso_square_free(&list, f, 4, NULL));
    OK(rootiso_factors_get(list, 0, &factor, &multiplicity));
    CHECK(rootiso_factors_len(list) == 2 && multiplicity == 1 && mpz_cmp_si(rootiso_poly_coeffs(factor)[0], -2) == 0);
    FAILS(rootiso_factors_get(list, 2, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    rootiso_factors_free(list);
    FAILS(rootiso_square_free(&list, f, 2, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    poly_free(f, 4);
}

int main(void) {
    doubles();
    callbacks();
    numbers();
    factors();
    puts("done");
    return 0;
}
