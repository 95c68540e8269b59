/* A cylindrical algebraic decomposition in any number of variables, by Lazard's method.
 *
 *     cad x,y,z 'x^2 + y^2 + z^2 - 1'
 *
 * It splits space into cells on which each polynomial has one sign. For each cell it prints its index, its dimension,
 * the signs and a sample point. Each entry of an index counts from the left: odd ones are intervals, and even ones are
 * roots. The last variable is projected first. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rootiso.h>

enum { MOST_VARIABLES = 64 };

#define OK(call) ((call) == ROOTISO_OK ? (void)0 : (fprintf(stderr, "cad: %s\n", rootiso_last_error()), exit(1)))

typedef struct {
    void **items;
    size_t len;
} list;

static size_t variables, cells;
static list input;
/* For each variable, the polynomials in which it is the last to occur: coprime, square-free and primitive in it. */
static rootiso_mpolys *bases[MOST_VARIABLES];

static void insert(list *to, size_t at, void *item) {
    if (!(to->items = realloc(to->items, (to->len + 1) * sizeof *to->items))) perror("cad"), exit(1);
    memmove(to->items + at + 1, to->items + at, (to->len++ - at) * sizeof *to->items);
    to->items[at] = item;
}

static const rootiso_mpoly *member(size_t v, size_t i) {
    const rootiso_mpoly *f;
    OK(rootiso_mpolys_get(bases[v], i, &f, NULL));
    return f;
}

/* Makes a polynomial by a call, and adds it to a list. */
#define ADD(to, call, ...) \
    do { \
        rootiso_mpoly *made; \
        OK(call(&made, __VA_ARGS__)); \
        insert(to, (to)->len, made); \
    } while (0)

static void free_polys(list *polys) {
    while (polys->len) rootiso_mpoly_free(polys->items[--polys->len]);
    free(polys->items);
}

/* Makes the basis of variable v from `polys`, and gives Lazard's projection: the contents, the leading and the trailing
 * coefficients, the discriminants and the resultants. */
static list project(list polys, size_t v) {
    list primitive = {0}, next = {0};
    for (size_t i = 0; i < polys.len; i++) {
        ADD(&primitive, rootiso_mpoly_primitive_part, polys.items[i], v, NULL);
        ADD(&next, rootiso_mpoly_content, polys.items[i], v, NULL);
    }
    OK(rootiso_mpoly_coprime_basis(&bases[v], (const rootiso_mpoly *const *)primitive.items, primitive.len, NULL));
    for (size_t i = 0; v > 0 && i < rootiso_mpolys_len(bases[v]); i++) {
        int64_t degree;
        OK(rootiso_mpoly_degree(member(v, i), v, &degree));
        ADD(&next, rootiso_mpoly_coefficient, member(v, i), v, (uint32_t)degree, NULL);
        ADD(&next, rootiso_mpoly_coefficient, member(v, i), v, 0, NULL);
        /* If the variable divides the polynomial, it does so once. */
        if (rootiso_mpoly_len(next.items[next.len - 1]) == 0) ADD(&next, rootiso_mpoly_coefficient, member(v, i), v, 1, NULL);
        ADD(&next, rootiso_mpoly_discriminant, member(v, i), v, NULL);
        for (size_t j = 0; j < i; j++) ADD(&next, rootiso_mpoly_resultant, member(v, i), member(v, j), v, NULL);
    }
    free_polys(&primitive), free_polys(&polys);
    return next;
}

/* The distinct roots of the basis of variable v above a point, ascending. */
static list roots_above(const rootiso_algebraic *const *point, size_t v) {
    list found = {0};
    for (size_t i = 0; i < rootiso_mpolys_len(bases[v]); i++) {
        rootiso_roots *roots;
        OK(rootiso_isolate_lazard(&roots, NULL, member(v, i), point, v, NULL));
        for (size_t k = 0, at = 0; k < rootiso_roots_len(roots); k++) {
            rootiso_algebraic *x;
            int order = -1;
            OK(rootiso_algebraic_from_root(&x, roots, k, NULL));
            while (at < found.len && (OK(rootiso_algebraic_compare(x, found.items[at], &order, NULL)), order > 0)) at++;
            if (order == 0) rootiso_algebraic_free(x);
            else insert(&found, at, x);
        }
        rootiso_roots_free(roots);
    }
    return found;
}

