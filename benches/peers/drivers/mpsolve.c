/* MPSolve: what `mpsolve -Gi -j1` runs, or `-Ga` if a precision is given, without its reading and
 * printing. ALGORITHM is set when compiling. */
#include "vector.h"

#include <mps/mps.h>
#include <stdlib.h>

struct problem {
    struct vector poly;
};

static long bits;

void solver_start(const struct settings *settings) {
    bits = (long)settings->bits;
    setenv("MPS_JOBS", "1", 1);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = read_vector(file);
    return problem;
}

/* The roots that MPSolve reports as isolated, or as known to its full output precision. */
size_t solver_count(struct problem *problem) {
    long degree = (long)problem->poly.len - 1;
    mps_context *context = mps_context_new();
    mps_monomial_poly *poly = mps_monomial_poly_new(context, degree);
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    for (long k = 0; k <= degree; k++) {
        mpq_set_z(re, problem->poly.entries[k]);
        mps_monomial_poly_set_coefficient_q(context, poly, k, re, im);
    }
    mpq_clears(re, im, NULL);
    mps_context_set_input_poly(context, MPS_POLYNOMIAL(poly));
    mps_context_set_input_prec(context, 0);
    mps_context_select_algorithm(context, ALGORITHM);
    mps_context_set_output_goal(context,
                                bits ? MPS_OUTPUT_GOAL_APPROXIMATE : MPS_OUTPUT_GOAL_ISOLATE);
    if (bits)
        mps_context_set_output_prec(context, bits);
    mps_mpsolve(context);
    if (mps_context_has_errors(context))
        fail("MPSolve", mps_context_error_msg(context));
    size_t count = mps_context_get_zero_roots(context) > 0;
    for (int i = 0; i < mps_context_get_degree(context); i++)
        count += MPS_ROOT_STATUS_IS_COMPUTED(mps_context_get_root_status(context, i));
    mps_polynomial_free(context, MPS_POLYNOMIAL(poly));
    mps_context_free(context);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
