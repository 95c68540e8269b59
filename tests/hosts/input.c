/* A named polynomial in each form that the library takes. */
#include <math.h>

#include "tasks.h"

int (*on_oracle)(void);

int oracle(void *data, mpz_t *values, size_t len, uint64_t bits) {
    const input *in = data;
    const int status = on_oracle ? on_oracle() : 0;
    for (size_t k = 0; k < len && status == 0; k++) {
        mpz_mul_2exp(values[k], in->f[k], bits);
        mpz_tdiv_q_ui(values[k], values[k], 3);
    }
    return status;
}

static void generate(input *in) {
    char family[64] = "";
    const size_t size = strcspn(in->name, "+*");
    CHECK(size < sizeof family);
    rootiso_poly *poly;
    OK(rootiso_generate(&poly, memcpy(family, in->name, size), 1, NULL));
    const int repeated = in->name[size] == '+';
    const size_t len = rootiso_poly_len(poly);
    in->len = len + 4 * repeated;
    in->f = poly_new(in->len, NULL);
    for (size_t k = len; k-- > 0;) {
        mpz_srcptr a = rootiso_poly_coeffs(poly)[k];
        mpz_mul_ui(in->f[k], a, repeated ? 4 : 1);
        if (repeated) mpz_submul_ui(in->f[k + 2], a, 4), mpz_add(in->f[k + 4], in->f[k + 4], a);
    }
    rootiso_poly_free(poly);
    const char *content = strchr(in->name, '*');
    if (!content) return;
    snprintf(family, sizeof family, "random-1-%s", content + 1);
    OK(rootiso_generate(&poly, family, 2, NULL));
    for (size_t k = 0; k < in->len; k++) mpz_mul(in->f[k], in->f[k], rootiso_poly_coeffs(poly)[0]);
    rootiso_poly_free(poly);
}

static void substitute_alpha(input *in) {
    in->defining = poly_new(ALPHA_DEGREE + 1, (const long[]){-2, 0, 0, 1});
    in->rows = poly_new(in->len * ALPHA_DEGREE, NULL);
    for (size_t k = 0; k < in->len; k++)
        mpz_mul_2exp(in->rows[k * ALPHA_DEGREE + k % ALPHA_DEGREE], in->f[k], k / ALPHA_DEGREE);
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    mpq_set_ui(hi, 2, 1);
    OK(rootiso_algebraic_new(&in->alpha, in->defining, ALPHA_DEGREE + 1, lo, hi));
    mpq_clears(lo, hi, NULL);
}

void input_init(input *in, const char *name, unsigned forms) {
    *in = (input){.name = name};
    generate(in);
    if (forms & FRACTIONS) in->fractions = calloc(in->len, sizeof *in->fractions);
    if (forms & DOUBLES) in->doubles = calloc(in->len, sizeof *in->doubles);
    if (forms & WORDS) in->words = calloc(in->len, sizeof *in->words);
    if (forms & TEXTS) in->texts = calloc(in->len, sizeof *in->texts);
    for (size_t k = 0; k < in->len; k++) {
        if (in->fractions) {
            mpz_init_set(mpq_numref(in->fractions[k]), in->f[k]);
            mpz_init_set_ui(mpq_denref(in->fractions[k]), 21);
        }
        if (in->doubles) in->doubles[k] = ldexp(mpz_get_d(in->f[k]), -1050);
        if (in->words) in->words[k] = mpz_get_si(in->f[k]);
        if (in->texts) in->texts[k] = strcat(mpz_get_str(malloc(mpz_sizeinbase(in->f[k], 10) + 5), 10, in->f[k]), "/21");
    }
    if (forms & (ROWS | FIBRE)) substitute_alpha(in);
    if (forms & CHEBYSHEV) OK(rootiso_generate(&in->chebyshev, "chebyshev-200", 0, NULL));
    if (forms & ROOTS) OK(rootiso_isolate(&in->roots, in->f, in->len, NULL));
    if (forms & ORACLE_ROOTS) OK(rootiso_isolate_oracle(&in->roots, oracle, in, in->len, NULL));
    if (forms & FIBRE) OK(rootiso_isolate_extension(&in->roots, in->alpha, in->rows, in->len, ALPHA_DEGREE, NULL));
}

void input_write(input *in, const layout *layout) {
    size_t size = strlen(layout->before) + strlen(layout->after) + 1;
    for (size_t k = 0; k < in->len; k++) size += strlen(layout->term) + mpz_sizeinbase(in->f[k], 10) + 10;
    char *end = stpcpy(in->text = malloc(size), layout->before);
    for (size_t k = 0; k < in->len; k++) end += gmp_sprintf(end, layout->term, in->f[k], k);
    strcpy(end, layout->after);
}

void input_clear(input *in) {
    for (size_t k = 0; k < in->len; k++) {
        if (in->fractions) mpq_clear(in->fractions[k]);
        if (in->texts) free(in->texts[k]);
    }
    free(in->fractions), free(in->doubles), free(in->words), free(in->texts), free(in->text);
    if (in->rows) poly_free(in->defining, ALPHA_DEGREE + 1), poly_free(in->rows, in->len * ALPHA_DEGREE);
    poly_free(in->f, in->len);
    rootiso_poly_free(in->chebyshev);
    rootiso_algebraic_free(in->alpha);
    rootiso_roots_free(in->roots);
}
