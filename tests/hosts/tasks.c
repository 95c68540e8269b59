/* The lists of tasks, and how one is run. */
#include "tasks.h"

#define BY(method) ROOTISO_METHOD_##method

const task small_tasks[] = {
    {"real", BY(AUTO), "random-8-16", 100},
    {"real", BY(AUTO), "chebyshev-80", 0},
    {"real", BY(AUTO), "laguerre-20+", 2000},
    {"real", BY(AUTO), "random-3000-20", 0},
    {"real", BY(ANEWDSC), "hidden-40-16", 0},
    {"real", BY(HYPERBOLIC), "hidden-60-8", 0},
    {"real", BY(ELLIPTIC), "kostlan-200", 0},
    {"real", BY(DESCARTES), "legendre-40", 0},
    {"real", BY(BERNSTEIN), "hermite-40", 0},
    {"real", BY(SCALED_BERNSTEIN), "mignotte-16-8", 0},
    {"real", BY(STURM), "random-30-16+", 0},
    {"real", BY(CONTINUED_FRACTIONS), "laguerre-30", 0},
    {"real-demanding", BY(AUTO), "bernoulli-31+", 0},
    {"extension-demanding", BY(NORM), "legendre-7", 0},
    {"count", BY(AUTO), "wilkinson-50+", 0},
    {"rational", BY(AUTO), "bernoulli-40", 200},
    {"double", BY(AUTO), "chebyshev-24+", 200},
    {"int64", BY(AUTO), "chebyshev-40", 200},
    {"text", BY(AUTO), "hermite-40", 200},
    {"plain", BY(AUTO), "random-501-60", 0},
    {"oracle", BY(AUTO), "mignotte-20-16", 1000},
    {"extension", BY(AUTO), "chebyshev-20+", 200},
    {"extension", BY(NORM), "random-12-8+", 0},
    {"extension", BY(STURM), "random-8-8+", 0},
    {"conjugates", BY(AUTO), "chebyshev-8+", 0},
    {"rounding", BY(AUTO), "laguerre-30", 10000},
    {"oracle-rounding", BY(AUTO), "hermite-20", 5000},
    {"extension-rounding", BY(AUTO), "hermite-20", 5000},
    {"algebraic", BY(AUTO), "mignotte-20-16", 5000},
    {"extension-algebraic", BY(AUTO), "laguerre-12", 2000},
    {"resultant", BY(AUTO), "random-64-32", 0},
    {"square-free", BY(AUTO), "random-600-100+", 0},
    {"factor", BY(AUTO), "chebyshev-60+", 0},
    {"mpoly-arithmetic", BY(AUTO), "random-63-80", 0},
    {"mpoly-eliminate-2", BY(AUTO), "random-48-20", 0},
    {"mpoly-eliminate-3", BY(AUTO), "random-26-70", 0},
    {"mpoly-divisors", BY(AUTO), "random-26-70", 0},
    {"mpoly-text", BY(AUTO), "random-200-80", 0},
    {"numbers", BY(AUTO), "laguerre-4", 1000},
    {"lifting", BY(AUTO), "laguerre-5", 300},
    {"systems", BY(AUTO), "random-15-8", 0},
    {"arrangement", BY(AUTO), "random-8-8", 0},
    {"nearest", BY(AUTO), "random-11-20", 0},
    {"nearest", BY(AUTO), "random-399-20+", 0},
    {"complex", BY(AUTO), "random-10-10+", 200},
    {"complex", BY(HYPERBOLIC), "random-300-20", 0},
    {"complex", BY(ELLIPTIC), "kostlan-100", 0},
    {"gaussian", BY(ABERTH), "wilkinson-20", 0},
    {"complex-double", BY(AUTO), "random-40-20", 60},
    {"complex-oracle", BY(AUTO), "mignotte-10-16", 200},
    {"complex-rational", BY(AUTO), "random-12-20", 0},
    {"complex-digits", BY(AUTO), "random-20-16+", 300},
    {"regions", BY(AUTO), "random-20-16+", 0},
    {"regions", BY(AUTO), "chebyshev-12", 0},
    {"define", BY(AUTO), "laguerre-30+", 0},
    {"read-list", BY(AUTO), "random-500-100", 0},
    {"read-sum", BY(AUTO), "random-300-100", 0},
    {"read-power", BY(AUTO), "random-20-30", 0},
    {"read-quotient", BY(AUTO), "random-60-30+", 0},
    {"read-smtlib", BY(AUTO), "random-200-30", 0},
    {"read-rows", BY(AUTO), "random-60-30", 0},
    {"read-constants", BY(AUTO), "random-9-8", 200},
    {"batch", BY(AUTO), "chebyshev-50", 0},
    {"bounds", BY(AUTO), "random-40-16+", 0},
    {"condition", BY(AUTO), "random-12-8", 0},
    {"interval", BY(AUTO), "random-60-16", 100},
    {"generate", BY(AUTO), "discriminant-8-16", 0},
    {"model", BY(AUTO), "random-2000-16", 200},
    {NULL, 0, NULL, 0},
};

