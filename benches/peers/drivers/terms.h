/* A problem in several variables: their number, and then two polynomials. Each is a line of coefficients and a
 * line of exponents, term after term. The last variable is the main one. */
#ifndef TERMS_H
#define TERMS_H

#include "harness.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VARIABLES = 64 };
/* The count of a resultant or a gcd is its number of terms. That of square-free factors is the sum of their
 * degrees in the main variable. */
enum algebra_job { RESULTANT, GCD, SQUARE_FREE };

struct terms {
    char **coefficients;
    uint32_t *exponents;
    size_t len;
};

static inline enum algebra_job algebra_job(const struct settings *settings) {
    static const char *const jobs[] = {"resultant", "gcd", "square-free", NULL};
    return (enum algebra_job)job_among(settings, jobs);
}

static inline size_t read_variables(FILE *file) {
    read_length(file);
    size_t variables = read_length(file);
    if (variables > MOST_VARIABLES)
        fail("input", "there are too many variables");
    return variables;
}

static inline struct terms read_terms(FILE *file, size_t variables) {
    struct terms f = {NULL, NULL, read_length(file)};
    f.coefficients = (char **)allocate(f.len, sizeof *f.coefficients);
    for (size_t t = 0; t < f.len; t++)
        f.coefficients[t] = strdup(read_integer(file));
    if (read_length(file) != f.len * variables)
        fail("input", "each term needs an exponent for each variable");
    f.exponents = (uint32_t *)allocate(f.len * variables, sizeof *f.exponents);
    for (size_t k = 0; k < f.len * variables; k++)
        f.exponents[k] = (uint32_t)strtoul(read_integer(file), NULL, 10);
    return f;
}

#endif
