/* FLINT, from the python-flint wheel. The wheel has no headers, so its calls are declared here. */
#include "harness.h"

typedef long fmpz;
typedef struct {
    fmpz *coefficients;
    long allocated, len;
} fmpz_poly;
typedef struct fmpq fmpq;
typedef struct arb arb;

int fmpz_set_str(fmpz *, const char *, int base);
fmpq *_fmpq_vec_init(long len);
arb *_arb_vec_init(long len);
void fmpz_poly_isolate_real_roots(fmpq *exact, long *n_exact, fmpz *numerators, long *exponents,
                                  long *n_intervals, const fmpz_poly *);
long arb_fmpz_poly_real_roots(arb *balls, const fmpz_poly *, int flags, long bits);

/* The caller supplies the room for FLINT's results, so that is allocated outside the timing. */
struct problem {
    fmpz_poly poly;
    fmpq *exact;
    fmpz *numerators;
    long *exponents;
    arb *balls;
};

static long bits;

void solver_start(const struct settings *settings) { bits = (long)settings->bits; }

struct problem *solver_read(FILE *file) {
    long len = (long)read_length(file);
    struct problem *problem = allocate(1, sizeof *problem);
    *problem = (struct problem){
        .poly = {allocate((size_t)len, sizeof(fmpz)), len, len},
        .exact = _fmpq_vec_init(len),
        .numerators = allocate((size_t)len, sizeof(fmpz)),
        .exponents = allocate((size_t)len, sizeof(long)),
        .balls = _arb_vec_init(len),
    };
    for (long i = 0; i < len; i++)
        fmpz_set_str(problem->poly.coefficients + i, read_integer(file), 10);
    return problem;
}

size_t solver_count(struct problem *problem) {
    if (bits)
        return (size_t)arb_fmpz_poly_real_roots(problem->balls, &problem->poly, 0, bits);
    long exact = 0, intervals = 0;
    fmpz_poly_isolate_real_roots(problem->exact, &exact, problem->numerators, problem->exponents,
                                 &intervals, &problem->poly);
    return (size_t)(exact + intervals);
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
