/* A job for each family of entry points for real roots, algebraic numbers and analysis. */
#include "jobs.h"

static void round_root(run *r, const rootiso_roots *roots, size_t i) {
    const size_t digits = 1 + r->bits / 3;
    char *text = malloc(digits + 32);
    double value;
    if (STEP(r, rootiso_roots_get_double(roots, i, &value, r->options))) NOTE(r, value);
    if (STEP(r, rootiso_roots_get_decimal(roots, i, digits, text, digits + 32, r->options))) note(r, text, strlen(text));
    free(text);
}

void finish_roots(run *r, rootiso_roots *roots) {
    if (r->bits && rootiso_roots_len(roots)) {
        CHANGE(r, note_roots, roots, rootiso_roots_refine(roots, 0, r->bits / 4, r->options));
        CHANGE(r, note_roots, roots, rootiso_roots_refine_relative(roots, 0, r->bits / 2, r->options));
        CHANGE(r, note_roots, roots, rootiso_roots_refine_all(roots, r->bits / 2, r->options));
        CHANGE(r, note_roots, roots, rootiso_roots_refine_all_relative(roots, r->bits, r->options));
        round_root(r, roots, 0);
    }
    take_roots(r, roots);
}

SOLVER(real, roots, rootiso_isolate, in->f, in->len)
SOLVER(rational, roots, rootiso_isolate_rational, in->fractions, in->len)
SOLVER(doubles, roots, rootiso_isolate_double, in->doubles, in->len)
SOLVER(words, roots, rootiso_isolate_int64, in->words, in->len)
SOLVER(texts, roots, rootiso_isolate_text, (const char *const *)in->texts, in->len)
SOLVER(bitstream, roots, rootiso_isolate_oracle, oracle, (void *)in, in->len)
SOLVER(extension, roots, rootiso_isolate_extension, in->alpha, in->rows, in->len, ALPHA_DEGREE)

static void count(run *r) {
    size_t found;
    if (STEP(r, rootiso_count(&found, r->in->f, r->in->len, r->options))) NOTE(r, found);
}

/* Reads a result that outlives the run. */
static void rounding(run *r) {
    note_roots(r, r->in->roots);
    round_root(r, r->in->roots, 0);
    round_root(r, r->in->roots, rootiso_roots_len(r->in->roots) - 1);
}

static void compare(run *r, const rootiso_algebraic *alpha, const rootiso_algebraic *beta) {
    int order;
    mpq_t x;
    mpq_init(x);
    rootiso_algebraic *middle;
    if (STEP(r, rootiso_algebraic_compare(alpha, beta, &order, r->options))) NOTE(r, order);
    if (STEP(r, rootiso_algebraic_between(alpha, beta, x, r->options))) note_rational(r, x);
    if (STEP(r, rootiso_algebraic_compare_rational(alpha, x, &order, r->options))) NOTE(r, order);
    if (MAKE(r, middle, rootiso_algebraic_from_rational, x)) note_algebraic(r, middle);
    rootiso_algebraic_free(middle);
    mpq_clear(x);
}

static void algebraic(run *r) {
    const input *in = r->in;
    rootiso_algebraic *alpha, *beta;
    rootiso_poly *poly;
    int sign;
    double value;
    char text[64];
    (void)MAKE(r, alpha, rootiso_algebraic_from_root, in->roots, 1, r->options);
    (void)MAKE(r, beta, rootiso_algebraic_from_root, in->roots, 2, r->options);
    compare(r, alpha, beta);
    if (STEP(r, rootiso_algebraic_sign_of(alpha, in->f, in->len, &sign, r->options))) NOTE(r, sign);
    if (STEP(r, rootiso_algebraic_get_double(alpha, &value, r->options))) NOTE(r, value);
    if (STEP(r, rootiso_algebraic_get_decimal(alpha, 30, text, sizeof text, r->options))) note(r, text, strlen(text));
    CHANGE(r, note_algebraic, alpha, rootiso_algebraic_refine(alpha, r->bits / 2, r->options));
    CHANGE(r, note_algebraic, alpha, rootiso_algebraic_refine_relative(alpha, r->bits, r->options));
    if (MAKE(r, poly, rootiso_algebraic_get_poly, alpha)) take_poly(r, poly);
    note_algebraic(r, alpha);
    rootiso_algebraic_free(alpha), rootiso_algebraic_free(beta);
}

/* The least root of f, from an interval that isolates it. */
static void define(run *r) {
    rootiso_algebraic *alpha;
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    OK(rootiso_roots_get(r->in->roots, 0, lo, hi, NULL));
    if (MAKE(r, alpha, rootiso_algebraic_new_with_options, r->in->f, r->in->len, lo, hi, r->options)) note_algebraic(r, alpha);
    rootiso_algebraic_free(alpha);
    mpq_clears(lo, hi, NULL);
}

