/* Measures, on each large task, how long a request to stop can wait, and how far the heap can pass the memory
 * limit. Times are the thread's processor time. It needs glibc.
 *
 * Usage: measure [JOB METHOD POLYNOMIAL BITS] */
#define _GNU_SOURCE
#include <malloc.h>
#include <time.h>

#include "tasks.h"

/* A run is stopped after this many milliseconds. */
enum { PATIENCE = 3000 };

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

static long held, peak;

static void *counted(void *block) {
    held += malloc_usable_size(block);
    if (held > peak) peak = held;
    return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size)); }
void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }
void *realloc(void *block, size_t size) { return held -= malloc_usable_size(block), counted(__libc_realloc(block, size)); }
int posix_memalign(void **block, size_t alignment, size_t size) { return !(*block = counted(__libc_memalign(alignment, size))); }
void free(void *block) { held -= malloc_usable_size(block), __libc_free(block); }

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

typedef struct {
    double start, last, longest;
    long heap;
    rootiso_status status;
} watch;

static int progress(void *data, double fraction) {
    (void)fraction;
    watch *w = data;
    const double now = milliseconds();
    if (now - w->last > w->longest) w->longest = now - w->last;
    w->last = now;
    return now - w->start > PATIENCE;
}

static watch observe(const trial *t, uint64_t memory_limit) {
    watch w = {0};
    rootiso_options *options = trial_options(t, 1);
    OK(rootiso_options_set_progress(options, progress, &w));
    OK(rootiso_options_set_memory_limit(options, memory_limit));
    held = peak = 0, w.start = w.last = milliseconds();
    w.status = trial_run(t, options).status;
    progress(&w, 1);
    w.heap = peak;
    rootiso_options_free(options);
    return w;
}

static void measure(const task *task) {
    trial *t = trial_new(task);
    const watch w = observe(t, 0);
    EXPECT(t, w.status == ROOTISO_OK || w.status == ROOTISO_CANCELLED);
    double worst = 0;
    for (long limit = 1 << 20; limit < w.heap; limit *= 2) {
        const watch limited = observe(t, limit);
        if ((double)limited.heap / limit > worst) worst = (double)limited.heap / limit;
        if (limited.status != ROOTISO_LIMIT) break;
    }
    printf("%-20s %2d %-20s %8.0f %8.0f %9.1f %10.1f\n", task->job, task->method, task->polynomial, w.last - w.start,
           w.longest, w.heap / 1048576.0, worst);
    fflush(stdout);
    trial_free(t);
}

int main(int argc, char **argv) {
    printf("%-44s %8s %8s %9s %10s\n", "job, method, polynomial", "ran, ms", "wait, ms", "heap, MiB", "heap/limit");
    if (argc == 5) measure(&(task){argv[1], atoi(argv[2]), argv[3], strtoull(argv[4], NULL, 10)});
    else for (const task *task = large_tasks; task->job; task++) measure(task);
}
