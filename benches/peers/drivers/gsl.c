/* GSL's uncertified solvers in doubles: the closed formulas for degrees 2 and 3, and above those the QR
 * iteration on the companion matrix, whose workspace is made outside the timing. */
#include "harness.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>
#include <stdlib.h>

struct problem {
    size_t len;
    double *coefficients, *roots;
    gsl_poly_complex_workspace *workspace;
};

void solver_start(const struct settings *settings) {
    job_among(settings, (const char *[]){"", NULL});
    gsl_set_error_handler_off();
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t len = problem->len = read_length(file);
    problem->coefficients = allocate(len, sizeof(double));
    problem->roots = allocate(2 * len, sizeof(double));
    if (!(problem->workspace = gsl_poly_complex_workspace_alloc(len)))
        fail("GSL", "no workspace for this degree");
    for (size_t k = 0; k < len; k++)
        problem->coefficients[k] = strtod(read_integer(file), NULL);
    return problem;
}

size_t solver_count(struct problem *problem) {
    const double *a = problem->coefficients;
    double *x = problem->roots;
    if (problem->len == 3)
        return (size_t)gsl_poly_solve_quadratic(a[2], a[1], a[0], x, x + 1);
    if (problem->len == 4)
        return (size_t)gsl_poly_solve_cubic(a[2] / a[3], a[1] / a[3], a[0] / a[3], x, x + 1, x + 2);
    size_t count = 0;
    if (gsl_poly_complex_solve(a, problem->len, problem->workspace, x) == GSL_SUCCESS)
        for (size_t i = 0; i + 1 < problem->len; i++)
            count += x[2 * i + 1] == 0;
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
