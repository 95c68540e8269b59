/* z3 on algebraic numbers and sample points. */
#include "z3-terms.h"

#include "numbers.h"

static void start(const struct settings *settings, enum number_job job) { context = Z3_mk_context(Z3_mk_config()); }

static Z3_ast_vector kept(Z3_ast_vector vector) {
    Z3_ast_vector_inc_ref(context, vector);
    return vector;
}

static void *number(struct given given) {
    struct terms f = {given.coefficients, allocate(given.len, sizeof *f.exponents), given.len};
    for (uint32_t k = 0; k < given.len; k++)
        f.exponents[k] = k;
    return Z3_ast_vector_get(context, kept(Z3_algebraic_roots(context, polynomial(f, 1), 0, NULL)), given.index);
}

static void *operate(enum operation operation, void *a, void *b) {
    if (operation == SQRT)
        return Z3_algebraic_root(context, a, 2);
    return (operation == ADD ? Z3_algebraic_add : operation == SUB ? Z3_algebraic_sub : Z3_algebraic_mul)(context, a, b);
}

static int compare(void *a, void *b) { return Z3_algebraic_lt(context, a, b) ? -1 : !Z3_algebraic_eq(context, a, b); }

static size_t degree(void *a) { return Z3_ast_vector_size(context, kept(Z3_algebraic_get_poly(context, a))) - 1; }

static void *point(void **numbers, size_t len) { return numbers; }

static int sign_at(void *f, void *point, size_t len) { return Z3_algebraic_eval(context, f, len, point); }

static size_t roots_at(void *f, void *point, size_t len) {
    return Z3_ast_vector_size(context, kept(Z3_algebraic_roots(context, f, len, point)));
}

static void forget(void **numbers, size_t len) {}