static void fibres(run *r, const mpz_t *poly, size_t len, const mpz_t *rows, size_t y_len, size_t x_len) {
    rootiso_fibres *fibres;
    (void)MAKE(r, fibres, rootiso_isolate_conjugates, poly, len, rows, y_len, x_len, r->options);
    for (size_t i = 0; i < rootiso_fibres_len(fibres); i++) {
        rootiso_algebraic *alpha;
        rootiso_roots *roots;
        if (MAKE(r, alpha, rootiso_fibres_get_alpha, fibres, i, NULL)) note_algebraic(r, alpha);
        if (MAKE(r, roots, rootiso_fibres_get_roots, fibres, i)) take_roots(r, roots);
        rootiso_algebraic_free(alpha);
    }
    rootiso_fibres_free(fibres);
}

/* The rows over each real root of f itself. */
static void conjugates(run *r) { fibres(r, r->in->f, r->in->len, r->in->rows, r->in->len, ALPHA_DEGREE); }

/* The coefficients of f, read as rows of two, over many roots. */
static void many_fibres(run *r) {
    const input *in = r->in;
    fibres(r, rootiso_poly_coeffs(in->chebyshev), rootiso_poly_len(in->chebyshev), in->f, in->len / 2, 2);
}

/* The coefficients of f, read as a square of rows in two ways. */
static void resultant(run *r) {
    size_t side = 1;
    while ((side + 1) * (side + 1) < r->in->len) side++;
    rootiso_poly *poly;
    if (MAKE(r, poly, rootiso_resultant, r->in->f, side, side, r->in->f + 1, side, side, r->options)) take_poly(r, poly);
}

/* The roots as doubles in arrays: of f, of its doubles, and of those cut into cubics. */
static void nearest(run *r) {
    const input *in = r->in;
    double *roots = malloc(in->len * sizeof *roots);
    size_t count, *counts = malloc(in->len * sizeof *counts);
    if (STEP(r, rootiso_nearest_roots(roots, counts, &count, in->f, in->len, r->options))) note(r, roots, count * sizeof *roots);
    if (STEP(r, rootiso_nearest_roots_double(roots, NULL, &count, in->doubles, in->len, r->options))) NOTE(r, count);
    if (STEP(r, rootiso_nearest_roots_double_batch(roots, NULL, counts, in->doubles, 4, in->len / 4, r->options)))
        note(r, counts, in->len / 4 * sizeof *counts);
    free(roots), free(counts);
}

/* Leading parts of f. */
static void batch(run *r) {
    enum { COUNT = 12 };
    const mpz_t *coeffs[COUNT];
    size_t lens[COUNT];
    for (size_t i = 0; i < COUNT; i++) coeffs[i] = r->in->f + i, lens[i] = r->in->len - i;
    rootiso_batch *outcomes;
    (void)MAKE(r, outcomes, rootiso_isolate_batch, coeffs, lens, COUNT, r->options);
    for (size_t i = 0; i < rootiso_batch_len(outcomes); i++) {
        rootiso_roots *roots;
        if (MAKE(r, roots, rootiso_batch_get_roots, outcomes, i)) take_roots(r, roots);
    }
    rootiso_batch_free(outcomes);
}

/* The values that the library holds for a caller without GMP. */
static void plain(run *r) {
    const input *in = r->in;
    struct { double lo, hi; size_t size; char text[64]; } out = {0};
    rootiso_vector *from_words, *from_texts;
    rootiso_roots *roots;
    mpq_ptr x;
    (void)MAKE(r, from_words, rootiso_vector_from_int64, in->words, in->len, r->options);
    (void)MAKE(r, from_texts, rootiso_vector_from_text, (const char *const *)in->texts, in->len, r->options);
    (void)MAKE(r, roots, rootiso_isolate, rootiso_vector_coeffs(from_texts, 0), in->len, r->options);
    MEASURE(r, rootiso_roots_get_bounds(roots, 0, &out.lo, &out.hi, &out.size));
    (void)MAKE(r, x, rootiso_rational_from_text, "-1.1e-310", r->options);
    MEASURE(r, rootiso_rational_get_bounds(x, &out.lo, &out.hi));
    (void)STEP(r, rootiso_rational_set_coeff(x, rootiso_vector_coeffs(from_words, 0), in->len, 1));
    MEASURE(r, rootiso_rational_get_text(x, 10, out.text, sizeof out.text, &out.size));
    rootiso_rational_free(x), rootiso_vector_free(from_words), rootiso_vector_free(from_texts);
    take_roots(r, roots);
}

