/* What the C tests share. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rootiso.h>

#define CHECK(condition) \
    ((condition) ? (void)0 \
                 : (fprintf(stderr, "%s:%d: %s (%s)\n", __FILE__, __LINE__, #condition, rootiso_last_error()), exit(1)))
#define OK(call) CHECK((call) == ROOTISO_OK)
/* The call gives this status, with these words in its message. */
#define FAILS(call, status, words) CHECK((call) == (status) && strstr(rootiso_last_error(), (words)))

static inline mpz_t *poly_new(size_t len, const long *values) {
    mpz_t *coeffs = malloc(len * sizeof *coeffs);
    for (size_t k = 0; k < len; k++) mpz_init_set_si(coeffs[k], values ? values[k] : 0);
    return coeffs;
}

static inline void poly_free(mpz_t *coeffs, size_t len) {
    for (size_t k = 0; k < len; k++) mpz_clear(coeffs[k]);
    free(coeffs);
}

/* The product of 3x - k for k from 1 to the degree. */
static inline mpz_t *poly_with_thirds(size_t degree) {
    mpz_t *coeffs = poly_new(degree + 1, NULL);
    mpz_set_ui(coeffs[0], 1);
    for (size_t k = 1; k <= degree; k++)
        for (size_t j = k + 1; j-- > 0;) {
            mpz_mul_si(coeffs[j], coeffs[j], -(long)k);
            if (j > 0) mpz_addmul_ui(coeffs[j], coeffs[j - 1], 3);
        }
    return coeffs;
}
