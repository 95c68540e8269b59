/* rootiso inside PARI/GP.
 *
 *     cc -shared -fPIC gp.c -o rootiso-gp.so $(pkg-config --cflags --libs rootiso)
 *     ? install("gp_rootiso", "GD0,L,", "rootiso", "./rootiso-gp.so");
 *     ? rootiso(x^5 - 3*x + 1, 20)    \\ [lo, hi, multiplicity] for each real root, with hi - lo <= 2^-20
 *
 * PARI replaces GMP's allocator, which rootiso then uses too. It raises errors by longjmp, even from its
 * handlers for Ctrl-C and alarm(), and no jump may cross rootiso's frames. So signals are held back during
 * the call, and the progress callback ends it if one is waiting. */
#include <rootiso.h>

#include <pari/pari.h>

/* A view of a copy of n on PARI's stack, which an error cannot leak. */
static void view_of(mpz_t view, GEN n) {
    const long count = lgefint(n) - 2;
    mp_limb_t *limbs = (mp_limb_t *)new_chunk(count + 1);
    for (long k = 0; k < count; k++) limbs[k] = *int_W(n, k);
    mpz_roinit_n(view, limbs, signe(n) * count);
}

static GEN integer_of(mpz_srcptr z) {
    const long count = mpz_size(z);
    GEN n = cgeti(count + 2);
    n[1] = evalsigne(mpz_sgn(z)) | evallgefint(count + 2);
    for (long k = 0; k < count; k++) *int_W(n, k) = mpz_getlimbn(z, k);
    return n;
}

static GEN fraction_of(mpq_srcptr x) { return gdiv(integer_of(mpq_numref(x)), integer_of(mpq_denref(x))); }

static int a_signal_is_waiting(void *data, double fraction) {
    (void)data, (void)fraction;
    return PARI_SIGINT_pending;
}

/* What must be released however the call ends. */
typedef struct {
    rootiso_roots *roots;
    mpq_t lo, hi;
} held;

static rootiso_status isolate(held *h, const mpz_t *coeffs, size_t len, long bits) {
    rootiso_options *options = rootiso_options_new();
    rootiso_options_set_progress(options, a_signal_is_waiting, NULL);
    rootiso_status status = rootiso_options_set_precision(options, bits);
    if (status == ROOTISO_OK) status = rootiso_isolate(&h->roots, coeffs, len, options);
    rootiso_options_free(options);
    return status;
}

/* May leave by longjmp, but only between calls of the library. */
static GEN solve(held *h, const mpz_t *coeffs, size_t len, long bits) {
    rootiso_status status;
    BLOCK_SIGINT_START
    status = isolate(h, coeffs, len, bits);
    BLOCK_SIGINT_END
    if (status != ROOTISO_OK) pari_err(e_MISC, "rootiso: %s", rootiso_last_error());

    const size_t count = rootiso_roots_len(h->roots);
    GEN list = cgetg(count + 1, t_VEC);
    for (size_t i = 0; i < count; i++) {
        size_t multiplicity;
        BLOCK_SIGINT_START
        rootiso_roots_get(h->roots, i, h->lo, h->hi, &multiplicity);
        BLOCK_SIGINT_END
        gel(list, i + 1) = mkvec3(fraction_of(h->lo), fraction_of(h->hi), utoi(multiplicity));
    }
    return list;
}

static void release(held *h) {
    BLOCK_SIGINT_START
    rootiso_roots_free(h->roots);
    mpq_clears(h->lo, h->hi, NULL);
    BLOCK_SIGINT_END
}

GEN gp_rootiso(GEN polynomial, long bits) {
    const pari_sp top = avma;
    if (typ(polynomial) != t_POL || !RgX_is_QX(polynomial)) pari_err_TYPE("rootiso", polynomial);
    if (bits < 0) pari_err_DOMAIN("rootiso", "bits", "<", gen_0, stoi(bits));
    GEN f = Q_remove_denom(polynomial, NULL);
    const size_t len = lgpol(f);
    mpz_t *coeffs = (mpz_t *)stack_malloc(len * sizeof *coeffs);
    for (size_t k = 0; k < len; k++) view_of(coeffs[k], gel(f, k + 2));

    held *h = (held *)stack_calloc(sizeof *h);
    mpq_inits(h->lo, h->hi, NULL);
    GEN volatile list = NULL;
    pari_CATCH(CATCH_ALL) {
        release(h);
        pari_err(0, pari_err_last());
    }
    pari_TRY { list = solve(h, (const mpz_t *)coeffs, len, bits); }
    pari_ENDCATCH
    release(h);
    return gerepilecopy(top, list);
}
