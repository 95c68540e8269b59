/* The contract of the calls for real roots, as a C program meets it. */
#define _XOPEN_SOURCE 700
#include <fenv.h>
#include <signal.h>
#include <sys/time.h>

#include "check.h"

static void bad_arguments(void) {
    mpz_t *f = poly_new(3, (long[]){-2, 0, 1}), *zero = poly_new(2, NULL);
    rootiso_roots *roots = (rootiso_roots *)f;
    FAILS(rootiso_isolate(&roots, zero, 2, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    CHECK(roots == NULL);
    FAILS(rootiso_isolate(&roots, NULL, 0, NULL), ROOTISO_ZERO_POLYNOMIAL, "zero");
    FAILS(rootiso_isolate(&roots, NULL, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'coeffs' is NULL");
    FAILS(rootiso_isolate(NULL, f, 3, NULL), ROOTISO_INVALID_ARGUMENT, "'out' is NULL");
    FAILS(rootiso_isolate(&roots, f, (size_t)-1, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_roots_get(NULL, 0, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "'roots' is NULL");
    FAILS(rootiso_options_set_threads(NULL, 1), ROOTISO_INVALID_ARGUMENT, "'options' is NULL");
    CHECK(rootiso_roots_len(NULL) == 0);
    rootiso_roots_free(NULL);
    rootiso_options_free(NULL);
    rootiso_cancel_free(NULL);

    char text[8];
    OK(rootiso_isolate(&roots, f, 3, NULL));
    OK(rootiso_roots_get(roots, 1, NULL, NULL, NULL));
    FAILS(rootiso_roots_get(roots, 2, NULL, NULL, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    FAILS(rootiso_roots_refine(roots, 2, 9, NULL), ROOTISO_INVALID_ARGUMENT, "out of range");
    FAILS(rootiso_roots_refine_all(roots, UINT64_MAX, NULL), ROOTISO_LIMIT, "precision");
    FAILS(rootiso_roots_get_statistic(roots, 99, NULL), ROOTISO_INVALID_ARGUMENT, "statistic");
    FAILS(rootiso_roots_get_decimal(roots, 1, 7, text, sizeof text, NULL), ROOTISO_INVALID_ARGUMENT, "9 bytes");
    OK(rootiso_roots_get_decimal(roots, 1, 6, text, sizeof text, NULL));
    CHECK(strcmp(text, "1.41421") == 0);
    rootiso_roots_free(roots);

    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL);
    mpq_set_si(lo, 1, 1);
    rootiso_options *options = rootiso_options_new();
    FAILS(rootiso_options_set_interval(options, lo, hi), ROOTISO_INVALID_ARGUMENT, "reversed");
    mpz_set_ui(mpq_denref(hi), 0);
    FAILS(rootiso_options_set_interval(options, lo, hi), ROOTISO_INVALID_ARGUMENT, "denominator in 'hi'");
    FAILS(rootiso_options_set_method(options, 11), ROOTISO_INVALID_ARGUMENT, "method");
    FAILS(rootiso_options_set_precision(options, UINT64_MAX), ROOTISO_LIMIT, "precision");
    size_t count;
    OK(rootiso_options_set_interval(options, lo, NULL));
    OK(rootiso_count(&count, f, 3, options));
    CHECK(count == 1);
    OK(rootiso_options_set_method(options, ROOTISO_METHOD_ABERTH));
    FAILS(rootiso_count(&count, f, 3, options), ROOTISO_UNSUPPORTED, "aberth");
    rootiso_options_free(options);
    mpq_clears(lo, hi, NULL);
    poly_free(f, 3);
    poly_free(zero, 2);
}

static void views_and_fractions(void) {
    const mp_limb_t limbs[] = {9, 0, 4};
    mpz_t views[3];
    for (int k = 0; k < 3; k++) mpz_roinit_n(views[k], limbs + k, k == 0 ? -1 : 1);
    rootiso_roots *roots;
    double x;
    OK(rootiso_isolate(&roots, views, 3, NULL));
    OK(rootiso_roots_get_double(roots, 0, &x, NULL));
    CHECK(rootiso_roots_len(roots) == 2 && x == -1.5);
    rootiso_roots_free(roots);

    mpq_t f[2];
    mpq_inits(f[0], f[1], NULL);
    mpq_set_si(f[0], 2, 8);
    mpq_set_si(f[1], 1, 1);
    mpz_set_si(mpq_denref(f[1]), -2);
    OK(rootiso_isolate_rational(&roots, f, 2, NULL));
    OK(rootiso_roots_get_double(roots, 0, &x, NULL));
    CHECK(x == 0.5);
    rootiso_roots_free(roots);
    mpq_clears(f[0], f[1], NULL);
}

static int sees_the_callers_rounding(void *calls, double fraction) {
    CHECK(fegetround() == FE_UPWARD && fraction >= 0 && fraction <= 1);
    ++*(int *)calls;
    return 0;
}

static void rounding_upwards(void) {
    mpz_t *f = poly_with_thirds(150);
    rootiso_options *options = rootiso_options_new();
    rootiso_roots *roots;
    int calls = 0;
    double x;
    uint64_t method;
    OK(rootiso_options_set_progress(options, sees_the_callers_rounding, &calls));
    fesetround(FE_UPWARD);
    OK(rootiso_isolate(&roots, f, 151, options));
    OK(rootiso_roots_get_double(roots, 0, &x, NULL));
    CHECK(fegetround() == FE_UPWARD);
    fesetround(FE_TONEAREST);
    OK(rootiso_roots_get_statistic(roots, ROOTISO_STATISTIC_METHOD, &method));
    CHECK(rootiso_roots_len(roots) == 150 && x == 1.0 / 3 && calls > 0 && method == ROOTISO_METHOD_ANEWDSC);
    rootiso_roots_free(roots);
    rootiso_options_free(options);
    poly_free(f, 151);
}

static rootiso_cancel *flag;

static void on_alarm(int signal) {
    (void)signal;
    rootiso_cancel_request(flag);
}

static void stopping(void) {
    mpz_t *f = poly_with_thirds(60);
    mpz_add_ui(f[0], f[0], 1);
    rootiso_options *options = rootiso_options_new();
    rootiso_roots *roots;
    flag = rootiso_cancel_new();
    OK(rootiso_options_set_precision(options, 5000000));
    OK(rootiso_options_set_cancel(options, flag));
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 20000}, NULL);
    FAILS(rootiso_isolate(&roots, f, 61, options), ROOTISO_CANCELLED, "cancelled");
    rootiso_cancel_reset(flag);
    rootiso_cancel_free(flag);
    OK(rootiso_options_set_timeout_ms(options, 20));
    FAILS(rootiso_isolate(&roots, f, 61, options), ROOTISO_TIMEOUT, "timeout");
    CHECK(roots == NULL);
    rootiso_options_free(options);
    poly_free(f, 61);
}

int main(void) {
    CHECK(strcmp(rootiso_last_error(), "") == 0);
    bad_arguments();
    views_and_fractions();
    rounding_upwards();
    stopping();
    puts("done");
    return 0;
}