/* A rational between two numbers, of which either may be NULL for infinity. */
static rootiso_algebraic *between(const rootiso_algebraic *lo, const rootiso_algebraic *hi) {
    rootiso_algebraic *x;
    mpq_t q;
    mpq_init(q);
    if (lo && hi) OK(rootiso_algebraic_between(lo, hi, q, NULL));
    else if (lo) OK(rootiso_algebraic_floor(lo, mpq_numref(q), NULL)), mpz_add_ui(mpq_numref(q), mpq_numref(q), 1);
    else if (hi) OK(rootiso_algebraic_ceil(hi, mpq_numref(q), NULL)), mpz_sub_ui(mpq_numref(q), mpq_numref(q), 1);
    OK(rootiso_algebraic_from_rational(&x, q));
    mpq_clear(q);
    return x;
}

static void print_cell(const rootiso_algebraic *const *point, const size_t *index) {
    size_t dimension = 0;
    for (size_t v = 0; v < variables; v++) printf("%c%zu", v ? ',' : '(', index[v]), dimension += index[v] % 2;
    printf(") dimension %zu, signs ", dimension);
    for (size_t i = 0; i < input.len; i++) {
        int sign;
        OK(rootiso_sign_at(&sign, input.items[i], point, variables, NULL));
        putchar("-0+"[sign + 1]);
    }
    printf(", sample");
    for (size_t v = 0; v < variables; v++) {
        double x;
        OK(rootiso_algebraic_get_double(point[v], &x, NULL));
        printf(" %.6g", x);
    }
    putchar('\n'), cells++;
}

/* Prints the cells above the first v coordinates of a point. */
static void lift(const rootiso_algebraic **point, size_t *index, size_t v) {
    if (v == variables) {
        print_cell(point, index);
        return;
    }
    list roots = roots_above(point, v);
    for (size_t k = 0; k <= roots.len; k++) {
        rootiso_algebraic *inside = between(k ? roots.items[k - 1] : NULL, k < roots.len ? roots.items[k] : NULL);
        point[v] = inside, index[v] = 2 * k + 1;
        lift(point, index, v + 1);
        rootiso_algebraic_free(inside);
        if (k < roots.len) point[v] = roots.items[k], index[v]++, lift(point, index, v + 1);
    }
    while (roots.len) rootiso_algebraic_free(roots.items[--roots.len]);
    free(roots.items);
}

int main(int argc, char **argv) {
    const char *names[MOST_VARIABLES];
    char *name = argc > 2 ? strtok(argv[1], ", ") : NULL;
    for (; name && variables < MOST_VARIABLES; name = strtok(NULL, ", ")) names[variables++] = name;
    if (name || !variables) return fputs("usage: cad x,y,z POLYNOMIAL...  with 1 to 64 variables\n", stderr), 2;

    list polys = {0};
    for (int k = 2; k < argc; k++) {
        ADD(&input, rootiso_mpoly_read, argv[k], names, variables, NULL);
        ADD(&polys, rootiso_mpoly_copy, input.items[k - 2]);
    }
    for (size_t v = variables; v-- > 0;) polys = project(polys, v);

    const rootiso_algebraic *point[MOST_VARIABLES] = {0};
    size_t index[MOST_VARIABLES];
    lift(point, index, 0);
    printf("%zu cells\n", cells);
    for (size_t v = 0; v < variables; v++) rootiso_mpolys_free(bases[v]);
    free_polys(&polys), free_polys(&input);
}
