/* Polynomials from text, through the C interface. */
#include "check.h"

static void check_root(const rootiso_roots *roots, size_t i, const char *expected) {
    char digits[32];
    OK(rootiso_roots_get_decimal(roots, i, 7, digits, sizeof digits, NULL));
    CHECK(strcmp(digits, expected) == 0);
}

static void coefficients(void) {
    rootiso_reading *reading;
    const mpz_t *re, *im;
    const char *variable, *format;
    size_t len, degree;
    int reversed, quotient;

    OK(rootiso_read(&reading, "t/2 + 1/t = 1.5", NULL));
    OK(rootiso_reading_get_coeffs(reading, &re, &im, &len));
    CHECK(len == 3 && !im && !mpz_cmp_si(re[0], 2) && !mpz_cmp_si(re[1], -3) && !mpz_cmp_si(re[2], 1));
    CHECK(!mpz_cmp_si(*rootiso_reading_denominator(reading), 2) && rootiso_reading_warnings_len(reading) == 0);
    OK(rootiso_reading_describe(reading, &degree, &variable, &format, &reversed, &quotient));
    CHECK(degree == 2 && !strcmp(variable, "t") && !strcmp(format, "expression") && !reversed && quotient);
    rootiso_reading_free(reading);

    /* UTF-16, and a size that leaves out the last entry. */
    OK(rootiso_read_as(&reading, "i\0 \0003\0 \0005\0", 6, "list", 1, NULL, NULL));
    FAILS(rootiso_reading_get_coeffs(reading, &re, NULL, &len), ROOTISO_INVALID_ARGUMENT, "complex");
    OK(rootiso_reading_get_coeffs(reading, &re, &im, &len));
    CHECK(len == 2 && !mpz_cmp_si(re[0], 3) && !mpz_cmp_si(im[1], 1));
    rootiso_reading_free(reading);

    OK(rootiso_read_as(&reading, "y^2 - 3a", 8, NULL, 0, "a", NULL));
    OK(rootiso_reading_get_rows(reading, &re, &len, &degree));
    CHECK(len == 3 && degree == 2 && !mpz_cmp_si(re[1], -3) && !mpz_cmp_si(re[4], 1));
    rootiso_reading_free(reading);
}

static void constants(void) {
    rootiso_reading *reading;
    rootiso_roots *roots;
    rootiso_disks *disks;

    OK(rootiso_read(&reading, "x^3 = pi x", NULL));
    FAILS(rootiso_reading_get_coeffs(reading, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "irrational");
    OK(rootiso_reading_isolate(&roots, reading, NULL));
    OK(rootiso_reading_isolate_complex(&disks, reading, NULL));
    rootiso_reading_free(reading);
    CHECK(rootiso_roots_len(roots) == 3 && rootiso_disks_len(disks) == 3);
    check_root(roots, 1, "0");
    check_root(roots, 2, "1.772454");
    rootiso_roots_free(roots);
    rootiso_disks_free(disks);
}

static void warnings_and_failures(void) {
    rootiso_reading *reading;
    rootiso_options *options = rootiso_options_new();
    const char *message;
    size_t line, column;
    int severe;

    OK(rootiso_read(&reading, "sri 0 2 1\r\n2 1\r\n 0 -2", NULL));
    OK(rootiso_reading_get_warning(reading, 0, &message, &line, &column, &severe));
    CHECK(strstr(message, "MPSolve") && line == 3 && column == 2 && severe);
    FAILS(rootiso_reading_get_warning(reading, 1, NULL, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "range");
    rootiso_reading_free(reading);

    FAILS(rootiso_read(&reading, "x +\n \xff", NULL), ROOTISO_INVALID_ARGUMENT, "line 2, column 2: ");
    CHECK(!reading);
    FAILS(rootiso_read(&reading, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "NULL");
    FAILS(rootiso_read_as(&reading, "x", 1, "tex", 0, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "smtlib");
    FAILS(rootiso_read_as(&reading, "x", SIZE_MAX, NULL, 0, NULL, NULL), ROOTISO_LIMIT, "256 MiB");
    OK(rootiso_options_set_memory_limit(options, 100000));
    FAILS(rootiso_read(&reading, "(x + 1)^5000", options), ROOTISO_LIMIT, "memory");
    rootiso_options_free(options);
    rootiso_reading_free(NULL);
}

int main(void) {
    coefficients();
    constants();
    warnings_and_failures();
    puts("done");
    return 0;
}
