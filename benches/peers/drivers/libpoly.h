/* libpoly, from the cvc5 wheel. The wheel has no headers, so the drivers declare its calls. */
#ifndef LIBPOLY_H
#define LIBPOLY_H

#include "terms.h"

typedef struct {
    long room[16];
} opaque;

void *lp_variable_db_new(void), *lp_variable_order_new(void);
size_t lp_variable_db_new_variable(void *variables, const char *name);
void lp_variable_order_push(void *order, size_t variable);
void *lp_polynomial_context_new(void *ring, void *variables, void *order);
void lp_integer_construct_from_string(void *ring, opaque *, const char *, int base);
void lp_monomial_construct(void *context, opaque *);
void lp_monomial_set_coefficient(void *context, opaque *, const opaque *integer);
void lp_monomial_push(opaque *, size_t variable, size_t exponent);
void *lp_polynomial_new(void *context);
void lp_polynomial_add_monomial(void *, const opaque *);

static void *context, *variable_db;
static size_t names[MOST_VARIABLES];

static void start_libpoly(void) {
    void *order = lp_variable_order_new();
    variable_db = lp_variable_db_new();
    for (size_t v = 0; v < MOST_VARIABLES; v++)
        lp_variable_order_push(order, names[v] = lp_variable_db_new_variable(variable_db, "x"));
    context = lp_polynomial_context_new(NULL, variable_db, order);
}

static void *polynomial(struct terms f, size_t variables) {
    void *poly = lp_polynomial_new(context);
    for (size_t t = 0; t < f.len; t++) {
        opaque coefficient, term;
        lp_integer_construct_from_string(NULL, &coefficient, f.coefficients[t], 10);
        lp_monomial_construct(context, &term);
        lp_monomial_set_coefficient(context, &term, &coefficient);
        for (size_t v = 0; v < variables; v++)
            if (f.exponents[t * variables + v])
                lp_monomial_push(&term, names[v], f.exponents[t * variables + v]);
        lp_polynomial_add_monomial(poly, &term);
    }
    return poly;
}

#endif
