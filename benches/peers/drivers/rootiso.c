/* rootiso on integer polynomials: the whole call, with its result counted and freed. The job
 * "doubles" also takes every root's double, and "rationals" asks for the rational roots exactly. The job
 * "factor" counts the irreducible factors. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector poly;
    double *values;
};

static enum { ISOLATE, DOUBLES, RATIONALS, FACTOR } job;
static rootiso_options *options;

void solver_start(const struct settings *settings) {
    job = job_among(settings, (const char *[]){"", "doubles", "rationals", "factor", NULL});
    options = options_from(settings);
    check(rootiso_options_set_exact_rationals(options, job == RATIONALS));
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = read_vector(file);
    problem->values = allocate(problem->poly.len, sizeof *problem->values);
    return problem;
}

/* Each job reports what it adds to isolation: the doubles, or the roots that are given exactly. */
static void report_job(const rootiso_roots *roots, const double *values) {
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    for (size_t i = 0; i < rootiso_roots_len(roots); i++) {
        struct box box = {0};
        check(rootiso_roots_get(roots, i, lo, hi, &box.multiplicity));
        box.re_lo = box.re_hi = job == DOUBLES ? values[i] : mpq_get_d(lo);
        if (job == DOUBLES || mpq_equal(lo, hi))
            report(box);
    }
    mpq_clears(lo, hi, NULL);
}

static size_t count_factors(struct vector poly) {
    rootiso_factors *factors;
    check(rootiso_factor(&factors, poly.entries, poly.len, options));
    size_t count = rootiso_factors_len(factors);
    rootiso_factors_free(factors);
    return count;
}

size_t solver_count(struct problem *problem) {
    if (job == FACTOR)
        return count_factors(problem->poly);
    rootiso_roots *roots;
    check(rootiso_isolate(&roots, problem->poly.entries, problem->poly.len, options));
    size_t count = rootiso_roots_len(roots);
    for (size_t i = 0; job == DOUBLES && i < count; i++)
        check(rootiso_roots_get_double(roots, i, problem->values + i, options));
    if (begin_report()) {
        job == ISOLATE ? report_roots(roots) : report_job(roots, problem->values);
        end_report();
    }
    rootiso_roots_free(roots);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
