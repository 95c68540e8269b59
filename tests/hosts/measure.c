/* Measures, on each large task, how long a request to stop can wait, and how the call ends under a ladder of memory
 * limits. It fails if a process is killed.
 *
 * Usage: measure [stops | ladder] [JOB METHOD POLYNOMIAL BITS]
 *
 * In the environment, PATIENCE is the milliseconds after which a run is stopped, and THREADS their number. */
#include <sys/wait.h>
#include <unistd.h>

#include "watch.h"

static long setting(const char *name, long otherwise) { return getenv(name) ? atol(getenv(name)) : otherwise; }

static int kills;

/* A letter for each rung, from 8 MiB of room up: refused (L), finished (.), stopped (~) or killed (X). */
static void climb(const trial *t, uint32_t threads, confinement kind, double patience) {
    printf("  %s ", confinement_names[kind]);
    rootiso_status status = ROOTISO_LIMIT;
    for (size_t room = 8 << 20; room < 1ul << 32 && (status == ROOTISO_LIMIT || status == KILLED); room += room / 2) {
        uint64_t digest;
        status = run_confined(t, threads, kind, room, patience, &digest);
        kills += status == KILLED;
        putchar(status == KILLED ? 'X' : status == ROOTISO_LIMIT ? 'L' : status == ROOTISO_OK ? '.' : '~');
        if (status != ROOTISO_LIMIT && status != KILLED) printf(" %zu MiB", room >> 20);
    }
}

static void measure(const task *task, const char *what) {
    const uint32_t threads = setting("THREADS", 1);
    const double patience = setting("PATIENCE", 2000);
    trial *t = trial_new(task);
    task_print(stdout, task);
    if (strcmp(what, "stops") != 0) climb(t, threads, ADDRESS_SPACE, patience), climb(t, threads, CONTAINER_V2, patience);
    if (strcmp(what, "ladder") != 0) {
        const timing found = time_stops(t, threads, patience);
        printf("  ran %5.0f ms, wait %4.0f ms, status %d", found.ran, found.longest_wait / threads, found.status);
    }
    putchar('\n');
    fflush(stdout);
    trial_free(t);
}

int main(int argc, char **argv) {
    const char *what = argc % 2 ? "both" : argv[1];
    if (argc >= 5) {
        const task named = task_named(argv + argc - 4);
        measure(&named, what);
    } else {
        /* Each in a process of its own, so that none finds room in the heap that another has left. */
        for (const task *task = large_tasks; task->job; task++) {
            int status;
            fflush(stdout);
            if (fork() == 0) kills = 0, measure(task, what), exit(kills > 0);
            CHECK(wait(&status) > 0);
            kills += status != 0;
        }
    }
    return kills > 0;
}
