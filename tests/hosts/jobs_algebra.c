/* The jobs for exact algebra in one and several variables. */
#include "jobs.h"

enum { MOST_VARIABLES = 3, SAMPLE = 500 };

static void take_factors(run *r, rootiso_factors *factors) {
    for (size_t i = 0, multiplicity; i < rootiso_factors_len(factors); i++) {
        const rootiso_poly *factor;
        OK(rootiso_factors_get(factors, i, &factor, &multiplicity));
        note_poly(r, factor), NOTE(r, multiplicity);
    }
    rootiso_factors_free(factors);
}

static void square_free(run *r) {
    rootiso_factors *factors;
    if (MAKE(r, factors, rootiso_square_free, r->in->f, r->in->len, r->options)) take_factors(r, factors);
}

static void irreducible(run *r) {
    rootiso_factors *factors;
    if (MAKE(r, factors, rootiso_factor, r->in->f, r->in->len, r->options)) take_factors(r, factors);
}

static void note_mpoly(run *r, const rootiso_mpoly *f) {
    mpz_t coefficient;
    mpz_init(coefficient);
    for (size_t t = 0, len = rootiso_mpoly_len(f); t < len; t += 1 + len / SAMPLE) {
        uint32_t row[MOST_VARIABLES] = {0};
        OK(rootiso_mpoly_get(f, t, coefficient, row));
        note_integers(r, (const mpz_t *)&coefficient, 1), NOTE(r, row);
    }
    mpz_clear(coefficient);
}

static void take_mpoly(run *r, rootiso_mpoly *f) { note_mpoly(r, f), rootiso_mpoly_free(f); }

static void take_list(run *r, rootiso_mpolys *list) {
    for (size_t i = 0, multiplicity; i < rootiso_mpolys_len(list); i++) {
        const rootiso_mpoly *member;
        OK(rootiso_mpolys_get(list, i, &member, &multiplicity));
        note_mpoly(r, member), NOTE(r, multiplicity);
    }
    rootiso_mpolys_free(list);
}

/* A step whose result is only noted. */
#define POLY(r, ...) \
    do { \
        rootiso_mpoly *made; \
        if (MAKE(r, made, __VA_ARGS__, (r)->options)) take_mpoly(r, made); \
    } while (0)
#define LIST(r, ...) \
    do { \
        rootiso_mpolys *made; \
        if (MAKE(r, made, __VA_ARGS__, (r)->options)) take_list(r, made); \
    } while (0)

/* The coefficients of the input from `first` on. The exponents of term t are its digits in the least base that fits. */
static rootiso_mpoly *spread(run *r, size_t first, size_t variables) {
    const size_t terms = r->in->len - first;
    size_t base = 1;
    while (base * base * (variables == 3 ? base : 1) < terms) base++;
    uint32_t *exponents = malloc(terms * variables * sizeof *exponents);
    for (size_t t = 0; t < terms; t++)
        for (size_t v = 0, rest = t; v < variables; v++, rest /= base) exponents[t * variables + v] = rest % base;
    rootiso_mpoly *f;
    (void)MAKE(r, f, rootiso_mpoly_new, r->in->f + first, exponents, terms, variables);
    free(exponents);
    return f;
}

static void arithmetic(run *r) {
    rootiso_mpoly *f = spread(r, 0, 3), *g = spread(r, 1, 3), *product, *value;
    mpq_t third;
    mpq_init(third), mpq_set_si(third, -1, 3);
    (void)MAKE(r, product, rootiso_mpoly_mul, f, g, r->options);
    POLY(r, rootiso_mpoly_div, product, g);
    POLY(r, rootiso_mpoly_sub, product, f);
    POLY(r, rootiso_mpoly_pow, g, 2);
    POLY(r, rootiso_mpoly_derivative, product, 1);
    POLY(r, rootiso_mpoly_reductum, product, 0);
    POLY(r, rootiso_mpoly_reorder, product, ((const size_t[]){2, 0, 1}), 3);
    if (MAKE(r, value, rootiso_mpoly_substitute, NULL, product, 1, third, r->options)) take_mpoly(r, value);
    mpq_clear(third);
    take_mpoly(r, product), take_mpoly(r, f), take_mpoly(r, g);
}

static void eliminate(run *r, size_t variables) {
    rootiso_mpoly *f = spread(r, 0, variables), *g = spread(r, 1, variables);
    POLY(r, rootiso_mpoly_resultant, f, g, 1);
    POLY(r, rootiso_mpoly_discriminant, f, 0);
    LIST(r, rootiso_mpoly_principal_subresultants, f, g, 0);
    take_mpoly(r, f), take_mpoly(r, g);
}

static void eliminate_of_two(run *r) { eliminate(r, 2); }
static void eliminate_of_three(run *r) { eliminate(r, 3); }

/* f g and f^2 g share factors. */
static void divisors(run *r) {
    rootiso_mpoly *f = spread(r, 0, 3), *g = spread(r, 1, 3), *once, *twice, *square;
    (void)MAKE(r, once, rootiso_mpoly_mul, f, g, r->options);
    (void)MAKE(r, twice, rootiso_mpoly_mul, once, f, r->options);
    (void)MAKE(r, square, rootiso_mpoly_mul, f, f, r->options);
    POLY(r, rootiso_mpoly_gcd, once, square);
    POLY(r, rootiso_mpoly_primitive_part, twice, 0);
    LIST(r, rootiso_mpoly_square_free, twice);
    LIST(r, rootiso_mpoly_coprime_basis, ((const rootiso_mpoly *[]){once, square}), 2);
    take_mpoly(r, f), take_mpoly(r, g), take_mpoly(r, once), take_mpoly(r, twice), take_mpoly(r, square);
}

static void as_text(run *r) {
    rootiso_mpoly *f = spread(r, 0, 3);
    size_t size = 0;
    char *text = STEP(r, rootiso_mpoly_get_text(f, NULL, NULL, 0, &size, r->options)) ? malloc(size) : NULL;
    (void)STEP(r, rootiso_mpoly_get_text(f, NULL, text, size, NULL, r->options));
    POLY(r, rootiso_mpoly_read, text, NULL, 3);
    free(text), take_mpoly(r, f);
}

const job algebra_jobs[] = {
    {"square-free", square_free, 0, NULL},
    {"factor", irreducible, 0, NULL},
    {"mpoly-arithmetic", arithmetic, 0, NULL},
    {"mpoly-eliminate-2", eliminate_of_two, 0, NULL},
    {"mpoly-eliminate-3", eliminate_of_three, 0, NULL},
    {"mpoly-divisors", divisors, 0, NULL},
    {"mpoly-text", as_text, 0, NULL},
    {NULL, NULL, 0, NULL},
};
