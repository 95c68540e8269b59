/* A host that is short of memory in each way that Linux has. Under a ladder of limits, every family of calls must
 * end in its result or in ROOTISO_LIMIT, and the process must live. */
#include <sys/wait.h>
#include <unistd.h>

#include "watch.h"

/* The least room in bytes, and the milliseconds after which a call that is still running is cancelled. */
enum { FIRST_RUNG = 4 << 20, PATIENCE = 150 };

/* Each takes more than the first rung. */
static const task hungry_tasks[] = {
    {"many-fibres", 0, "random-401-15000", 0},
    {"complex", 0, "random-20000-32", 0},
    {"mpoly-divisors", 0, "random-124-30000", 0},
    {"mpoly-eliminate-3", 0, "random-999-64", 0},
    {NULL, 0, NULL, 0},
};

/* Climbs until the call is no longer refused. If it then finishes, it must give what it did the last time. */
static void climb(const trial *t, uint32_t threads, confinement kind, uint64_t *digest) {
    size_t room = FIRST_RUNG;
    uint64_t found;
    rootiso_status status;
    while ((status = run_confined(t, threads, kind, room, PATIENCE, &found)) == ROOTISO_LIMIT && room < 1 << 30) room *= 2;
    const int is_right = status == ROOTISO_OK ? !*digest || found == *digest : status == ROOTISO_CANCELLED;
    if (!is_right || room == FIRST_RUNG)
        fprintf(stderr, "status %d with %zu MiB of %s and %u threads\n", status, room >> 20, confinement_names[kind], threads);
    EXPECT(t, is_right && room > FIRST_RUNG);
    if (status == ROOTISO_OK) *digest = found;
}

/* With this much room some of the workers start, and their stacks and arenas must not crowd out the call. */
static void with_workers(void) {
    trial *t = trial_new(&(task){"complex", 0, "random-20000-32", 0});
    uint64_t alone, digest;
    EXPECT(t, run_confined(t, 1, DATA, 1 << 30, 1e9, &alone) == ROOTISO_OK);
    for (size_t room = 32 << 20; room < 1500 << 20; room += room / 2)
        for (confinement kind = ADDRESS_SPACE; kind <= DATA; kind++)
            EXPECT(t, run_confined(t, 16, kind, room, 1e9, &digest) == ROOTISO_OK && digest == alone);
    trial_free(t);
}

/* A process that cannot grow may still have free blocks in its heap, and a call must be able to use them. */
static void within_the_heap(void) {
    enum { BLOCKS = 2000, BLOCK = 50000 };
    trial *t = trial_new(&(task){"complex", 0, "random-5000-32", 0});
    static void *volatile blocks[BLOCKS];
    for (size_t k = 0; k < BLOCKS; k++) blocks[k] = malloc(BLOCK);
    for (size_t k = 0; k < BLOCKS - 1; k++) free(blocks[k]);
    uint64_t digest;
    EXPECT(t, run_confined(t, 2, ADDRESS_SPACE, 1 << 20, 1e9, &digest) == ROOTISO_OK && digest == trial_digest(t, 1));
    trial_free(t);
}

int main(void) {
    /* Each task has a process of its own, so that none finds room in the heap that another has left. */
    for (const task *task = hungry_tasks; task->job; task++) {
        if (fork() == 0) {
            const trial *t = trial_new(task);
            const size_t turn = task - hungry_tasks;
            uint64_t digest = 0;
            climb(t, turn % 2 ? 16 : 1, ADDRESS_SPACE, &digest);
            climb(t, turn % 2 ? 1 : 3, DATA + turn % 3, &digest);
            _exit(0);
        }
        int status;
        CHECK(wait(&status) > 0 && status == 0);
    }
    with_workers();
    within_the_heap();
}
