/* A host that makes it hard to start threads: it has 4 MiB of thread-local data, which glibc takes out of every
 * stack, and at times it refuses new threads. The results must be those of one thread. No worker may take one of
 * the host's signals. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include "tasks.h"

enum { NEEDED_STACK = 1 << 20 };

static _Thread_local volatile char ballast[4 << 20];
static atomic_long allocations_on_workers;

/* GMP's allocator, which looks at each worker that calls it. */
static void *allocate(size_t size) {
    if (!ballast[0]) {
        ballast[0] = 1;
        allocations_on_workers++;
        pthread_attr_t attributes;
        void *bottom;
        size_t stack;
        sigset_t blocked;
        CHECK(pthread_getattr_np(pthread_self(), &attributes) == 0 && pthread_attr_getstack(&attributes, &bottom, &stack) == 0);
        CHECK((char *)&stack - (char *)bottom > NEEDED_STACK && pthread_attr_destroy(&attributes) == 0);
        CHECK(pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0 && sigismember(&blocked, SIGALRM) && sigismember(&blocked, SIGINT));
    }
    return malloc(size);
}

/* How many more threads may start. A static program has no way to refuse them. */
static atomic_long permits = 1000000;

#ifndef STATIC
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *), void *data) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *) = dlsym(RTLD_NEXT, "pthread_create");
    return permits-- > 0 ? real(thread, attributes, work, data) : EAGAIN;
}
#endif

int main(void) {
    const task tasks[] = {{"many-fibres", 0, "random-9-5000", 0}, {"complex", 0, "random-2000-20", 200}};
    ballast[0] = 1;
    mp_set_memory_functions(allocate, NULL, NULL);
    for (size_t k = 0; k < sizeof tasks / sizeof *tasks; k++) {
        trial *t = trial_new(&tasks[k]);
        const uint64_t digest = trial_digest(t, 2);
        permits = k;
        EXPECT(t, trial_digest(t, 4) == digest);
        permits = 1000000;
        trial_free(t);
    }
    sigset_t blocked;
    CHECK(allocations_on_workers > 0 && pthread_sigmask(SIG_BLOCK, NULL, &blocked) == 0 && !sigismember(&blocked, SIGALRM));
}
