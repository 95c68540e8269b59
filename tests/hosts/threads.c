/* A host whose threads call at once, sharing inputs, options and const handles; and which forks, both after a
 * threaded call and during one. The library must leave its signal handlers alone. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tasks.h"

enum { THREADS = 8, MAX_TASKS = 100 };

static struct {
    trial *trial;
    rootiso_options *options;
    uint64_t digest;
} shared[MAX_TASKS];
static size_t count;
static pthread_barrier_t start;

static void run_shared(size_t k) {
    const run r = trial_run(shared[k].trial, shared[k].options);
    EXPECT(shared[k].trial, r.status == ROOTISO_OK && r.digest == shared[k].digest);
}

/* Each thread also has a last error of its own, which no other's failure replaces. */
static void *work(void *number) {
    char own[32];
    snprintf(own, sizeof own, "thread%zu", (size_t)number);
    rootiso_poly *none;
    FAILS(rootiso_generate(&none, own, 0, NULL), ROOTISO_INVALID_ARGUMENT, own);
    for (size_t k = 0; k < count; k++) {
        pthread_barrier_wait(&start);
        run_shared(k);
    }
    CHECK(strstr(rootiso_last_error(), own) != NULL);
    return NULL;
}

/* Runs every task with threads in a child. Its inputs are new, as other threads may have been using the old. */
static void fork_and_run(void) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(120);
        for (size_t k = 0; k < count; k++) CHECK(trial_digest(trial_new(&small_tasks[k]), 3) == shared[k].digest);
        _exit(0);
    }
    int status;
    CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void read_handlers(void (*handlers[NSIG])(int)) {
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action = {0};
        sigaction(number, NULL, &action);
        handlers[number] = action.sa_handler;
    }
}

int main(void) {
    void (*before[NSIG])(int) = {0}, (*after[NSIG])(int) = {0};
    read_handlers(before);
    for (; small_tasks[count].job; count++) {
        CHECK(count < MAX_TASKS);
        trial *t = trial_new(&small_tasks[count]);
        shared[count].digest = trial_digest(t, 3);
        trial_free(t);
        /* A new input, so that the threads race to fill what its handles store. */
        shared[count].trial = t = trial_new(&small_tasks[count]);
        shared[count].options = trial_options(t, 2);
    }
    fork_and_run();

    pthread_t threads[THREADS];
    CHECK(pthread_barrier_init(&start, NULL, THREADS) == 0);
    for (size_t k = 0; k < THREADS; k++) CHECK(pthread_create(&threads[k], NULL, work, (void *)k) == 0);
    usleep(20000);
    fork_and_run();
    for (size_t k = 0; k < THREADS; k++) CHECK(pthread_join(threads[k], NULL) == 0);
    read_handlers(after);
    CHECK(memcmp(before, after, sizeof before) == 0);
}
