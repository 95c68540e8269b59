/* FLINT on algebraic numbers and sample points: qqbar, which keeps minimal polynomials, or with -DLAZY the field
 * elements of ca, which finds no roots. The wheel has no headers, so its calls are declared here. */
#include "numbers.h"

typedef long fmpz;
typedef struct {
    long room[512];
} opaque;
typedef struct {
    fmpz *coefficients;
    long allocated, len;
} poly;
typedef struct {
    poly minimal;
    long enclosure[12];
} qqbar;
typedef struct {
    long room[5];
} ca;

int fmpz_set_str(fmpz *, const char *, int base);
void fmpz_poly_set_coeff_fmpz(poly *, long, const fmpz *);
void fmpz_mpoly_ctx_init(opaque *, long variables, int order), fmpz_mpoly_init(opaque *, const opaque *);
void fmpz_mpoly_push_term_fmpz_ui(opaque *, const fmpz *, const unsigned long *exponents, const opaque *);
void fmpz_mpoly_sort_terms(opaque *, const opaque *);
qqbar *_qqbar_vec_init(long);
void qqbar_roots_fmpz_poly(qqbar *, const poly *, int flags);
int qqbar_sgn_im(const qqbar *);

/* The polynomial, and its coefficients in the last variable. */
struct parts {
    opaque ring, whole, *coefficients;
    size_t len;
};

static void *polynomial(struct terms f, size_t variables) {
    struct parts *parts = allocate(1, sizeof *parts);
    for (size_t t = 0; t < f.len; t++)
        if (f.exponents[(t + 1) * variables - 1] >= parts->len)
            parts->len = f.exponents[(t + 1) * variables - 1] + 1;
    parts->coefficients = allocate(parts->len, sizeof(opaque));
    fmpz_mpoly_ctx_init(&parts->ring, (long)variables, 0);
    fmpz_mpoly_init(&parts->whole, &parts->ring);
    for (size_t k = 0; k < parts->len; k++)
        fmpz_mpoly_init(parts->coefficients + k, &parts->ring);
    for (size_t t = 0; t < f.len; t++) {
        fmpz c = 0;
        unsigned long row[MOST_VARIABLES];
        fmpz_set_str(&c, f.coefficients[t], 10);
        for (size_t v = 0; v < variables; v++)
            row[v] = f.exponents[t * variables + v];
        fmpz_mpoly_push_term_fmpz_ui(&parts->whole, &c, row, &parts->ring);
        opaque *coefficient = parts->coefficients + row[variables - 1];
        row[variables - 1] = 0;
        fmpz_mpoly_push_term_fmpz_ui(coefficient, &c, row, &parts->ring);
        fmpz_mpoly_sort_terms(coefficient, &parts->ring);
    }
    fmpz_mpoly_sort_terms(&parts->whole, &parts->ring);
    return parts;
}

/* FLINT lists the real roots first, from the greatest down. */
static qqbar *root(struct given given) {
    poly f = {0};
    for (size_t k = 0; k < given.len; k++) {
        fmpz c = 0;
        fmpz_set_str(&c, given.coefficients[k], 10);
        fmpz_poly_set_coeff_fmpz(&f, (long)k, &c);
    }
    qqbar *roots = _qqbar_vec_init((long)given.len);
    qqbar_roots_fmpz_poly(roots, &f, 0);
    size_t real = 0;
    while (real < given.len - 1 && !qqbar_sgn_im(roots + real))
        real++;
    return roots + (real - 1 - given.index);
}

#ifdef LAZY

void ca_ctx_init(opaque *), ca_init(ca *, opaque *), ca_set(ca *, const ca *, opaque *);
void ca_set_qqbar(ca *, const qqbar *, opaque *), ca_sqrt(ca *, const ca *, opaque *);
void ca_add(ca *, const ca *, const ca *, opaque *), ca_sub(ca *, const ca *, const ca *, opaque *);
void ca_mul(ca *, const ca *, const ca *, opaque *);
void ca_fmpz_mpoly_evaluate(ca *, const opaque *f, const ca *point, const opaque *ring, opaque *);
int ca_check_equal(const ca *, const ca *, opaque *), ca_check_lt(const ca *, const ca *, opaque *);

enum { IS_TRUE, IS_FALSE };
static opaque fields;

static void start(const struct settings *settings, enum number_job job) {
    if (job == ROOTS || job == DEGREE)
        exit(EXIT_UNSUPPORTED);
    ca_ctx_init(&fields);
}

