/* msolve's isolator. Its wheel holds only the program, which also runs a Groebner step and refines.
 * So this object is preloaded into that program, takes over before main, and calls real_roots at
 * REAL_ROOTS_ADDRESS, from the program's symbol table. It uses the program's GMP. */
#define _GNU_SOURCE
#include "vector.h"

#include <link.h>
#include <stdint.h>
#include <stdlib.h>

struct interval {
    mpz_t numerator;
    long exponent;
    unsigned is_exact;
    int left_sign;
};

typedef struct interval *isolator(mpz_t *poly, unsigned long degree, unsigned long *positive,
                                  unsigned long *negative, int32_t precision, int threads,
                                  int verbosity);

enum { NO_REFINEMENT = -1 };

struct problem {
    struct vector poly;
};

static isolator *real_roots;

/* The first object that the loader lists is the program. */
static int locate(struct dl_phdr_info *object, size_t size, void *unused) {
    (void)size, (void)unused;
    real_roots = (isolator *)(object->dlpi_addr + REAL_ROOTS_ADDRESS);
    return 1;
}

void solver_start(const struct settings *settings) {
    if (settings->bits)
        fail("msolve", "this driver only isolates");
    dl_iterate_phdr(locate, NULL);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = read_vector(file);
    return problem;
}

size_t solver_count(struct problem *problem) {
    unsigned long positive = 0, negative = 0;
    struct interval *roots = real_roots(problem->poly.entries, problem->poly.len - 1, &positive,
                                        &negative, NO_REFINEMENT, 1, 0);
    for (size_t i = 0; i < positive + negative; i++)
        mpz_clear(roots[i].numerator);
    free(roots);
    return positive + negative;
}

/* glibc hands the program's arguments to constructors. */
__attribute__((constructor)) static void take_over(int argc, char **argv) {
    exit(harness_main(argc, argv));
}
