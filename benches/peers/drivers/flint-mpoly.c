/* FLINT on polynomials in several variables. Its most significant variable is the first, so the order is reversed. */
#include "terms.h"

typedef long fmpz;
typedef struct {
    void *coefficients, *exponents;
    long allocated, len, bits;
} mpoly;
typedef struct {
    fmpz constant[2];
    mpoly *factors;
    fmpz *multiplicities;
    long len, allocated;
} mpoly_factor;
typedef struct {
    long room[512];
} context;

enum { LEXICOGRAPHIC = 0 };

int fmpz_set_str(fmpz *, const char *, int base);
void fmpz_mpoly_ctx_init(context *, long variables, int order);
void fmpz_mpoly_init(mpoly *, const context *);
void fmpz_mpoly_clear(mpoly *, const context *);
void fmpz_mpoly_push_term_fmpz_ui(mpoly *, const fmpz *, const unsigned long *exponents, const context *);
void fmpz_mpoly_sort_terms(mpoly *, const context *);
void fmpz_mpoly_combine_like_terms(mpoly *, const context *);
long fmpz_mpoly_degree_si(const mpoly *, long variable, const context *);
int fmpz_mpoly_resultant(mpoly *, const mpoly *, const mpoly *, long variable, const context *);
int fmpz_mpoly_gcd(mpoly *, const mpoly *, const mpoly *, const context *);
void fmpz_mpoly_factor_init(mpoly_factor *, const context *);
int fmpz_mpoly_factor_squarefree(mpoly_factor *, const mpoly *, const context *);
void fmpz_mpoly_factor_clear(mpoly_factor *, const context *);

struct problem {
    context ring;
    mpoly polys[2];
};

static enum algebra_job job;

void solver_start(const struct settings *settings) { job = algebra_job(settings); }

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    fmpz_mpoly_ctx_init(&problem->ring, (long)variables, LEXICOGRAPHIC);
    for (mpoly *poly = problem->polys; poly < problem->polys + 2; poly++) {
        struct terms f = read_terms(file, variables);
        fmpz_mpoly_init(poly, &problem->ring);
        for (size_t t = 0; t < f.len; t++) {
            fmpz coefficient = 0;
            unsigned long row[MOST_VARIABLES];
            fmpz_set_str(&coefficient, f.coefficients[t], 10);
            for (size_t v = 0; v < variables; v++)
                row[variables - 1 - v] = f.exponents[t * variables + v];
            fmpz_mpoly_push_term_fmpz_ui(poly, &coefficient, row, &problem->ring);
        }
        fmpz_mpoly_sort_terms(poly, &problem->ring);
        fmpz_mpoly_combine_like_terms(poly, &problem->ring);
    }
    return problem;
}

static size_t count_factors(const mpoly *f, const context *ring) {
    mpoly_factor found;
    fmpz_mpoly_factor_init(&found, ring);
    if (!fmpz_mpoly_factor_squarefree(&found, f, ring))
        fail("FLINT", "it gave up");
    size_t count = 0;
    for (long i = 0; i < found.len; i++)
        count += (size_t)fmpz_mpoly_degree_si(found.factors + i, 0, ring);
    fmpz_mpoly_factor_clear(&found, ring);
    return count;
}

size_t solver_count(struct problem *problem) {
    const context *ring = &problem->ring;
    mpoly result, *f = problem->polys;
    if (job == SQUARE_FREE)
        return count_factors(f, ring);
    fmpz_mpoly_init(&result, ring);
    if (!(job == GCD ? fmpz_mpoly_gcd(&result, f, f + 1, ring) : fmpz_mpoly_resultant(&result, f, f + 1, 0, ring)))
        fail("FLINT", "it gave up");
    size_t count = (size_t)result.len;
    fmpz_mpoly_clear(&result, ring);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
