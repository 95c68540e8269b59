/* rootiso on the complex roots of integer polynomials: the whole call, with its result counted and freed. */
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
    rootiso_disks *disks;
    check(rootiso_isolate_complex(&disks, problem->poly.entries, NULL, problem->poly.len, options));
    size_t count = rootiso_disks_len(disks);
    rootiso_disks_free(disks);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
