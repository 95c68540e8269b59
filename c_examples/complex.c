/* Finds the complex roots of (x^3 - 2)(x - 1)^2, each in a disk of diameter at most 2^-60. */
#include <stdio.h>

#include <rootiso.h>

int main(void) {
    const long values[] = {-2, 4, -2, 1, -2, 1}; /* the constant term first */
    enum { LEN = sizeof values / sizeof *values };
    mpz_t coeffs[LEN];
    for (size_t k = 0; k < LEN; k++) mpz_init_set_si(coeffs[k], values[k]);

    rootiso_disks *disks = NULL;
    rootiso_options *options = rootiso_options_new();
    rootiso_status status = rootiso_options_set_precision(options, 60);
    /* The imaginary parts are NULL, as the coefficients are real. */
    if (status == ROOTISO_OK) status = rootiso_isolate_complex(&disks, (const mpz_t *)coeffs, NULL, LEN, options);
    rootiso_options_free(options);
    for (size_t k = 0; k < LEN; k++) mpz_clear(coeffs[k]);

    mpq_t re, im;
    mpq_inits(re, im, NULL);
    for (size_t i = 0; i < rootiso_disks_len(disks); i++) {
        size_t multiplicity;
        int is_real;
        status = rootiso_disks_get(disks, i, re, im, NULL, &multiplicity);
        if (status == ROOTISO_OK) status = rootiso_disks_is_real(disks, i, &is_real);
        if (status != ROOTISO_OK) break;
        if (is_real)
            printf("%.10f, real, multiplicity %zu\n", mpq_get_d(re), multiplicity);
        else
            printf("%.10f %+.10fi, multiplicity %zu\n", mpq_get_d(re), mpq_get_d(im), multiplicity);
    }
    mpq_clears(re, im, NULL);
    rootiso_disks_free(disks);

    if (status != ROOTISO_OK) fprintf(stderr, "%s\n", rootiso_last_error());
    return status != ROOTISO_OK;
}
