/* libpoly on algebraic numbers and sample points. */
#include "libpoly.h"
#include "numbers.h"

typedef struct {
    long room[2];
} integer;
typedef struct {
    void *polynomial;
    long room[8];
} algebraic;
typedef struct {
    long kind;
    algebraic number;
} value;

enum { VALUE_INTEGER = 1, VALUE_RATIONAL = 3, VALUE_ALGEBRAIC = 4 };

void *lp_upolynomial_construct(void *ring, size_t degree, const integer *);
size_t lp_upolynomial_degree(const void *);
void lp_upolynomial_roots_isolate(const void *, algebraic *, size_t *len);
void lp_integer_neg(void *ring, integer *, const integer *);
void lp_rational_construct_from_div(opaque *, const integer *, const integer *);
void lp_algebraic_number_construct_zero(algebraic *);
void lp_algebraic_number_add(algebraic *, const algebraic *, const algebraic *);
void lp_algebraic_number_sub(algebraic *, const algebraic *, const algebraic *);
void lp_algebraic_number_mul(algebraic *, const algebraic *, const algebraic *);
void lp_algebraic_number_positive_root(algebraic *, const algebraic *, unsigned n);
int lp_algebraic_number_cmp(const algebraic *, const algebraic *);
void lp_value_construct(value *, int kind, const void *);
void *lp_assignment_new(void *variables);
void lp_assignment_set_value(void *, size_t variable, const value *);
size_t lp_polynomial_degree(const void *);
int lp_polynomial_sgn(const void *, const void *assignment);
void lp_polynomial_roots_isolate(const void *, const void *assignment, value *, size_t *len);

static void start(const struct settings *settings, enum number_job job) { start_libpoly(); }

/* A rational coordinate is given as a rational, as an SMT solver would give it. */
static void *number(struct given given) {
    integer *c = allocate(given.len, sizeof *c);
    value *x = allocate(1, sizeof *x);
    for (size_t k = 0; k < given.len; k++)
        lp_integer_construct_from_string(NULL, (opaque *)(c + k), given.coefficients[k], 10);
    if (given.len == 2 && job <= ROOTS) {
        opaque rational;
        int is_whole = !strcmp(given.coefficients[1], "1");
        lp_integer_neg(NULL, c, c);
        lp_rational_construct_from_div(&rational, c, c + 1);
        lp_value_construct(x, is_whole ? VALUE_INTEGER : VALUE_RATIONAL, is_whole ? (void *)c : &rational);
        return x;
    }
    size_t len;
    algebraic *roots = allocate(given.len, sizeof *roots);
    lp_upolynomial_roots_isolate(lp_upolynomial_construct(NULL, given.len - 1, c), roots, &len);
    lp_value_construct(x, VALUE_ALGEBRAIC, roots + given.index);
    return x;
}

static algebraic *inner(value *x) { return &x->number; }

static void *operate(enum operation operation, void *a, void *b) {
    value *x = allocate(1, sizeof *x);
    lp_algebraic_number_construct_zero(inner(x));
    if (operation == SQRT)
        lp_algebraic_number_positive_root(inner(x), inner(a), 2);
    else
        (operation == ADD   ? lp_algebraic_number_add
         : operation == SUB ? lp_algebraic_number_sub
                            : lp_algebraic_number_mul)(inner(x), inner(a), inner(b));
    return x;
}

static int compare(void *a, void *b) { return sign_of(lp_algebraic_number_cmp(inner(a), inner(b))); }

static size_t degree(void *a) { return lp_upolynomial_degree(inner(a)->polynomial); }

static void *point(void **numbers, size_t len) {
    void *assignment = lp_assignment_new(variable_db);
    for (size_t v = 0; v < len; v++)
        lp_assignment_set_value(assignment, names[v], numbers[v]);
    return assignment;
}

static int sign_at(void *f, void *point, size_t len) { return sign_of(lp_polynomial_sgn(f, point)); }

static size_t roots_at(void *f, void *point, size_t len) {
    value roots[lp_polynomial_degree(f) + 1];
    size_t count = 0;
    lp_polynomial_roots_isolate(f, point, roots, &count);
    return count;
}

static void forget(void **numbers, size_t len) {}