const task large_tasks[] = {
    {"real", BY(AUTO), "random-1000000-64", 0},
    {"real", BY(AUTO), "random-100000-64+", 0},
    {"real", BY(AUTO), "random-500-10000", 0},
    {"real", BY(AUTO), "random-100-64", 100000},
    {"real", BY(AUTO), "laguerre-500", 3322},
    {"real", BY(AUTO), "mignotte-512-32", 0},
    {"real", BY(AUTO), "pairs-256-256", 0},
    {"real", BY(ANEWDSC), "random-10000-64", 0},
    {"real", BY(HYPERBOLIC), "chebyshev-500", 0},
    {"real", BY(ELLIPTIC), "kostlan-10000", 0},
    {"real", BY(DESCARTES), "random-10000-64", 0},
    {"real", BY(BERNSTEIN), "legendre-500", 0},
    {"real", BY(SCALED_BERNSTEIN), "mignotte-512-32", 0},
    {"real", BY(STURM), "random-500-10000", 0},
    {"real", BY(CONTINUED_FRACTIONS), "laguerre-500", 0},
    {"rational", BY(AUTO), "random-1000000-64", 0},
    {"double", BY(AUTO), "random-1000000-40", 60},
    {"int64", BY(AUTO), "random-1000000-60", 0},
    {"text", BY(AUTO), "random-100000-64", 0},
    {"oracle", BY(AUTO), "random-100000-64", 200},
    {"extension", BY(AUTO), "mignotte-200-20", 0},
    {"extension", BY(AUTO), "laguerre-200+", 3322},
    {"extension", BY(NORM), "wilkinson-200", 0},
    {"extension", BY(STURM), "random-200-20", 0},
    {"conjugates", BY(AUTO), "chebyshev-100+", 0},
    {"rounding", BY(AUTO), "random-100-64", 100000},
    {"algebraic", BY(AUTO), "mignotte-512-32", 100000},
    {"extension-algebraic", BY(AUTO), "laguerre-200", 33220},
    {"resultant", BY(AUTO), "random-1000-32", 0},
    {"square-free", BY(AUTO), "random-1000000-64+", 0},
    {"factor", BY(AUTO), "chebyshev-3150", 0},
    {"factor", BY(AUTO), "random-20000-64", 0},
    {"factor", BY(AUTO), "wilkinson-1000", 0},
    {"mpoly-arithmetic", BY(AUTO), "random-27000-64", 0},
    {"mpoly-arithmetic", BY(AUTO), "random-124-300000", 0},
    {"mpoly-eliminate-2", BY(AUTO), "random-2500-64", 0},
    {"mpoly-eliminate-3", BY(AUTO), "random-999-64", 0},
    {"mpoly-eliminate-3", BY(AUTO), "random-26-300000", 0},
    {"mpoly-divisors", BY(AUTO), "random-7999-64", 0},
    {"mpoly-divisors", BY(AUTO), "random-26-200000", 0},
    {"mpoly-text", BY(AUTO), "random-300000-64", 0},
    {"numbers", BY(AUTO), "laguerre-40", 0},
    {"numbers", BY(AUTO), "laguerre-5", 400000},
    {"lifting", BY(AUTO), "laguerre-300", 100000},
    {"systems", BY(AUTO), "random-9999-64", 0},
    {"arrangement", BY(AUTO), "random-399-64", 0},
    {"nearest", BY(AUTO), "random-999999-40", 0},
    {"complex", BY(AUTO), "random-1000000-32", 0},
    {"complex", BY(AUTO), "mandelbrot-511", 0},
    {"complex", BY(AUTO), "wilkinson-200+", 3322},
    {"complex", BY(ELLIPTIC), "kostlan-10000", 0},
    {"gaussian", BY(ABERTH), "random-10000-32", 0},
    {"complex-double", BY(AUTO), "random-100000-32", 60},
    {"complex-oracle", BY(AUTO), "random-10000-32", 100},
    {"complex-rational", BY(AUTO), "random-100000-32", 0},
    {"complex-digits", BY(AUTO), "random-30000-32", 10000},
    {"complex-digits", BY(AUTO), "chebyshev-300", 100000},
    {"regions", BY(AUTO), "random-30000-32+", 0},
    {"regions", BY(AUTO), "legendre-500", 0},
    {"define", BY(AUTO), "random-100000-64+", 0},
    {"read-list", BY(AUTO), "random-1000000-64", 0},
    {"read-list", BY(AUTO), "random-100-900000", 0},
    {"read-sum", BY(AUTO), "random-1000000-64", 0},
    {"read-power", BY(AUTO), "random-2000-1000", 0},
    {"read-quotient", BY(AUTO), "random-100000-64+", 0},
    {"read-smtlib", BY(AUTO), "random-300000-64", 0},
    {"read-rows", BY(AUTO), "random-100000-64", 0},
    {"read-constants", BY(AUTO), "random-3000-64", 1000},
    {"read-constants", BY(AUTO), "random-5-64", 60000},
    {"square-free", BY(AUTO), "random-1999-100000*100000", 0},
    {"many-fibres", BY(AUTO), "random-401-15000", 0},
    {"many-fibres", BY(NORM), "random-21-1000", 0},
    {"batch", BY(AUTO), "chebyshev-500", 0},
    {"bounds", BY(AUTO), "random-10000-64", 0},
    {"condition", BY(AUTO), "random-1000-64", 0},
    {"interval", BY(AUTO), "random-10000-64", 0},
    {"generate", BY(AUTO), "discriminant-30-32", 0},
    {"model", BY(AUTO), "random-100000-16", 64},
    {NULL, 0, NULL, 0},
};

