/* The roots of x^3 - pi x^2 - e x + pi e = (x - pi)(x^2 - e), whose coefficients a callback approximates. */
#include <stdio.h>

#include <rootiso.h>

/* Adds weight * atan(1/q) * 2^bits to sum, losing less than 3 units for each term of the series. */
static void add_arctangent(mpz_t sum, long weight, unsigned long q, uint64_t bits) {
    mpz_t power, term;
    mpz_inits(power, term, NULL);
    mpz_set_si(power, weight);
    mpz_mul_2exp(power, power, bits);
    mpz_tdiv_q_ui(power, power, q);
    for (unsigned long k = 1; mpz_sgn(power) != 0; k += 2) {
        mpz_tdiv_q_ui(term, power, k);
        mpz_add(sum, sum, term);
        mpz_tdiv_q_ui(power, power, q * q);
        mpz_neg(power, power);
    }
    mpz_clears(power, term, NULL);
}

/* Sets each value to within 1 of its coefficient times 2^bits. The 64 extra bits keep the errors of the
 * series far below half a unit, and rounding to nearest adds the other half. */
static int coefficients(void *data, mpz_t *values, size_t len, uint64_t bits) {
    const uint64_t working = bits + 64;
    mpz_t pi, e, term;
    (void)data;
    mpz_inits(pi, e, term, NULL);
    add_arctangent(pi, 16, 5, working); /* Machin's formula */
    add_arctangent(pi, -4, 239, working);
    mpz_setbit(term, working);
    for (unsigned long k = 1; mpz_sgn(term) != 0; k++) {
        mpz_add(e, e, term);
        mpz_tdiv_q_ui(term, term, k);
    }
    mpz_mul(values[0], pi, e);
    mpz_tdiv_q_2exp(values[0], values[0], working);
    mpz_neg(values[1], e);
    mpz_neg(values[2], pi);
    mpz_setbit(values[3], working);
    for (size_t k = 0; k < len; k++) {
        mpz_fdiv_q_2exp(values[k], values[k], 63);
        mpz_add_ui(values[k], values[k], 1);
        mpz_fdiv_q_2exp(values[k], values[k], 1);
    }
    mpz_clears(pi, e, term, NULL);
    return 0;
}

int main(void) {
    enum { DIGITS = 60 };
    rootiso_roots *roots;
    rootiso_status status = rootiso_isolate_oracle(&roots, coefficients, NULL, 4, NULL);
    for (size_t i = 0; status == ROOTISO_OK && i < rootiso_roots_len(roots); i++) {
        char text[DIGITS + 32];
        status = rootiso_roots_get_decimal(roots, i, DIGITS, text, sizeof text, NULL);
        if (status == ROOTISO_OK) puts(text);
    }
    rootiso_roots_free(roots);
    if (status != ROOTISO_OK) fprintf(stderr, "%s\n", rootiso_last_error());
    return status != ROOTISO_OK;
}
