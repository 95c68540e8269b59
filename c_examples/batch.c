/* Solves three polynomials in one call, on every core. One of them is bad, which costs the others nothing. */
#include <stdio.h>

#include <rootiso.h>

int main(void) {
    enum { COUNT = 3, LEN = 4 };
    const long values[COUNT][LEN] = {{-2, 0, 1, 0}, {0, 0, 0, 0}, {1, -3, 0, 1}};
    mpz_t storage[COUNT][LEN];
    const mpz_t *coeffs[COUNT];
    size_t lens[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t k = 0; k < LEN; k++) mpz_init_set_si(storage[i][k], values[i][k]);
        coeffs[i] = (const mpz_t *)storage[i];
        lens[i] = LEN;
    }

    rootiso_options *options = rootiso_options_new();
    rootiso_options_set_threads(options, 0);
    rootiso_options_set_timeout_ms(options, 10000); /* for each polynomial */
    rootiso_batch *batch;
    rootiso_status status = rootiso_isolate_batch(&batch, coeffs, lens, COUNT, options);
    if (status != ROOTISO_OK) fprintf(stderr, "%s\n", rootiso_last_error());

    for (size_t i = 0; i < rootiso_batch_len(batch); i++) {
        rootiso_roots *roots;
        if (rootiso_batch_get_roots(&roots, batch, i) == ROOTISO_OK)
            printf("%zu: %zu real roots\n", i, rootiso_roots_len(roots));
        else
            printf("%zu: %s\n", i, rootiso_last_error());
        rootiso_roots_free(roots);
    }

    rootiso_batch_free(batch);
    rootiso_options_free(options);
    for (size_t i = 0; i < COUNT; i++)
        for (size_t k = 0; k < LEN; k++) mpz_clear(storage[i][k]);
    return status != ROOTISO_OK;
}
