/* rootiso on the fibres of a curve above all real roots of a polynomial. The count is the total
 * over the fibres, and a box has its fibre's position as its imaginary part. */
#include "options.h"
#include "vector.h"

struct problem {
    struct vector below, coefficients;
    size_t y_len, x_len;
};

static rootiso_options *options;

void solver_start(const struct settings *settings) { options = options_from(settings); }

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    problem->below = read_vector(file);
    if (read_length(file) != 2)
        fail("input", "the shape of a curve is its numbers of rows and of columns");
    problem->y_len = read_length(file);
    problem->x_len = read_length(file);
    problem->coefficients = read_vector(file);
    if (problem->coefficients.len != problem->y_len * problem->x_len)
        fail("input", "the number of coefficients does not fit the curve's shape");
    return problem;
}

static void report_fibre(const rootiso_roots *roots, size_t position) {
    for (size_t i = 0; i < rootiso_roots_len(roots); i++) {
        struct box box = {.im_lo = (double)position, .im_hi = (double)position};
        check(rootiso_roots_get_bounds(roots, i, &box.re_lo, &box.re_hi, &box.multiplicity));
        report(box);
    }
}

size_t solver_count(struct problem *problem) {
    rootiso_fibres *fibres;
    check(rootiso_isolate_conjugates(&fibres, problem->below.entries, problem->below.len,
                                     problem->coefficients.entries, problem->y_len, problem->x_len,
                                     options));
    size_t count = 0;
    for (size_t i = 0; i < rootiso_fibres_len(fibres); i++) {
        rootiso_roots *roots;
        rootiso_status status = rootiso_fibres_get_roots(&roots, fibres, i);
        if (status == ROOTISO_ZERO_POLYNOMIAL)
            continue;
        check(status);
        count += rootiso_roots_len(roots);
        if (begin_report()) {
            report_fibre(roots, i);
            end_report();
        }
        rootiso_roots_free(roots);
    }
    rootiso_fibres_free(fibres);
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
