/* A host with its own floating-point settings. They must change no result, and be in force in its callbacks
 * and after each call. */
#define _GNU_SOURCE
#include <fenv.h>

#include "tasks.h"

#if defined(__x86_64__)
/* Flush-to-zero and denormals-are-zero in MXCSR, whose low bits only record exceptions. */
enum { FLUSH = 0x8040 };
static uint64_t control(void) { return __builtin_ia32_stmxcsr() & ~0x3fu; }
static void set_control(uint64_t bits) { __builtin_ia32_ldmxcsr((unsigned)bits); }
#else
enum { FLUSH = 1 << 24 };
static uint64_t control(void) {
    uint64_t bits;
    __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
    return bits;
}
static void set_control(uint64_t bits) { __asm__ volatile("msr fpcr, %0" : : "r"(bits)); }
#endif

static uint64_t expected;
static long callbacks;

static int check_settings(void) {
    CHECK(control() == expected);
    callbacks++;
    return 0;
}

static int progress(void *data, double fraction) { return (void)data, (void)fraction, check_settings(); }

static void run_under(const trial *t, uint32_t threads, int mode, int flush, uint64_t digest) {
    rootiso_options *options = trial_options(t, threads);
    OK(rootiso_options_set_progress(options, progress, NULL));
    CHECK(fesetround(mode) == 0);
    if (flush) set_control(control() | FLUSH);
    /* Where the processor can trap, any arithmetic that is not exact under these settings ends the test. */
    if (threads > 1) feclearexcept(FE_ALL_EXCEPT), feenableexcept(FE_ALL_EXCEPT);
    expected = control(), on_oracle = check_settings;
    const run r = trial_run(t, options);
    EXPECT(t, r.status == ROOTISO_OK && r.digest == digest);
    EXPECT(t, control() == expected && fegetround() == mode);

    OK(rootiso_options_set_memory_limit(options, 1));
    EXPECT(t, trial_run(t, options).status == ROOTISO_LIMIT && control() == expected);
    on_oracle = NULL;
    CHECK(fesetenv(FE_DFL_ENV) == 0);
    rootiso_options_free(options);
}

int main(void) {
    const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (const task *task = small_tasks; task->job; task++) {
        trial *t = trial_new(task);
        const uint64_t digest = trial_digest(t, 1);
        for (int k = 0; k < 16; k++) run_under(t, k / 8 ? 3 : 1, modes[k % 4], k / 4 % 2, digest);
        trial_free(t);
    }
    CHECK(callbacks > 0);
}
