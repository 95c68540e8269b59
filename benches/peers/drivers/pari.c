/* PARI: ZX_Uspensky to isolate, and the function behind polrootsreal to refine. */
#include "harness.h"

#include <pari/pari.h>

/* Ample from the start, so that PARI spends little time on collecting garbage or growing. */
static const size_t STACK_BYTES = (size_t)1 << 30, MOST_STACK_BYTES = (size_t)8 << 30;
static const long COUNT_ROOTS = 2;

struct problem {
    GEN poly;
};

static long bits;

void solver_start(const struct settings *settings) {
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

size_t solver_count(struct problem *problem) {
    pari_sp top = avma;
    long count = bits ? lg(realroots(problem->poly, NULL, nbits2prec(bits))) - 1
                      : itos(ZX_Uspensky(problem->poly, NULL, COUNT_ROOTS, 0));
    set_avma(top);
    return (size_t)count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }
