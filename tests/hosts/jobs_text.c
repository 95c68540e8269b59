/* The jobs for the readers of text. */
#include "jobs.h"

/* Reads the text that the job's layout gave the input. */
static rootiso_reading *reading_of(run *r, const char *alpha) {
    rootiso_reading *reading;
    (void)MAKE(r, reading, rootiso_read_as, r->in->text, strlen(r->in->text), NULL, 0, alpha, r->options);
    return reading;
}

static void coefficients(run *r) {
    rootiso_reading *reading = reading_of(r, NULL);
    const mpz_t *coeffs;
    size_t len;
    if (STEP(r, rootiso_reading_get_coeffs(reading, &coeffs, NULL, &len))) note_integers(r, coeffs, len);
    rootiso_reading_free(reading);
}

static void rows(run *r) {
    rootiso_reading *reading = reading_of(r, "a");
    const mpz_t *coeffs;
    size_t y_len, x_len;
    if (STEP(r, rootiso_reading_get_rows(reading, &coeffs, &y_len, &x_len))) note_integers(r, coeffs, y_len * x_len);
    rootiso_reading_free(reading);
}

/* The results outlive the reading, although they refine its constants. */
static void constants(run *r) {
    rootiso_reading *reading = reading_of(r, NULL);
    rootiso_roots *roots;
    rootiso_disks *disks;
    (void)MAKE(r, roots, rootiso_reading_isolate, reading, r->options);
    (void)MAKE(r, disks, rootiso_reading_isolate_complex, reading, r->options);
    rootiso_reading_free(reading);
    if (roots) finish_roots(r, roots);
    finish_disks(r, disks);
}

const job text_jobs[] = {
    {"read-list", coefficients, 0, &(const layout){"", "%Zd/21\n", ""}},
    {"read-sum", coefficients, 0, &(const layout){"p = ", "+ %Zd*x^%zu ", ";"}},
    {"read-power", coefficients, 0, &(const layout){"(", "+ %Zd*x^%zu ", ")^7 (x/3 - 1)^20"}},
    {"read-quotient", coefficients, 0, &(const layout){"(", "+ %Zd*x^%zu ", ")/(x^2 - 2) = 1/x"}},
    {"read-smtlib", coefficients, 0, &(const layout){"(assert (= 1 (+", " (* %Zd (^ x %zu))", ")))"}},
    {"read-rows", rows, 0, &(const layout){"(", "+ %Zd*x^%zu ", ") (a x + 1)^3"}},
    {"read-constants", constants, 0, &(const layout){"pi x + sqrt(3) ", "+ %Zd*x^%zu ", " = exp(1/3)"}},
    {NULL, NULL, 0, NULL},
};
