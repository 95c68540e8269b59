/* The problems of terms.h as rootiso takes them. */
#ifndef ROOTISO_TERMS_H
#define ROOTISO_TERMS_H

#include "options.h"
#include "terms.h"

static inline mpz_t *integers_from(char **texts, size_t len) {
    mpz_t *integers = allocate(len, sizeof *integers);
    for (size_t k = 0; k < len; k++)
        mpz_init_set_str(integers[k], texts[k], 10);
    return integers;
}

static inline void free_integers(mpz_t *integers, size_t len) {
    for (size_t k = 0; k < len; k++)
        mpz_clear(integers[k]);
    free(integers);
}

static inline rootiso_mpoly *mpoly_from(struct terms f, size_t variables) {
    rootiso_mpoly *poly;
    mpz_t *coefficients = integers_from(f.coefficients, f.len);
    check(rootiso_mpoly_new(&poly, coefficients, f.exponents, f.len, variables));
    free_integers(coefficients, f.len);
    return poly;
}

#endif
