/* rootiso on integer polynomials: the whole call, with its result counted and freed. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector poly;
};

static rootiso_options *options;

void solver_start(const struct settings *settings) { options = options_from(settings); }

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = read_vector(file);
    return problem;
}

size_t solver_count(struct problem *problem) {
    rootiso_roots *roots;
    check(rootiso_isolate(&roots, problem->poly.entries, problem->poly.len, options));
    size_t count = rootiso_roots_len(roots);
    rootiso_roots_free(roots);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
