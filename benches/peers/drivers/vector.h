/* One line of an input file as GMP integers. */
#ifndef VECTOR_H
#define VECTOR_H

#include "harness.h"

#include <gmp.h>

struct vector {
    mpz_t *entries;
    size_t len;
};

static inline struct vector read_vector(FILE *file) {
    size_t len = read_length(file);
    mpz_t *entries = allocate(len, sizeof *entries);
    for (size_t i = 0; i < len; i++)
        mpz_init_set_str(entries[i], read_integer(file), 10);
    return (struct vector){entries, len};
}

#endif