static ca *zeros(size_t len) {
    ca *x = allocate(len, sizeof *x);
    while (len--)
        ca_init(x + len, &fields);
    return x;
}

static void *number(struct given given) {
    ca *x = zeros(1);
    ca_set_qqbar(x, root(given), &fields);
    return x;
}

static void *operate(enum operation operation, void *a, void *b) {
    ca *x = zeros(1);
    if (operation == SQRT)
        ca_sqrt(x, a, &fields);
    else
        (operation == ADD ? ca_add : operation == SUB ? ca_sub : ca_mul)(x, a, b, &fields);
    return x;
}

static int compare(void *a, void *b) {
    int equal = ca_check_equal(a, b, &fields);
    int less = equal == IS_FALSE ? ca_check_lt(a, b, &fields) : equal;
    if (less > IS_FALSE)
        fail("ca", "it cannot decide");
    return equal == IS_TRUE ? 0 : less == IS_TRUE ? -1 : 1;
}

static void *point(void **numbers, size_t len) {
    ca *x = zeros(len + 1);
    while (len--)
        ca_set(x + len, numbers[len], &fields);
    return x;
}

static int sign_at(void *f, void *point, size_t len) {
    struct parts *parts = f;
    ca *value = zeros(2);
    ca_fmpz_mpoly_evaluate(value, &parts->whole, point, &parts->ring, &fields);
    return compare(value, value + 1);
}

static size_t degree(void *a) { exit(EXIT_UNSUPPORTED); }

static size_t roots_at(void *f, void *point, size_t len) { exit(EXIT_UNSUPPORTED); }

/* The context remembers the fields that it has met. */
static void forget(void **numbers, size_t len) { ca_ctx_init(&fields); }

#else

void qqbar_set(qqbar *, const qqbar *), qqbar_sqrt(qqbar *, const qqbar *);
void qqbar_add(qqbar *, const qqbar *, const qqbar *), qqbar_sub(qqbar *, const qqbar *, const qqbar *);
void qqbar_mul(qqbar *, const qqbar *, const qqbar *);
int qqbar_cmp_re(const qqbar *, const qqbar *), qqbar_sgn_re(const qqbar *);
int qqbar_evaluate_fmpz_mpoly(qqbar *, const opaque *f, const qqbar *point, long degree, long bits, const opaque *);
void gr_ctx_init_real_qqbar(opaque *);
int gr_poly_set_coeff_scalar(poly *, long, const qqbar *, opaque *);
int gr_poly_roots(poly *roots, poly *multiplicities, const poly *, int flags, opaque *);

static void start(const struct settings *settings, enum number_job job) {}

static void *number(struct given given) { return root(given); }

static void *operate(enum operation operation, void *a, void *b) {
    qqbar *x = _qqbar_vec_init(1);
    if (operation == SQRT)
        qqbar_sqrt(x, a);
    else
        (operation == ADD ? qqbar_add : operation == SUB ? qqbar_sub : qqbar_mul)(x, a, b);
    return x;
}

static int compare(void *a, void *b) { return qqbar_cmp_re(a, b); }

static size_t degree(void *a) { return (size_t)((qqbar *)a)->minimal.len - 1; }

static void *point(void **numbers, size_t len) {
    qqbar *x = _qqbar_vec_init((long)len + 1);
    while (len--)
        qqbar_set(x + len, numbers[len]);
    return x;
}

static qqbar *value(const opaque *f, const opaque *ring, const qqbar *point) {
    qqbar *x = _qqbar_vec_init(1);
    qqbar_evaluate_fmpz_mpoly(x, f, point, -1, -1, ring);
    return x;
}

static int sign_at(void *f, void *point, size_t len) {
    struct parts *parts = f;
    return qqbar_sgn_re(value(&parts->whole, &parts->ring, point));
}

static size_t roots_at(void *f, void *point, size_t len) {
    struct parts *parts = f;
    opaque field;
    poly above = {0}, roots = {0}, multiplicities = {0};
    gr_ctx_init_real_qqbar(&field);
    for (size_t k = 0; k < parts->len; k++)
        gr_poly_set_coeff_scalar(&above, (long)k, value(parts->coefficients + k, &parts->ring, point), &field);
    if (gr_poly_roots(&roots, &multiplicities, &above, 0, &field))
        fail("qqbar", "it cannot find the roots");
    return (size_t)roots.len;
}

static void forget(void **numbers, size_t len) {}

#endif