static void bounds(run *r) {
    const input *in = r->in;
    struct { double lo, hi, sum; uint64_t nodes; size_t count; } out = {0};
    MEASURE(r, rootiso_root_bounds(&out.lo, &out.hi, in->f, in->len, r->options));
    MEASURE(r, rootiso_mahler_measure(&out.lo, &out.hi, in->f, in->len, r->options));
    MEASURE(r, rootiso_separation_bound(&out.lo, in->f, in->len, r->options));
    MEASURE(r, rootiso_tree_size_bound(&out.nodes, in->f, in->len, r->options));
    MEASURE(r, rootiso_near_real_roots_bound(&out.count, in->f, in->len, r->options));
    MEASURE(r, rootiso_extension_bounds(&out.lo, &out.hi, &out.sum, in->f, in->len, in->f, in->len / 2, 2, r->options));
}

static void condition(run *r) {
    const input *in = r->in;
    struct { double lo, hi; } out = {0};
    for (rootiso_condition_kind kind = ROOTISO_CONDITION_GLOBAL; kind <= ROOTISO_CONDITION_ELLIPTIC; kind++)
        MEASURE(r, rootiso_condition(&out.lo, &out.hi, in->f, in->len, kind, r->options));
    MEASURE(r, rootiso_condition_separation_bound(&out.lo, in->f, in->len, r->options));
}

static void on_an_interval(run *r) {
    const input *in = r->in;
    struct { double lo, hi; size_t count; } out = {0};
    rootiso_roots *roots;
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    mpq_set_si(lo, -1, 3), mpq_set_si(hi, 5, 7);
    MEASURE(r, rootiso_local_condition(&out.lo, &out.hi, in->f, in->len, hi, r->options));
    MEASURE(r, rootiso_sign_variations(&out.count, in->f, in->len, lo, hi, r->options));
    if (MAKE(r, roots, rootiso_isolate_bernstein, in->fractions, in->len, lo, hi, r->options)) finish_roots(r, roots);
    mpq_clears(lo, hi, NULL);
}

static void generate(run *r) {
    rootiso_poly *poly;
    if (MAKE(r, poly, rootiso_generate, r->in->name, 2, r->options)) take_poly(r, poly);
}

static void model(run *r) {
    const input *in = r->in;
    struct { uint64_t bits; double uniformity; } out = {0};
    rootiso_model *model;
    rootiso_poly *poly;
    int8_t *signs = memset(malloc(in->len), -1, in->len);
    (void)MAKE(r, model, rootiso_model_new, in->len - 1, r->bits);
    (void)STEP(r, rootiso_model_set_signs(model, signs, in->len));
    (void)STEP(r, rootiso_model_set_exact_bits(model, 1));
    if (MAKE(r, poly, rootiso_model_sample, model, 3, r->options)) take_poly(r, poly);
    (void)STEP(r, rootiso_model_set_support(model, (const size_t[]){0, 1, in->len - 2, in->len - 1}, 4));
    (void)STEP(r, rootiso_model_set_smoothing(model, in->f, in->len, in->f[0]));
    MEASURE(r, rootiso_model_get(model, &out.bits, &out.uniformity));
    if (MAKE(r, poly, rootiso_model_sample, model, 4, r->options)) take_poly(r, poly);
    rootiso_model_free(model);
    free(signs);
}

const job real_jobs[] = {
    {"real", real, 0, NULL},
    {"real-demanding", real, DEMANDING, NULL},
    {"extension-demanding", extension, ROWS | DEMANDING, NULL},
    {"count", count, 0, NULL},
    {"rational", rational, FRACTIONS, NULL},
    {"double", doubles, DOUBLES, NULL},
    {"int64", words, WORDS, NULL},
    {"text", texts, TEXTS, NULL},
    {"plain", plain, WORDS | TEXTS, NULL},
    {"oracle", bitstream, 0, NULL},
    {"extension", extension, ROWS, NULL},
    {"conjugates", conjugates, ROWS, NULL},
    {"many-fibres", many_fibres, CHEBYSHEV, NULL},
    {"rounding", rounding, ROOTS, NULL},
    {"oracle-rounding", rounding, ORACLE_ROOTS, NULL},
    {"extension-rounding", rounding, FIBRE, NULL},
    {"algebraic", algebraic, ROOTS, NULL},
    {"extension-algebraic", algebraic, FIBRE, NULL},
    {"define", define, ROOTS, NULL},
    {"resultant", resultant, 0, NULL},
    {"nearest", nearest, DOUBLES, NULL},
    {"batch", batch, 0, NULL},
    {"bounds", bounds, 0, NULL},
    {"condition", condition, 0, NULL},
    {"interval", on_an_interval, FRACTIONS, NULL},
    {"generate", generate, 0, NULL},
    {"model", model, 0, NULL},
    {NULL, NULL, 0, NULL},
};
