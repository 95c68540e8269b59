/* rootiso on polynomials in several variables: the whole call, with its result counted and freed. */
#include "rootiso-terms.h"

struct problem {
    rootiso_mpoly *polys[2];
    size_t main;
};

static enum algebra_job job;
static rootiso_options *options;

void solver_start(const struct settings *settings) {
    job = algebra_job(settings);
    options = options_from(settings);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    problem->main = variables - 1;
    for (int k = 0; k < 2; k++)
        problem->polys[k] = mpoly_from(read_terms(file, variables), variables);
    return problem;
}

static size_t count_factors(const struct problem *problem) {
    rootiso_mpolys *factors;
    check(rootiso_mpoly_square_free(&factors, problem->polys[0], options));
    size_t count = 0;
    for (size_t i = 0; i < rootiso_mpolys_len(factors); i++) {
        const rootiso_mpoly *factor;
        int64_t degree;
        check(rootiso_mpolys_get(factors, i, &factor, NULL));
        check(rootiso_mpoly_degree(factor, problem->main, &degree));
        count += (size_t)degree;
    }
    rootiso_mpolys_free(factors);
    return count;
}

size_t solver_count(struct problem *problem) {
    if (job == SQUARE_FREE)
        return count_factors(problem);
    rootiso_mpoly *result, **f = problem->polys;
    check(job == GCD ? rootiso_mpoly_gcd(&result, f[0], f[1], options)
                     : rootiso_mpoly_resultant(&result, f[0], f[1], problem->main, options));
    size_t count = rootiso_mpoly_len(result);
    rootiso_mpoly_free(result);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
