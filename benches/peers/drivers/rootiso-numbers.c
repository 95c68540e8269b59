/* rootiso on algebraic numbers and sample points. */
#include "numbers.h"
#include "rootiso-terms.h"

static rootiso_options *options;

static void start(const struct settings *settings, enum number_job job) { options = options_from(settings); }

static void *polynomial(struct terms f, size_t variables) { return mpoly_from(f, variables); }

static void *number(struct given given) {
    rootiso_roots *roots;
    rootiso_algebraic *x;
    mpz_t *coefficients = integers_from(given.coefficients, given.len);
    if (given.len == 2) {
        mpq_t rational;
        mpq_init(rational);
        mpz_neg(mpq_numref(rational), coefficients[0]);
        mpz_set(mpq_denref(rational), coefficients[1]);
        check(rootiso_algebraic_from_rational(&x, rational));
        mpq_clear(rational);
    } else {
        check(rootiso_isolate(&roots, coefficients, given.len, options));
        check(rootiso_algebraic_from_root(&x, roots, given.index, options));
        rootiso_roots_free(roots);
    }
    free_integers(coefficients, given.len);
    return x;
}

static void *operate(enum operation operation, void *a, void *b) {
    rootiso_algebraic *x;
    check(operation == ADD   ? rootiso_algebraic_add(&x, a, b, options)
          : operation == SUB ? rootiso_algebraic_sub(&x, a, b, options)
          : operation == MUL ? rootiso_algebraic_mul(&x, a, b, options)
                             : rootiso_algebraic_root(&x, a, 2, options));
    return x;
}

static int compare(void *a, void *b) {
    int sign;
    check(rootiso_algebraic_compare(a, b, &sign, options));
    return sign;
}

static size_t degree(void *a) {
    rootiso_poly *minimal;
    check(rootiso_algebraic_minimal_poly(&minimal, a, options));
    size_t len = rootiso_poly_len(minimal);
    rootiso_poly_free(minimal);
    return len - 1;
}

static void *point(void **numbers, size_t len) { return numbers; }

static int sign_at(void *f, void *point, size_t len) {
    int sign;
    check(rootiso_sign_at(&sign, f, point, len, options));
    return sign;
}

static size_t roots_at(void *f, void *point, size_t len) {
    rootiso_roots *roots;
    rootiso_status status = rootiso_isolate_at(&roots, f, point, len, options);
    if (status == ROOTISO_ZERO_POLYNOMIAL)
        return 0;
    check(status);
    size_t count = rootiso_roots_len(roots);
    rootiso_roots_free(roots);
    return count;
}

static void forget(void **numbers, size_t len) {
    while (len--)
        rootiso_algebraic_free(numbers[len]);
}
