/* The jobs for complex roots. */
#include "jobs.h"

void finish_disks(run *r, rootiso_disks *disks) {
    if (r->bits && disks) {
        CHANGE(r, note_disks, disks, rootiso_disks_refine(disks, 0, r->bits / 4, r->options));
        CHANGE(r, note_disks, disks, rootiso_disks_refine_relative(disks, 0, r->bits / 2, r->options));
        CHANGE(r, note_disks, disks, rootiso_disks_refine_all(disks, r->bits / 2, r->options));
        CHANGE(r, note_disks, disks, rootiso_disks_refine_all_relative(disks, r->bits, r->options));
    }
    take_disks(r, disks);
}

SOLVER(disks, disks, rootiso_isolate_complex, in->f, NULL, in->len)
SOLVER(gaussian, disks, rootiso_isolate_complex, in->f, in->f + 1, in->len - 1)
SOLVER(complex_doubles, disks, rootiso_isolate_complex_double, in->doubles, in->doubles + 1, in->len - 1)
SOLVER(complex_bitstream, disks, rootiso_isolate_complex_oracle, oracle, oracle, (void *)in, in->len)
SOLVER(complex_fractions, disks, rootiso_isolate_complex_rational, in->fractions, in->fractions + 1, in->len - 1)

/* The roots as doubles, and the first as decimals. */
static void complex_digits(run *r) {
    const size_t len = r->in->len, digits = 1 + r->bits / 3, size = digits + 32;
    struct { double re, im; } out = {0};
    double *parts = calloc(2 * len, sizeof *parts);
    char *text = malloc(2 * size);
    rootiso_disks *found;
    (void)MAKE(r, found, rootiso_isolate_complex, r->in->f, NULL, len, r->options);
    MEASURE(r, rootiso_disks_get_double(found, 0, &out.re, &out.im, r->options));
    if (STEP(r, rootiso_disks_get_doubles(found, parts, parts + len, r->options))) note(r, parts, 2 * len * sizeof *parts);
    if (STEP(r, rootiso_disks_get_decimal(found, 0, digits, text, text + size, size, r->options))) note(r, text, strlen(text));
    take_disks(r, found);
    free(parts), free(text);
}

/* The unit disk, the left half-plane and a rectangle with one side on the real line. */
static void regions(run *r) {
    struct { size_t inside, on, outside; } out = {0};
    rootiso_region *shapes[3];
    mpq_t zero, one, low;
    mpq_inits(zero, one, low, NULL);
    mpq_set_si(one, 1, 1), mpq_set_si(low, -2, 3);
    (void)MAKE(r, shapes[0], rootiso_region_disk, zero, zero, one);
    (void)MAKE(r, shapes[1], rootiso_region_half_plane, one, zero, zero);
    (void)MAKE(r, shapes[2], rootiso_region_rectangle, low, one, zero, one);
    for (size_t k = 0; k < 3; k++) {
        MEASURE(r, rootiso_count_in_region(&out.inside, &out.on, &out.outside, r->in->f, NULL, r->in->len, shapes[k], r->options));
        rootiso_region_free(shapes[k]);
    }
    mpq_clears(zero, one, low, NULL);
}

const job complex_jobs[] = {
    {"complex", disks, 0, NULL},
    {"gaussian", gaussian, 0, NULL},
    {"complex-double", complex_doubles, DOUBLES, NULL},
    {"complex-oracle", complex_bitstream, 0, NULL},
    {"complex-rational", complex_fractions, FRACTIONS, NULL},
    {"complex-digits", complex_digits, 0, NULL},
    {"regions", regions, 0, NULL},
    {NULL, NULL, 0, NULL},
};
