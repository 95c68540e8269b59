/* z3, from its wheel. Its interface has only the whole list of principal subresultant coefficients, and takes
 * expressions, whose conversion is therefore timed too. It counts nothing. */
#include "terms.h"

#include <z3.h>

struct problem {
    Z3_ast polys[2], main;
};

static Z3_context context;

void solver_start(const struct settings *settings) {
    if (algebra_job(settings) != RESULTANT)
        exit(EXIT_UNSUPPORTED);
    context = Z3_mk_context(Z3_mk_config());
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    Z3_sort real = Z3_mk_real_sort(context);
    problem->main = Z3_mk_bound(context, (unsigned)variables - 1, real);
    for (int k = 0; k < 2; k++) {
        struct terms f = read_terms(file, variables);
        Z3_ast *terms = allocate(f.len, sizeof *terms);
        for (size_t t = 0; t < f.len; t++) {
            terms[t] = Z3_mk_numeral(context, f.coefficients[t], real);
            for (unsigned v = 0; v < variables; v++)
                for (uint32_t e = 0; e < f.exponents[t * variables + v]; e++)
                    terms[t] = Z3_mk_mul(context, 2, (Z3_ast[]){terms[t], Z3_mk_bound(context, v, real)});
        }
        problem->polys[k] = Z3_mk_add(context, (unsigned)f.len, terms);
    }
    return problem;
}

size_t solver_count(struct problem *problem) {
    Z3_ast_vector all = Z3_polynomial_subresultants(context, problem->polys[0], problem->polys[1], problem->main);
    Z3_ast_vector_inc_ref(context, all);
    Z3_ast_vector_dec_ref(context, all);
    return 0;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
