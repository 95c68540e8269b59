/* rootiso on the complex roots of integer polynomials: the whole call, with its result counted and
 * freed. For the job "gaussian", a second line holds the imaginary parts of the coefficients. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector poly, imaginary;
};

static enum { INTEGER, GAUSSIAN } job;
static rootiso_options *options;

void solver_start(const struct settings *settings) {
    job = job_among(settings, (const char *[]){"", "gaussian", NULL});
    options = options_from(settings);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = read_vector(file);
    if (job == GAUSSIAN && (problem->imaginary = read_vector(file)).len != problem->poly.len)
        fail("input", "there must be as many imaginary parts as real parts");
    return problem;
}

size_t solver_count(struct problem *problem) {
    rootiso_disks *disks;
    check(rootiso_isolate_complex(&disks, problem->poly.entries, problem->imaginary.entries,
                                  problem->poly.len, options));
    size_t count = rootiso_disks_len(disks);
    if (begin_report()) {
        for (size_t i = 0; i < count; i++) {
            struct box box;
            check(rootiso_disks_get_bounds(disks, i, &box.re_lo, &box.re_hi, &box.im_lo, &box.im_hi,
                                           &box.multiplicity));
            report(box);
        }
        end_report();
    }
    rootiso_disks_free(disks);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
