/* A host with little address space: run it under `ulimit -v 524288`. GMP and Rust abort when memory runs out,
 * so every call that is too large must be refused before it allocates. */
#define _GNU_SOURCE
#include <sys/mman.h>
#include <sys/resource.h>

#include "tasks.h"

enum { MAX_DEGREE = 1 << 24, MAX_BITS = 1 << 30 };

/* Runs every job that reads the coefficients on `len` of them at `f`, in place of its own. */
static void refuse(mpz_t *f, size_t len, const char *words) {
    const char *readers = " real count resultant square-free complex gaussian bounds condition ";
    for (const task *task = small_tasks; task->job; task++) {
        char name[64];
        snprintf(name, sizeof name, " %s ", task->job);
        if (!strstr(readers, name)) continue;
        trial *t = trial_new(task), large = *t;
        large.in.f = f, large.in.len = len;
        rootiso_options *options = trial_options(t, 1);
        EXPECT(t, trial_run(&large, options).status == ROOTISO_LIMIT && strstr(rootiso_last_error(), words));
        rootiso_options_free(options);
        trial_free(t);
    }
}

/* The array cannot be read, so only its length may be looked at. */
static void past_the_degree(void) {
    const size_t len = 2 * MAX_DEGREE;
    void *none = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    refuse(none, len, "degree limit");
    trial *t = trial_new(&(task){"extension", 0, "chebyshev-3", 0});
    rootiso_roots *roots;
    rootiso_disks *disks;
    rootiso_batch *batch;
    rootiso_poly *poly;
    rootiso_model *model;
    FAILS(rootiso_isolate_rational(&roots, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_double(&roots, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_int64(&roots, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_text(&roots, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_oracle(&roots, oracle, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_extension(&roots, t->in.alpha, none, SIZE_MAX / 2 + 2, 2, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_complex_double(&disks, none, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_complex_oracle(&disks, oracle, NULL, none, len, NULL), ROOTISO_LIMIT, "degree limit");
    FAILS(rootiso_isolate_batch(&batch, none, none, len, NULL), ROOTISO_LIMIT, "batch");
    FAILS(rootiso_generate(&poly, "chebyshev-99999999", 0, NULL), ROOTISO_LIMIT, "limit");
    FAILS(rootiso_model_new(&model, len, 1), ROOTISO_LIMIT, "limit");
    trial_free(t);
}

/* `len` views of one integer of `bits` bits, whose pages are never written and so cost no memory. */
static void past_a_size(size_t len, size_t bits, const char *words) {
    const size_t size = bits / 64;
    mp_limb_t *limbs = mmap(NULL, 8 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(limbs != MAP_FAILED);
    limbs[0] = limbs[size - 1] = ~(mp_limb_t)0;
    mpz_t *f = calloc(len, sizeof *f);
    mpq_t *fractions = calloc(len, sizeof *fractions);
    for (size_t k = 0; k < len; k++) {
        mpz_roinit_n(f[k], limbs, k % 2 ? size : -size);
        mpz_roinit_n(mpq_numref(fractions[k]), limbs, size), mpz_roinit_n(mpq_denref(fractions[k]), limbs, 1);
    }
    refuse(f, len, words);
    rootiso_roots *roots;
    rootiso_fibres *fibres;
    FAILS(rootiso_isolate_rational(&roots, fractions, len, NULL), ROOTISO_LIMIT, words);
    FAILS(rootiso_isolate_conjugates(&fibres, f, 3, f, len / 2, 2, NULL), ROOTISO_LIMIT, words);
    mpq_t lo, hi;
    mpq_inits(lo, hi, NULL), mpq_set_ui(hi, 1, 1);
    FAILS(rootiso_isolate_bernstein(&roots, fractions, len, lo, hi, NULL), ROOTISO_LIMIT, words);
    mpq_clears(lo, hi, NULL);
    free(f), free(fractions), munmap(limbs, 8 * size);
}

/* Small input whose result, or whose working, would not fit. */
static void past_the_memory(void) {
    const task tasks[] = {
        {"real", 0, "chebyshev-40", MAX_BITS},
        {"oracle", 0, "chebyshev-40", MAX_BITS},
        {"extension", 0, "chebyshev-40", MAX_BITS},
        {"algebraic", 0, "chebyshev-40", MAX_BITS},
        {"complex", 0, "chebyshev-40", MAX_BITS},
        {"model", 0, "chebyshev-40", MAX_BITS / 2},
        {"real", ROOTISO_METHOD_DESCARTES, "random-100000-8", 0},
        {"real", ROOTISO_METHOD_BERNSTEIN, "random-100000-8", 0},
        {"real", ROOTISO_METHOD_CONTINUED_FRACTIONS, "random-100000-8", 0},
        {"interval", 0, "random-100000-8", 0},
        {"extension", 0, "random-2-8", 4 * (uint64_t)MAX_BITS + 4},
    };
    for (size_t k = 0; k < sizeof tasks / sizeof *tasks; k++) {
        trial *t = trial_new(&tasks[k]);
        rootiso_options *options = trial_options(t, 1);
        EXPECT(t, trial_run(t, options).status == ROOTISO_LIMIT);
        rootiso_options_free(options);
        trial_free(t);
    }
}

/* With the option at 1 MiB, the tasks of high degree are refused. */
static void past_the_option(void) {
    for (const task *task = large_tasks; task->job; task++) {
        if (!strstr(task->polynomial, "-100000")) continue;
        trial *t = trial_new(task);
        rootiso_options *options = trial_options(t, 2);
        OK(rootiso_options_set_memory_limit(options, 1 << 20));
        EXPECT(t, trial_run(t, options).status == ROOTISO_LIMIT && strstr(rootiso_last_error(), "1048576 bytes"));
        rootiso_options_free(options);
        trial_free(t);
    }
}

int main(void) {
    struct rlimit space;
    CHECK(getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur == 512 << 20);
    past_the_degree();
    past_a_size(5, MAX_BITS + 64, "past the limit");
    past_a_size(100, MAX_BITS / 2, "memory limit"); /* more than the default */
    past_a_size(100, MAX_BITS / 16, "memory limit"); /* less, but more than the address space */
    past_the_memory();
    past_the_option();
    for (const task *task = small_tasks; task->job; task++) {
        trial *t = trial_new(task);
        EXPECT(t, trial_digest(t, 1) == trial_digest(t, 8));
        trial_free(t);
    }
}