task task_named(char **words) { return (task){words[0], atoi(words[1]), words[2], strtoull(words[3], NULL, 10)}; }

void task_print(FILE *out, const task *task) {
    fprintf(out, "%-20s %2d %-26s %7llu", task->job, task->method, task->polynomial, (unsigned long long)task->bits);
}

static const job *job_named(const char *name) {
    const job *const lists[] = {real_jobs, complex_jobs, algebra_jobs, text_jobs};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        for (const job *job = lists[k]; job->name; job++)
            if (strcmp(job->name, name) == 0) return job;
    return NULL;
}

trial *trial_new(const task *task) {
    trial *t = malloc(sizeof *t);
    t->task = task;
    CHECK((t->job = job_named(task->job)) != NULL);
    input_init(&t->in, task->polynomial, t->job->forms);
    if (t->job->layout) input_write(&t->in, t->job->layout);
    return t;
}

rootiso_options *trial_options(const trial *t, uint32_t threads) {
    rootiso_options *options = rootiso_options_new();
    OK(rootiso_options_set_method(options, t->task->method));
    OK(rootiso_options_set_threads(options, threads));
    if (t->job->forms & DEMANDING) {
        mpq_t lo;
        mpq_init(lo), mpq_set_si(lo, -2, 3);
        OK(rootiso_options_set_interval(options, lo, NULL));
        OK(rootiso_options_set_exact_rationals(options, 1));
        OK(rootiso_options_set_relative_precision(options, 300));
        OK(rootiso_options_set_precision_limit(options, 1000));
        OK(rootiso_options_set_norm_method(options, BY(CONTINUED_FRACTIONS)));
        mpq_clear(lo);
    }
    return options;
}

run trial_run(const trial *t, const rootiso_options *options) {
    run r = {&t->in, options, t->task->bits, ROOTISO_OK, 1};
    t->job->body(&r);
    return r;
}

uint64_t trial_digest(const trial *t, uint32_t threads) {
    rootiso_options *options = trial_options(t, threads);
    const run r = trial_run(t, options);
    EXPECT(t, r.status == ROOTISO_OK);
    rootiso_options_free(options);
    return r.digest;
}

void trial_free(trial *t) {
    input_clear(&t->in);
    free(t);
}
