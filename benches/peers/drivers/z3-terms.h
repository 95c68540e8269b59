/* The problems of terms.h as z3's expressions. */
#ifndef Z3_TERMS_H
#define Z3_TERMS_H

#include "terms.h"

#include <z3.h>

static Z3_context context;

static void *polynomial(struct terms f, size_t variables) {
    Z3_sort real = Z3_mk_real_sort(context);
    Z3_ast *terms = allocate(f.len, sizeof *terms);
    for (size_t t = 0; t < f.len; t++) {
        terms[t] = Z3_mk_numeral(context, f.coefficients[t], real);
        for (unsigned v = 0; v < variables; v++)
            for (uint32_t e = 0; e < f.exponents[t * variables + v]; e++)
                terms[t] = Z3_mk_mul(context, 2, (Z3_ast[]){terms[t], Z3_mk_bound(context, v, real)});
    }
    return Z3_mk_add(context, (unsigned)f.len, terms);
}

#endif
