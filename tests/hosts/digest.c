/* Reads each kind of result into a run's digest. */
#include "tasks.h"

/* Of a long list, this many entries are read, so that reading takes no time worth counting. */
enum { SAMPLE = 2000 };

static size_t stride(size_t len) { return 1 + len / SAMPLE; }

void note(run *r, const void *bytes, size_t size) {
    for (size_t k = 0; k < size; k++) r->digest = (r->digest ^ ((const unsigned char *)bytes)[k]) * 0x100000001b3;
}

static void note_integer(run *r, mpz_srcptr x) {
    const unsigned long residue = mpz_fdiv_ui(x, (1ul << 61) - 1);
    NOTE(r, residue);
}

void note_rational(run *r, mpq_srcptr x) { note_integer(r, mpq_numref(x)), note_integer(r, mpq_denref(x)); }

void note_roots(run *r, const rootiso_roots *roots) {
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    for (size_t i = 0, len = rootiso_roots_len(roots), multiplicity; i < len; i += stride(len)) {
        OK(rootiso_roots_get(roots, i, lo, hi, &multiplicity));
        note_rational(r, lo), note_rational(r, hi), NOTE(r, multiplicity);
    }
    mpq_clears(lo, hi, NULL);
    uint64_t method = 0;
    if (roots) OK(rootiso_roots_get_statistic(roots, ROOTISO_STATISTIC_METHOD, &method));
    NOTE(r, method);
}

void note_disks(run *r, const rootiso_disks *disks) {
    mpq_t re, im, radius;
    mpq_inits(re, im, radius, NULL);
    for (size_t i = 0, len = rootiso_disks_len(disks), multiplicity; i < len; i += stride(len)) {
        int is_real;
        double box[4];
        OK(rootiso_disks_get_bounds(disks, i, &box[0], &box[1], &box[2], &box[3], NULL));
        OK(rootiso_disks_get(disks, i, re, im, radius, &multiplicity));
        OK(rootiso_disks_is_real(disks, i, &is_real));
        note_rational(r, re), note_rational(r, im), note_rational(r, radius), NOTE(r, box);
        NOTE(r, multiplicity), NOTE(r, is_real);
    }
    mpq_clears(re, im, radius, NULL);
    uint64_t method = 0;
    if (disks) OK(rootiso_disks_get_statistic(disks, ROOTISO_STATISTIC_METHOD, &method));
    NOTE(r, method);
}

void note_integers(run *r, const mpz_t *values, size_t len) {
    for (size_t k = 0; k < len; k += stride(len)) note_integer(r, values[k]);
}

void note_poly(run *r, const rootiso_poly *poly) { note_integers(r, rootiso_poly_coeffs(poly), rootiso_poly_len(poly)); }

void note_algebraic(run *r, const rootiso_algebraic *alpha) {
    if (!alpha) return;
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    OK(rootiso_algebraic_get(alpha, lo, hi));
    note_rational(r, lo), note_rational(r, hi);
    mpq_clears(lo, hi, NULL);
}

void take_roots(run *r, rootiso_roots *roots) { note_roots(r, roots), rootiso_roots_free(roots); }
void take_disks(run *r, rootiso_disks *disks) { note_disks(r, disks), rootiso_disks_free(disks); }
void take_poly(run *r, rootiso_poly *poly) { note_poly(r, poly), rootiso_poly_free(poly); }
