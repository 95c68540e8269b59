/* libpoly, from the cvc5 wheel. The wheel has no headers, so its calls are declared here. It counts nothing. */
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
void lp_polynomial_delete(void *);
void lp_polynomial_resultant(void *, const void *, const void *);
void lp_polynomial_gcd(void *, const void *, const void *);
void lp_polynomial_factor_square_free(const void *, void ***factors, size_t **multiplicities, size_t *len);

struct problem {
    void *polys[2];
};

static enum algebra_job job;
static void *context;
static size_t names[MOST_VARIABLES];

void solver_start(const struct settings *settings) {
    job = algebra_job(settings);
    void *variables = lp_variable_db_new(), *order = lp_variable_order_new();
    for (size_t v = 0; v < MOST_VARIABLES; v++)
        lp_variable_order_push(order, names[v] = lp_variable_db_new_variable(variables, "x"));
    context = lp_polynomial_context_new(NULL, variables, order);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    for (int k = 0; k < 2; k++) {
        struct terms f = read_terms(file, variables);
        problem->polys[k] = lp_polynomial_new(context);
        for (size_t t = 0; t < f.len; t++) {
            opaque coefficient, term;
            lp_integer_construct_from_string(NULL, &coefficient, f.coefficients[t], 10);
            lp_monomial_construct(context, &term);
            lp_monomial_set_coefficient(context, &term, &coefficient);
            for (size_t v = 0; v < variables; v++)
                if (f.exponents[t * variables + v])
                    lp_monomial_push(&term, names[v], f.exponents[t * variables + v]);
            lp_polynomial_add_monomial(problem->polys[k], &term);
        }
    }
    return problem;
}

size_t solver_count(struct problem *problem) {
    if (job == SQUARE_FREE) {
        void **factors = NULL;
        size_t *multiplicities = NULL, len = 0;
        lp_polynomial_factor_square_free(problem->polys[0], &factors, &multiplicities, &len);
        for (size_t i = 0; i < len; i++)
            lp_polynomial_delete(factors[i]);
        free(factors), free(multiplicities);
    } else {
        void *result = lp_polynomial_new(context);
        (job == GCD ? lp_polynomial_gcd : lp_polynomial_resultant)(result, problem->polys[0], problem->polys[1]);
        lp_polynomial_delete(result);
    }
    return 0;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
