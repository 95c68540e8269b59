/* libpoly on polynomials in several variables. It counts nothing. */
#include "libpoly.h"

void lp_polynomial_delete(void *);
void lp_polynomial_resultant(void *, const void *, const void *);
void lp_polynomial_gcd(void *, const void *, const void *);
void lp_polynomial_factor_square_free(const void *, void ***factors, size_t **multiplicities, size_t *len);

struct problem {
    void *polys[2];
};

static enum algebra_job job;

void solver_start(const struct settings *settings) {
    job = algebra_job(settings);
    start_libpoly();
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    for (int k = 0; k < 2; k++)
        problem->polys[k] = polynomial(read_terms(file, variables), variables);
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
