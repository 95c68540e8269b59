/* Polynomials in several variables: the handles, the lists, the texts and bad input. */
#include "check.h"

static const char *const NAMES[] = {"x", "y"};

static rootiso_mpoly *read_xy(const char *text) {
    rootiso_mpoly *f;
    OK(rootiso_mpoly_read(&f, text, NAMES, 2, NULL));
    return f;
}

static int prints(const rootiso_mpoly *f, const char *expected) {
    char text[100];
    OK(rootiso_mpoly_get_text(f, NAMES, text, sizeof text, NULL, NULL));
    return strcmp(text, expected) == 0;
}

/* The call makes `out`, which prints as `expected`. */
#define GIVES(call, expected) (OK(call), CHECK(prints(out, expected)), rootiso_mpoly_free(out))

int main(void) {
    /* x^2 + y^2 - 1, with a repeated term and one that is zero. */
    const uint32_t exponents[] = {0, 0, 2, 0, 0, 2, 5, 5, 2, 0};
    mpz_t *coeffs = poly_new(5, (const long[]){-1, 3, 1, 0, -2});
    rootiso_mpoly *circle, *line = read_xy("2y - 2x"), *out, *other;
    OK(rootiso_mpoly_new(&circle, (const mpz_t *)coeffs, exponents, 5, 2));
    uint32_t row[2];
    int64_t degree;
    OK(rootiso_mpoly_get(circle, 0, coeffs[0], row));
    OK(rootiso_mpoly_degree(circle, 0, &degree));
    CHECK(rootiso_mpoly_len(circle) == 3 && mpz_cmp_si(coeffs[0], 1) == 0 && row[0] == 0 && row[1] == 2 && degree == 2);

    rootiso_names *names;
    OK(rootiso_mpoly_read_names(&other, &names, "b^2 = 1 - a^2", NULL));
    CHECK(strcmp(rootiso_names_get(names, 1), "b") == 0 && rootiso_names_get(names, 2) == NULL);
    CHECK(rootiso_mpoly_equal(circle, other) && rootiso_mpoly_hash(circle) == rootiso_mpoly_hash(other));
    rootiso_names_free(names), rootiso_mpoly_free(other);

    GIVES(rootiso_mpoly_resultant(&out, circle, line, 1, NULL), "8*x^2 - 4");
    GIVES(rootiso_mpoly_discriminant(&out, circle, 0, NULL), "-4*y^2 + 4");
    GIVES(rootiso_mpoly_primitive_part(&out, line, 1, NULL), "y - x");
    OK(rootiso_mpoly_pow(&other, line, 3, NULL));
    GIVES(rootiso_mpoly_gcd(&out, other, line, NULL), "2*y - 2*x");

    rootiso_mpolys *list;
    const rootiso_mpoly *factor;
    size_t multiplicity;
    OK(rootiso_mpoly_square_free(&list, other, NULL));
    OK(rootiso_mpolys_get(list, 0, &factor, &multiplicity));
    CHECK(rootiso_mpolys_len(list) == 1 && multiplicity == 3 && prints(factor, "y - x"));
    FAILS(rootiso_mpolys_get(list, 1, &factor, NULL), ROOTISO_INVALID_ARGUMENT, "1");
    rootiso_mpolys_free(list), rootiso_mpoly_free(other);

    OK(rootiso_mpoly_read(&other, "x2^4294967295", NULL, 3, NULL));
    FAILS(rootiso_mpoly_add(&out, circle, other, NULL), ROOTISO_INVALID_ARGUMENT, "variables");
    FAILS(rootiso_mpoly_mul(&out, other, other, NULL), ROOTISO_LIMIT, "exponent");
    FAILS(rootiso_mpoly_resultant(&out, circle, line, 2, NULL), ROOTISO_INVALID_ARGUMENT, "variable");
    FAILS(rootiso_mpoly_div(&out, circle, line, NULL), ROOTISO_INVALID_ARGUMENT, "inexact");
    FAILS(rootiso_mpoly_gcd(&out, circle, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    FAILS(rootiso_mpoly_read(&out, "x + w", NAMES, 2, NULL), ROOTISO_INVALID_ARGUMENT, "w");
    CHECK(rootiso_mpoly_new(&out, (const mpz_t *)coeffs, exponents, 0, 65) != ROOTISO_OK && out == NULL);

    rootiso_mpoly_free(other), rootiso_mpoly_free(line), rootiso_mpoly_free(circle);
    poly_free(coeffs, 5);
    puts("done");
}
