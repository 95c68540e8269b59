/* The cylindrical decomposition of a plane curve f(x, y) = 0.
 *
 * Standard input has one term to a line: its integer coefficient, its power of x and its power of y.
 * The circle x^2 + y^2 - 1 is "1 2 0", "1 0 2", "-1 0 0". An argument sets the number of threads.
 *
 * The critical x are the real roots of res_y(f, f_y). Between two of them the curve is a fixed number
 * of disjoint arcs, so one rational sample shows them all. Each line of output is one fibre, from left
 * to right, with each y followed by its multiplicity where that is above 1. */
#include <stdio.h>
#include <stdlib.h>

#include <rootiso.h>

enum { DIGITS = 6, MAX_LEN = 128 };

static void fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    exit(1);
}

static void check(rootiso_status status) {
    if (status != ROOTISO_OK) fail(rootiso_last_error());
}

/* f[i * MAX_LEN + j] multiplies y^i x^j, and there are y_len rows. */
static mpz_t f[MAX_LEN * MAX_LEN], f_y[MAX_LEN * MAX_LEN];
static size_t y_len;
static rootiso_options *options;

static void read_curve(void) {
    mpz_t c;
    size_t i, j;
    int fields;
    mpz_init(c);
    while ((fields = gmp_scanf("%Zd %zu %zu", c, &j, &i)) == 3) {
        if (i >= MAX_LEN || j >= MAX_LEN) fail("a power is above 127");
        mpz_add(f[i * MAX_LEN + j], f[i * MAX_LEN + j], c);
        if (i > 0) mpz_addmul_ui(f_y[(i - 1) * MAX_LEN + j], c, i);
    }
    if (fields != EOF) fail("a term must be a coefficient, a power of x and a power of y");
    for (size_t k = 0; k < MAX_LEN * MAX_LEN; k++)
        if (mpz_sgn(f[k]) != 0) y_len = k / MAX_LEN + 1;
    mpz_clear(c);
}

static rootiso_fibres *critical_fibres(void) {
    const mpz_t *curve = (const mpz_t *)f;
    rootiso_fibres *fibres;
    rootiso_poly *resultant;
    if (y_len < 2) { /* vertical lines only */
        check(rootiso_isolate_conjugates(&fibres, curve, MAX_LEN, curve, y_len, MAX_LEN, options));
        return fibres;
    }
    check(rootiso_resultant(&resultant, curve, y_len, MAX_LEN, (const mpz_t *)f_y, y_len, MAX_LEN, options));
    if (rootiso_poly_len(resultant) == 0) fail("the curve has a repeated component");
    check(rootiso_isolate_conjugates(&fibres, rootiso_poly_coeffs(resultant), rootiso_poly_len(resultant), curve,
                                     y_len, MAX_LEN, options));
    rootiso_poly_free(resultant);
    return fibres;
}

/* Prints the roots and frees them. */
static void print_fibre(rootiso_roots *roots) {
    if (rootiso_roots_len(roots) == 0) printf(" none");
    for (size_t i = 0; i < rootiso_roots_len(roots); i++) {
        char y[DIGITS + 32];
        size_t multiplicity;
        check(rootiso_roots_get(roots, i, NULL, NULL, &multiplicity));
        check(rootiso_roots_get_decimal(roots, i, DIGITS, y, sizeof y, options));
        printf(" %s", y);
        if (multiplicity > 1) printf("(%zu)", multiplicity);
    }
    putchar('\n');
    rootiso_roots_free(roots);
}

/* The fibre over a simple rational between two critical x, where NULL stands for infinity. */
static void print_between(const rootiso_algebraic *left, const rootiso_algebraic *right) {
    mpq_t x;
    mpq_init(x);
    if (left && right) {
        check(rootiso_algebraic_between(left, right, x, options));
    } else if (left || right) {
        check(left ? rootiso_algebraic_get(left, NULL, x) : rootiso_algebraic_get(right, x, NULL));
        mpz_tdiv_q(mpq_numref(x), mpq_numref(x), mpq_denref(x));
        mpz_set_ui(mpq_denref(x), 1);
        (left ? mpz_add_ui : mpz_sub_ui)(mpq_numref(x), mpq_numref(x), 1);
    }
    rootiso_algebraic *sample;
    rootiso_roots *roots;
    check(rootiso_algebraic_from_rational(&sample, x));
    check(rootiso_isolate_extension(&roots, sample, (const mpz_t *)f, y_len, MAX_LEN, options));
    gmp_printf("regular  x = %Qd:", x);
    print_fibre(roots);
    rootiso_algebraic_free(sample);
    mpq_clear(x);
}

static void print_critical(const rootiso_fibres *fibres, size_t i, const rootiso_algebraic *alpha) {
    char x[DIGITS + 32];
    rootiso_roots *roots;
    check(rootiso_algebraic_get_decimal(alpha, DIGITS, x, sizeof x, options));
    printf("critical x = %s:", x);
    rootiso_status status = rootiso_fibres_get_roots(&roots, fibres, i);
    if (status == ROOTISO_ZERO_POLYNOMIAL) {
        puts(" vertical line");
    } else {
        check(status);
        print_fibre(roots);
    }
}

int main(int argc, char **argv) {
    for (size_t k = 0; k < MAX_LEN * MAX_LEN; k++) mpz_inits(f[k], f_y[k], NULL);
    options = rootiso_options_new();
    check(rootiso_options_set_threads(options, argc > 1 ? (uint32_t)atoi(argv[1]) : 1));
    read_curve();

    rootiso_fibres *fibres = critical_fibres();
    rootiso_algebraic *left = NULL;
    for (size_t i = 0; i < rootiso_fibres_len(fibres); i++) {
        rootiso_algebraic *alpha;
        check(rootiso_fibres_get_alpha(&alpha, fibres, i, NULL));
        print_between(left, alpha);
        print_critical(fibres, i, alpha);
        rootiso_algebraic_free(left);
        left = alpha;
    }
    print_between(left, NULL);

    rootiso_algebraic_free(left);
    rootiso_fibres_free(fibres);
    rootiso_options_free(options);
    for (size_t k = 0; k < MAX_LEN * MAX_LEN; k++) mpz_clears(f[k], f_y[k], NULL);
    return 0;
}
