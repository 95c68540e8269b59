/* z3, from its wheel. Its interface has only the whole list of principal subresultant coefficients, and takes
 * expressions, whose conversion is therefore timed too. It counts nothing. */
#include "z3-terms.h"

struct problem {
    Z3_ast polys[2], main;
};

void solver_start(const struct settings *settings) {
    if (algebra_job(settings) != RESULTANT)
        exit(EXIT_UNSUPPORTED);
    context = Z3_mk_context(Z3_mk_config());
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    problem->main = Z3_mk_bound(context, (unsigned)variables - 1, Z3_mk_real_sort(context));
    for (int k = 0; k < 2; k++)
        problem->polys[k] = polynomial(read_terms(file, variables), variables);
    return problem;
}

size_t solver_count(struct problem *problem) {
    Z3_ast_vector all = Z3_polynomial_subresultants(context, problem->polys[0], problem->polys[1], problem->main);
    Z3_ast_vector_inc_ref(context, all);
    Z3_ast_vector_dec_ref(context, all);
    return 0;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
