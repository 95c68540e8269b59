/* Finds the roots of (x^2 - 2)(3x - 1)^2 in [0, 2], rational ones exactly, and refines them. */
#include <stdio.h>
#include <stdlib.h>

#include <rootiso.h>

static void check(rootiso_status status) {
    if (status != ROOTISO_OK) {
        fprintf(stderr, "%s\n", rootiso_last_error());
        exit(1);
    }
}

int main(void) {
    const long values[] = {-2, 12, -17, -6, 9};
    enum { LEN = sizeof values / sizeof *values, DIGITS = 50 };
    mpz_t coeffs[LEN];
    for (size_t k = 0; k < LEN; k++) mpz_init_set_si(coeffs[k], values[k]);
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    mpq_set_si(hi, 2, 1);

    rootiso_options *options = rootiso_options_new();
    check(rootiso_options_set_interval(options, lo, hi));
    check(rootiso_options_set_exact_rationals(options, 1));
    check(rootiso_options_set_timeout_ms(options, 60000));

    rootiso_roots *roots;
    check(rootiso_isolate(&roots, (const mpz_t *)coeffs, LEN, options));
    for (size_t i = 0; i < rootiso_roots_len(roots); i++) {
        char text[DIGITS + 32];
        size_t multiplicity;
        check(rootiso_roots_refine(roots, i, 40, options));
        check(rootiso_roots_get(roots, i, lo, hi, &multiplicity));
        check(rootiso_roots_get_decimal(roots, i, DIGITS, text, sizeof text, options));
        gmp_printf("%s, multiplicity %zu\n  in [%Qd, %Qd]\n", text, multiplicity, lo, hi);
    }

    rootiso_roots_free(roots);
    rootiso_options_free(options);
    mpq_clears(lo, hi, NULL);
    for (size_t k = 0; k < LEN; k++) mpz_clear(coeffs[k]);
    return 0;
}
