/* rootiso on curves and systems: the whole call, with its result counted and freed. */
#include "plane.h"
#include "rootiso-terms.h"

struct problem {
    const rootiso_mpoly **curves;
    size_t len;
};

static int solves;
static rootiso_options *options;

void solver_start(const struct settings *settings) {
    solves = is_system(settings);
    options = options_from(settings);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    read_length(file);
    problem->len = read_length(file);
    problem->curves = allocate(problem->len, sizeof *problem->curves);
    for (size_t k = 0; k < problem->len; k++)
        problem->curves[k] = mpoly_from(read_terms(file, 2), 2);
    return problem;
}

size_t solver_count(struct problem *problem) {
    rootiso_points *points = NULL;
    rootiso_topology *topology = NULL;
    check(solves ? rootiso_solve(&points, problem->curves, problem->len, options)
                 : rootiso_topology_new(&topology, problem->curves, problem->len, options));
    size_t count = rootiso_points_len(points) + rootiso_topology_faces_len(topology);
    rootiso_points_free(points);
    rootiso_topology_free(topology);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
