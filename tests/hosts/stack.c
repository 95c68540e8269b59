/* A host whose thread has 256 KiB of stack, on the deepest trees, recursions and integers.
 * With an argument it prints how much was used. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sys/mman.h>

#include "tasks.h"

enum { STACK = 256 << 10, GUARD = 1 << 20, PAINT = 0xa5 };

/* Roots as close as 2^-40000, gcds and products that GMP and the library recurse on, and long expansions. */
static const task deep_tasks[] = {
    {"real", ROOTISO_METHOD_AUTO, "mignotte-8-8000", 0},
    {"real", ROOTISO_METHOD_HYPERBOLIC, "mignotte-200-32", 0},
    {"real", ROOTISO_METHOD_DESCARTES, "mignotte-6-1500", 0},
    {"real", ROOTISO_METHOD_BERNSTEIN, "mignotte-6-1500", 0},
    {"real", ROOTISO_METHOD_SCALED_BERNSTEIN, "mignotte-6-1500", 0},
    {"real", ROOTISO_METHOD_STURM, "mignotte-6-800", 0},
    {"real", ROOTISO_METHOD_CONTINUED_FRACTIONS, "mignotte-6-3000", 0},
    {"real", ROOTISO_METHOD_AUTO, "random-100000-64", 0},
    {"real", ROOTISO_METHOD_AUTO, "chebyshev-2", 2000000},
    {"rational", ROOTISO_METHOD_AUTO, "random-2-200000+", 0},
    {"text", ROOTISO_METHOD_AUTO, "random-2-1000000", 0},
    {"oracle", ROOTISO_METHOD_AUTO, "mignotte-8-2000", 0},
    {"extension", ROOTISO_METHOD_AUTO, "mignotte-8-2000+", 0},
    {"algebraic", ROOTISO_METHOD_AUTO, "mignotte-6-8000", 200000},
    {"square-free", ROOTISO_METHOD_AUTO, "random-30000-16+", 0},
    {"resultant", ROOTISO_METHOD_AUTO, "random-9-30000", 0},
    {"complex", ROOTISO_METHOD_AUTO, "mignotte-8-2000", 0},
    {"complex", ROOTISO_METHOD_AUTO, "random-20000-32", 0},
    {NULL, 0, NULL, 0},
};

static void *work(void *tasks) {
    for (const task *task = tasks; task->job; task++) {
        trial *t = trial_new(task);
        trial_digest(t, 1);
        if (tasks == small_tasks) trial_digest(t, 2);
        trial_free(t);
    }
    return NULL;
}

int main(int argc, char **argv) {
    unsigned char *guard = mmap(NULL, GUARD + STACK, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(guard != MAP_FAILED && mprotect(guard + GUARD, STACK, PROT_READ | PROT_WRITE) == 0);
    unsigned char *stack = memset(guard + GUARD, PAINT, STACK);
    pthread_attr_t attributes;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstack(&attributes, stack, STACK) == 0);
    for (int k = 0; k < 2; k++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, &attributes, work, (void *)(k ? deep_tasks : small_tasks)) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
    }
    size_t unused = 0;
    while (stack[unused] == PAINT) unused++;
    if (argc > 1) printf("%s used %zu KiB of stack\n", argv[0], (STACK - unused) >> 10);
}
