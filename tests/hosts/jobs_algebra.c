/* The jobs for exact algebra in one and several variables, for arithmetic on numbers, for lifting, and for the plane. */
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

/* A step that makes a number from others. */
#define NUMBER(r, made, call, ...) ((void)MAKE(r, made, rootiso_algebraic_##call, __VA_ARGS__, (r)->options))

/* With the first and the last root a and b of f, the cube of the cube root of (a + b) / b is 1 + a / b. */
static void numbers(run *r) {
    struct { int order, is_rational; double value; } out = {0};
    rootiso_algebraic *x[9];
    rootiso_poly *minimal;
    NUMBER(r, x[0], from_root, r->in->roots, 0);
    NUMBER(r, x[1], from_root, r->in->roots, rootiso_roots_len(r->in->roots) - 1);
    NUMBER(r, x[2], add, x[0], x[1]);
    NUMBER(r, x[3], div, x[2], x[1]);
    NUMBER(r, x[4], root, x[3], 3);
    NUMBER(r, x[5], pow, x[4], 3);
    NUMBER(r, x[6], div, x[0], x[1]);
    NUMBER(r, x[7], sub, x[5], x[6]);
    NUMBER(r, x[8], mul, x[7], x[2]);
    MEASURE(r, rootiso_algebraic_compare(x[8], x[2], &out.order, r->options));
    MEASURE(r, rootiso_algebraic_is_rational(x[7], &out.is_rational, NULL, r->options));
    MEASURE(r, rootiso_algebraic_get_double(x[4], &out.value, r->options));
    (void)STEP(r, rootiso_algebraic_refine(x[4], r->bits, r->options));
    if (MAKE(r, minimal, rootiso_algebraic_minimal_poly, x[2], r->options)) take_poly(r, minimal);
    for (size_t k = 0; k < sizeof x / sizeof *x; k++) rootiso_algebraic_free(x[k]);
}

/* A tower on the last root of f, and above it a polynomial with a double root. */
static void lifting(run *r) {
    static const char *const texts[] = {"x1^3 + x0 x1 - 2", "(x2 - x0 x1)^2 (x2^2 + x2 - x1) + x1^3 + x0 x1 - 2"};
    struct { int sign; } out = {0};
    rootiso_algebraic *point[3] = {0};
    const rootiso_algebraic *const *given = (const rootiso_algebraic *const *)point;
    NUMBER(r, point[0], from_root, r->in->roots, rootiso_roots_len(r->in->roots) - 1);
    for (size_t v = 1; v < 3; v++) {
        rootiso_mpoly *f;
        rootiso_roots *roots;
        rootiso_disks *disks;
        (void)MAKE(r, f, rootiso_mpoly_read, texts[v - 1], NULL, 3, r->options);
        if (MAKE(r, disks, rootiso_isolate_complex_at, f, given, v, r->options)) take_disks(r, disks);
        (void)MAKE(r, roots, rootiso_isolate_lazard, NULL, f, given, v, r->options);
        NUMBER(r, point[v], from_root, roots, rootiso_roots_len(roots) - 1);
        MEASURE(r, rootiso_sign_at(&out.sign, f, given, v + 1, r->options));
        if (roots) finish_roots(r, roots);
        rootiso_mpoly_free(f);
    }
    for (size_t v = 0; v < 3; v++) rootiso_algebraic_free(point[v]);
}

/* Two curves with the coefficients of f, and a third with a cusp and a vertical line. */
static void three_curves(run *r, rootiso_mpoly *curves[3]) {
    curves[0] = spread(r, 0, 2), curves[1] = spread(r, 1, 2);
    (void)MAKE(r, curves[2], rootiso_mpoly_read, "(x1^2 - x0^3) (x0^2 - 2)", NULL, 2, r->options);
}

static void systems(run *r) {
    struct { size_t multiplicity; double value; } out = {0};
    rootiso_mpoly *curves[3];
    rootiso_points *points;
    three_curves(r, curves);
    (void)MAKE(r, points, rootiso_solve, (const rootiso_mpoly *const *)curves + 1, 2, r->options);
    for (size_t i = 0; i < rootiso_points_len(points); i++) {
        rootiso_algebraic *y;
        (void)MAKE(r, y, rootiso_points_get, points, i, 1);
        MEASURE(r, rootiso_algebraic_get_double(y, &out.value, r->options));
        MEASURE(r, rootiso_points_get_multiplicity(points, i, &out.multiplicity, r->options));
        rootiso_algebraic_free(y);
    }
    rootiso_points_free(points);
    for (size_t k = 0; k < 3; k++) rootiso_mpoly_free(curves[k]);
}

static void arrangement(run *r) {
    struct { size_t index, len; int dimension; double value; } out = {0};
    rootiso_mpoly *curves[3];
    rootiso_topology *plane;
    rootiso_algebraic *x, *y;
    rootiso_svg *svg;
    three_curves(r, curves);
    (void)MAKE(r, plane, rootiso_topology_new, (const rootiso_mpoly *const *)curves, 3, r->options);
    (void)MAKE(r, x, rootiso_topology_get_coordinate, plane, 0, 0, r->options);
    (void)MAKE(r, y, rootiso_topology_get_coordinate, plane, 0, 1, r->options);
    MEASURE(r, rootiso_algebraic_get_double(y, &out.value, r->options));
    (void)MAKE(r, svg, rootiso_topology_draw, plane, NULL, "", "x", "y", r->options);
    out.len = svg ? strlen(rootiso_svg_text(svg)) : 0;
    MEASURE(r, rootiso_topology_locate(plane, y, x, &out.dimension, &out.index, r->options));
    rootiso_svg_free(svg), rootiso_algebraic_free(x), rootiso_algebraic_free(y), rootiso_topology_free(plane);
    for (size_t k = 0; k < 3; k++) rootiso_mpoly_free(curves[k]);
}

const job algebra_jobs[] = {
    {"square-free", square_free, 0, NULL},
    {"factor", irreducible, 0, NULL},
    {"mpoly-arithmetic", arithmetic, 0, NULL},
    {"mpoly-eliminate-2", eliminate_of_two, 0, NULL},
    {"mpoly-eliminate-3", eliminate_of_three, 0, NULL},
    {"mpoly-divisors", divisors, 0, NULL},
    {"mpoly-text", as_text, 0, NULL},
    {"numbers", numbers, ROOTS, NULL},
    {"lifting", lifting, ROOTS, NULL},
    {"systems", systems, 0, NULL},
    {"arrangement", arrangement, 0, NULL},
    {NULL, NULL, 0, NULL},
};
