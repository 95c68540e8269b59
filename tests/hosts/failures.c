/* A host with its own allocator for GMP, whose calls fail in every way and at many depths. Each must give its
 * status, return every block, and leave the handles fit for the next call.
 *
 * Usage: failures GROWTH, where the depth of the failure grows GROWTH times from one run to the next. */
#define _GNU_SOURCE
#include <errno.h>
#include <stdatomic.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "tasks.h"

/* The way to fail now, and how many of its events are still to pass. */
static _Atomic rootiso_status fault;
static atomic_long countdown;
static rootiso_cancel *flag;

static int strikes(rootiso_status kind) { return fault == kind && --countdown == 0; }

/* The allocator. Its blocks are no use to free(), and it checks the sizes that it is given back. */
typedef struct {
    size_t size, mark;
} header;

enum { MARK = 0x600d };
static atomic_long blocks, blocks_on_workers;
static _Thread_local int is_host;

static void *allocate(size_t size) {
    if (strikes(ROOTISO_CANCELLED)) rootiso_cancel_request(flag);
    header *h = malloc(sizeof *h + size);
    *h = (header){size, MARK};
    blocks++;
    blocks_on_workers += !is_host;
    return h + 1;
}

static void release(void *block, size_t size) {
    header *h = (header *)block - 1;
    CHECK(h->mark == MARK && h->size == size);
    h->mark = 0;
    blocks--;
    free(h);
}

static void *reallocate(void *block, size_t old_size, size_t size) {
    void *moved = memcpy(allocate(size), block, old_size < size ? old_size : size);
    release(block, old_size);
    return moved;
}

/* The clock, which the library reads in all its long loops. One reading can be an hour late, which is a timeout
 * at an exact point; or it can fail, on which Rust's standard library panics. */
int clock_gettime(clockid_t clock, struct timespec *now) {
    if (strikes(ROOTISO_INTERNAL)) return errno = EINVAL, -1;
    const int result = (int)syscall(SYS_clock_gettime, clock, now);
    if (strikes(ROOTISO_TIMEOUT)) now->tv_sec += 3600;
    return result;
}

static int failing_oracle(void) {
    CHECK(is_host);
    return strikes(ROOTISO_CALLBACK_FAILED);
}

static int progress(void *data, double fraction) {
    (void)data;
    CHECK(is_host && fraction >= 0 && fraction <= 1);
    return 0;
}

static long seen[ROOTISO_INTERNAL + 1];

/* Runs with the fault at `depth`, and gives whether a greater depth could still be reached. */
static int fail_at(const trial *t, uint32_t threads, rootiso_status kind, long depth, uint64_t digest) {
    rootiso_options *options = trial_options(t, threads);
    OK(rootiso_options_set_cancel(options, flag));
    OK(rootiso_options_set_timeout_ms(options, 1800 * 1000));
    OK(rootiso_options_set_progress(options, progress, NULL));
    OK(rootiso_options_set_memory_limit(options, kind == ROOTISO_LIMIT ? 256 * depth : 0));
    countdown = depth;
    fault = kind;
    const run r = trial_run(t, options);
    fault = ROOTISO_OK;
    EXPECT(t, r.status == kind ? *rootiso_last_error() != '\0' : r.status == ROOTISO_OK && r.digest == digest);
    seen[r.status]++;
    rootiso_cancel_reset(flag);
    rootiso_options_free(options);
    return r.status != ROOTISO_OK || (countdown <= 0 && depth < 4);
}

int main(int argc, char **argv) {
    const rootiso_status kinds[] = {ROOTISO_CANCELLED, ROOTISO_TIMEOUT, ROOTISO_LIMIT, ROOTISO_CALLBACK_FAILED, ROOTISO_INTERNAL};
    const long growth = argc > 1 ? atol(argv[1]) : 0;
    CHECK(growth >= 2);
    mp_set_memory_functions(allocate, reallocate, release);
    is_host = 1, on_oracle = failing_oracle, flag = rootiso_cancel_new();
    for (const task *task = small_tasks; task->job; task++) {
        const long before = blocks_on_workers;
        trial *t = trial_new(task);
        const uint64_t digest = trial_digest(t, 1);
        EXPECT(t, blocks_on_workers == before);
        /* A new input, so that the failures meet its handles before they have stored anything. */
        trial_free(t), t = trial_new(task);
        for (size_t k = 0, turn = task - small_tasks; k < sizeof kinds / sizeof *kinds; k++)
            for (long depth = 2; fail_at(t, turn++ % 2 ? 3 : 1, kinds[k], depth, digest); depth *= growth) {}
        EXPECT(t, trial_digest(t, 3) == digest);
        trial_free(t);
        EXPECT(t, blocks == 0);
    }
    rootiso_cancel_free(flag);
    CHECK(blocks_on_workers > 0);
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) CHECK(seen[kinds[k]] >= 2);
}
