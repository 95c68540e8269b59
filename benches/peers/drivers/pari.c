/* PARI: ZX_Uspensky to isolate, and the function behind polrootsreal to refine. The job
 * "rationals" isolates, and finds the rational roots with the function behind nfroots. The job
 * "factor" counts the irreducible factors. */
#include "harness.h"

#include <float.h>
#include <pari/pari.h>

/* Ample from the start, so that PARI spends little time on collecting garbage or growing. */
static const size_t STACK_BYTES = (size_t)1 << 30, MOST_STACK_BYTES = (size_t)8 << 30;
static const long COUNT_ROOTS = 2;

struct problem {
    GEN poly;
};

static long bits;
static enum { REAL, RATIONALS, FACTOR } job;

void solver_start(const struct settings *settings) {
    job = job_among(settings, (const char *[]){"", "rationals", "factor", NULL});
    bits = (long)settings->bits;
    pari_init_opts(1 << 20, 0, INIT_JMPm | INIT_DFTm | INIT_noIMTm);
    paristack_setsize(STACK_BYTES, MOST_STACK_BYTES);
}

struct problem *solver_read(FILE *file) {
    long len = (long)read_length(file);
    GEN coefficients = cgetg(len + 1, t_VEC);
    for (long i = 1; i <= len; i++) {
        const char *text = read_integer(file);
        gel(coefficients, i) = text[0] == '-' ? negi(strtoi(text + 1)) : strtoi(text);
    }
    struct problem *problem = allocate(1, sizeof *problem);
    problem->poly = RgV_to_RgX(coefficients, 0);
    return problem;
}

/* PARI raises an error for a number that no double holds. */
static double to_double(GEN x) {
    if (!gequal0(x) && gexpo(x) > DBL_MAX_EXP - 3)
        return gsigne(x) * HUGE_VAL;
    return gtodouble(x);
}

size_t solver_count(struct problem *problem) {
    pari_sp top = avma;
    if (job == FACTOR)
        return (size_t)gc_long(top, nbrows(ZX_factor(problem->poly)));
    GEN values = bits ? realroots(problem->poly, NULL, nbits2prec(bits)) : NULL;
    long count = values ? lg(values) - 1 : itos(ZX_Uspensky(problem->poly, NULL, COUNT_ROOTS, 0));
    if (job == RATIONALS)
        values = nfrootsQ(problem->poly);
    if (values && begin_report()) {
        for (long i = 1; i < lg(values); i++) {
            double value = to_double(gel(values, i));
            report((struct box){value, value, 0, 0, 1});
        }
        end_report();
    }
    set_avma(top);
    return (size_t)count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
