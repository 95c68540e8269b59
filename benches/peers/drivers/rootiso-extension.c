/* rootiso over Q(alpha), from exact input: building alpha is timed too. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector defining, coefficients;
    mpq_t lo, hi;
};

static rootiso_options *options;

void solver_start(const struct settings *settings) { options = options_from(settings); }

static void init_fraction(mpq_t fraction, const mpz_t numerator, const mpz_t denominator) {
    mpq_init(fraction);
    mpq_set_num(fraction, numerator);
    mpq_set_den(fraction, denominator);
    mpq_canonicalize(fraction);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->defining = read_vector(file);
    struct vector interval = read_vector(file);
    if (interval.len != 3 || mpz_sgn(interval.entries[2]) <= 0)
        fail("input", "alpha's interval must be two numerators and a positive denominator");
    init_fraction(problem->lo, interval.entries[0], interval.entries[2]);
    init_fraction(problem->hi, interval.entries[1], interval.entries[2]);
    problem->coefficients = read_vector(file);
    if (problem->defining.len < 2 || problem->coefficients.len % (problem->defining.len - 1))
        fail("input", "the number of coefficients must be a multiple of alpha's degree");
    return problem;
}

size_t solver_count(struct problem *problem) {
    size_t x_len = problem->defining.len - 1, y_len = problem->coefficients.len / x_len;
    rootiso_algebraic *alpha;
    rootiso_roots *roots;
    check(rootiso_algebraic_new(&alpha, problem->defining.entries, problem->defining.len,
                                problem->lo, problem->hi));
    check(rootiso_isolate_extension(&roots, alpha, problem->coefficients.entries, y_len, x_len,
                                    options));
    size_t count = rootiso_roots_len(roots);
    if (begin_report()) {
        report_roots(roots);
        end_report();
    }
    rootiso_roots_free(roots);
    rootiso_algebraic_free(alpha);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
