/* FLINT, from the python-flint wheel. The wheel has no headers, so its calls are declared here. */
#include "harness.h"

#include <math.h>

typedef long fmpz;
typedef struct {
    fmpz *coefficients;
    long allocated, len;
} fmpz_poly;
typedef struct {
    fmpz numerator, denominator;
} fmpq;
typedef struct {
    long midpoint[4], radius[2];
} arb;
typedef struct {
    fmpz content;
    fmpz_poly *factors;
    long *multiplicities, len, allocated;
} factorisation;

enum { ROUND_TO_NEAREST = 4 };
/* The precision that is asked for when complex roots need only be isolated. */
enum { LEAST_BITS = 2 };

int fmpz_set_str(fmpz *, const char *, int base);
fmpq *_fmpq_vec_init(long len);
arb *_arb_vec_init(long len);
void fmpz_poly_isolate_real_roots(fmpq *exact, long *n_exact, fmpz *numerators, long *exponents,
                                  long *n_intervals, const fmpz_poly *);
long arb_fmpz_poly_real_roots(arb *balls, const fmpz_poly *, int flags, long bits);
void arb_fmpz_poly_complex_roots(arb *real_and_imaginary, const fmpz_poly *, int flags, long bits);
void fmpz_poly_factor_init(factorisation *);
void fmpz_poly_factor(factorisation *, const fmpz_poly *);
void fmpz_poly_factor_squarefree(factorisation *, const fmpz_poly *);
void fmpz_poly_factor_clear(factorisation *);
double fmpz_get_d_2exp(long *exponent, const fmpz *);
double fmpq_get_d(const fmpq *);
double arf_get_d(const long *, int rounding);
double mag_get_d(const long *);

/* The caller supplies the room for FLINT's results, so that is allocated outside the timing. */
struct problem {
    fmpz_poly poly;
    fmpq *exact;
    fmpz *numerators;
    long *exponents;
    arb *balls;
};

static long bits;
static enum { REAL, COMPLEX, SQUARE_FREE, FACTOR } job;

void solver_start(const struct settings *settings) {
    job = job_among(settings, (const char *[]){"", "complex", "square-free", "factor", NULL});
    bits = (long)settings->bits;
}

struct problem *solver_read(FILE *file) {
    long len = (long)read_length(file);
    struct problem *problem = allocate(1, sizeof *problem);
    *problem = (struct problem){
        .poly = {allocate((size_t)len, sizeof(fmpz)), len, len},
        .exact = _fmpq_vec_init(len),
        .numerators = allocate((size_t)len, sizeof(fmpz)),
        .exponents = allocate((size_t)len, sizeof(long)),
        .balls = _arb_vec_init(2 * len),
    };
    for (long i = 0; i < len; i++)
        fmpz_set_str(problem->poly.coefficients + i, read_integer(file), 10);
    return problem;
}

static void get_bounds(const arb *ball, double *lo, double *hi) {
    double midpoint = arf_get_d(ball->midpoint, ROUND_TO_NEAREST);
    double radius = isinf(midpoint) ? 0 : mag_get_d(ball->radius);
    *lo = midpoint - radius;
    *hi = midpoint + radius;
}

static size_t count_balls(struct problem *problem) {
    long count = problem->poly.len - 1;
    if (job == COMPLEX)
        arb_fmpz_poly_complex_roots(problem->balls, &problem->poly, 0, bits ? bits : LEAST_BITS);
    else
        count = arb_fmpz_poly_real_roots(problem->balls, &problem->poly, 0, bits);
    if (begin_report()) {
        const arb *ball = problem->balls;
        for (long i = 0; i < count; i++) {
            struct box box = {.multiplicity = 1};
            get_bounds(ball++, &box.re_lo, &box.re_hi);
            if (job == COMPLEX)
                get_bounds(ball++, &box.im_lo, &box.im_hi);
            report(box);
        }
        end_report();
    }
    return (size_t)count;
}

/* An interval runs from numerator 2^exponent to (numerator + 1) 2^exponent. */
static void report_intervals(const struct problem *problem, long exact, long intervals) {
    for (long i = 0; i < exact; i++) {
        double root = fmpq_get_d(problem->exact + i);
        report((struct box){root, root, 0, 0, 1});
    }
    for (long i = 0; i < intervals; i++) {
        long length;
        double fraction = fmpz_get_d_2exp(&length, problem->numerators + i);
        double next = fraction + scalbln(1, -length);
        length += problem->exponents[i];
        report((struct box){scalbln(fraction, length), scalbln(next, length), 0, 0, 1});
    }
}

static size_t count_factors(const fmpz_poly *poly) {
    factorisation factors;
    fmpz_poly_factor_init(&factors);
    (job == FACTOR ? fmpz_poly_factor : fmpz_poly_factor_squarefree)(&factors, poly);
    size_t count = (size_t)factors.len;
    fmpz_poly_factor_clear(&factors);
    return count;
}

size_t solver_count(struct problem *problem) {
    if (job == SQUARE_FREE || job == FACTOR)
        return count_factors(&problem->poly);
    if (job == COMPLEX || bits)
        return count_balls(problem);
    long exact = 0, intervals = 0;
    fmpz_poly_isolate_real_roots(problem->exact, &exact, problem->numerators, problem->exponents,
                                 &intervals, &problem->poly);
    if (begin_report()) {
        report_intervals(problem, exact, intervals);
        end_report();
    }
    return (size_t)(exact + intervals);
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
