/* rootiso's call that writes the roots as doubles into the caller's array. The coefficients are given as
 * doubles if every one is exactly a double, and otherwise as integers. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector poly;
    double *doubles, *roots;
    size_t *multiplicities;
};

static rootiso_options *options;

void solver_start(const struct settings *settings) { options = options_from(settings); }

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    struct vector poly = problem->poly = read_vector(file);
    problem->roots = allocate(poly.len, sizeof *problem->roots);
    problem->multiplicities = allocate(poly.len, sizeof *problem->multiplicities);
    for (size_t k = 0; k < poly.len; k++)
        if (mpz_sizeinbase(poly.entries[k], 2) > 53)
            return problem;
    problem->doubles = allocate(poly.len, sizeof *problem->doubles);
    for (size_t k = 0; k < poly.len; k++)
        problem->doubles[k] = mpz_get_d(poly.entries[k]);
    return problem;
}

size_t solver_count(struct problem *problem) {
    size_t count, len = problem->poly.len, *multiplicities = problem->multiplicities;
    double *roots = problem->roots;
    if (problem->doubles)
        check(rootiso_nearest_roots_double(roots, multiplicities, &count, problem->doubles, len, options));
    else
        check(rootiso_nearest_roots(roots, multiplicities, &count, problem->poly.entries, len, options));
    if (begin_report()) {
        for (size_t i = 0; i < count; i++)
            report((struct box){roots[i], roots[i], 0, 0, multiplicities[i]});
        end_report();
    }
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
