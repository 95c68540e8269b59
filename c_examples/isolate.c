/* Isolates the real roots of x^5 - 3x + 1. */
#include <stdio.h>

#include <rootiso.h>

int main(void) {
    const long values[] = {1, -3, 0, 0, 0, 1}; /* the constant term first */
    enum { LEN = sizeof values / sizeof *values };
    mpz_t coeffs[LEN];
    for (size_t k = 0; k < LEN; k++) mpz_init_set_si(coeffs[k], values[k]);

    rootiso_roots *roots;
    rootiso_status status = rootiso_isolate(&roots, (const mpz_t *)coeffs, LEN, NULL);
    for (size_t k = 0; k < LEN; k++) mpz_clear(coeffs[k]);

    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    for (size_t i = 0; status == ROOTISO_OK && i < rootiso_roots_len(roots); i++) {
        size_t multiplicity;
        double nearest;
        status = rootiso_roots_get(roots, i, lo, hi, &multiplicity);
        if (status == ROOTISO_OK) status = rootiso_roots_get_double(roots, i, &nearest, NULL);
        if (status == ROOTISO_OK)
            gmp_printf("%.15f in [%Qd, %Qd], multiplicity %zu\n", nearest, lo, hi, multiplicity);
    }
    mpq_clears(lo, hi, NULL);
    rootiso_roots_free(roots);

    if (status != ROOTISO_OK) fprintf(stderr, "%s\n", rootiso_last_error());
    return status != ROOTISO_OK;
}
