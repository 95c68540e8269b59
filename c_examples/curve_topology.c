/* The topology of a plane curve f(x, y) = 0.
 *
 * Standard input has one term to a line: its integer coefficient, its power of x and its power of y.
 * The circle x^2 + y^2 - 1 is "1 2 0", "1 0 2", "-1 0 0". An argument sets the number of threads.
 *
 * It prints the vertices from left to right, and then the edges that join them. */
#include <stdio.h>
#include <stdlib.h>

#include <rootiso.h>

enum { DIGITS = 6, MAX_LEN = 128 };

static rootiso_options *options;

static void fail(const char *cause) {
    fprintf(stderr, "%s\n", cause);
    exit(1);
}

static void check(rootiso_status status) {
    if (status != ROOTISO_OK) fail(rootiso_last_error());
}

static rootiso_mpoly *read_curve(void) {
    static mpz_t coeffs[MAX_LEN * MAX_LEN];
    static uint32_t exponents[MAX_LEN * MAX_LEN][2];
    rootiso_mpoly *f;
    mpz_t c;
    size_t i, j, len = MAX_LEN * MAX_LEN;
    int fields;
    mpz_init(c);
    for (uint32_t k = 0; k < len; k++) mpz_init(coeffs[k]), exponents[k][0] = k % MAX_LEN, exponents[k][1] = k / MAX_LEN;
    while ((fields = gmp_scanf("%Zd %zu %zu", c, &i, &j)) == 3) {
        if (i >= MAX_LEN || j >= MAX_LEN) fail("a power is above 127");
        mpz_add(coeffs[j * MAX_LEN + i], coeffs[j * MAX_LEN + i], c);
    }
    if (fields != EOF) fail("a term must be a coefficient, a power of x and a power of y");
    check(rootiso_mpoly_new(&f, (const mpz_t *)coeffs, (const uint32_t *)exponents, len, 2));
    while (len--) mpz_clear(coeffs[len]);
    mpz_clear(c);
    return f;
}

static void print_vertex(const rootiso_topology *topology, size_t i) {
    uint32_t kind;
    printf("vertex %zu:", i);
    for (size_t variable = 0; variable < 2; variable++) {
        char digits[DIGITS + 32];
        rootiso_algebraic *coordinate;
        check(rootiso_topology_get_coordinate(&coordinate, topology, i, variable, options));
        check(rootiso_algebraic_get_decimal(coordinate, DIGITS, digits, sizeof digits, options));
        printf(" %s", digits);
        rootiso_algebraic_free(coordinate);
    }
    check(rootiso_topology_get_vertex(topology, i, &kind, NULL));
    puts(kind & ROOTISO_VERTEX_ISOLATED ? " isolated" : kind & ROOTISO_VERTEX_SINGULAR ? " singular" : " extreme");
}

static void print_edge(const rootiso_topology *topology, size_t i) {
    size_t ends[2];
    check(rootiso_topology_get_edge(topology, i, &ends[0], &ends[1]));
    printf("edge %zu:", i);
    for (int k = 0; k < 2; k++) ends[k] == SIZE_MAX ? printf(" infinity") : printf(" %zu", ends[k]);
    putchar('\n');
}

int main(int argc, char **argv) {
    rootiso_topology *topology;
    rootiso_mpoly *f = read_curve();
    const rootiso_mpoly *curves[] = {f};
    options = rootiso_options_new();
    check(rootiso_options_set_threads(options, argc > 1 ? (uint32_t)atoi(argv[1]) : 1));
    check(rootiso_topology_new(&topology, curves, 1, options));

    printf("components: %zu, faces: %zu\n", rootiso_topology_components_len(topology), rootiso_topology_faces_len(topology));
    for (size_t i = 0; i < rootiso_topology_vertices_len(topology); i++) print_vertex(topology, i);
    for (size_t i = 0; i < rootiso_topology_edges_len(topology); i++) print_edge(topology, i);

    rootiso_topology_free(topology);
    rootiso_mpoly_free(f);
    rootiso_options_free(options);
    return 0;
}
