#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "watch.h"

/* A stretch of this many milliseconds without a progress callback is traced, and again every 7 ms: a stack
 * cannot be read from within the assembly code of GMP. */
enum { TRACED_WAIT = 45 };

static void print_stack(int signal) {
    void *frames[40];
    const int count = backtrace(frames, 40);
    if (signal && write(2, "stack:\n", 7) == 7) backtrace_symbols_fd(frames, count, 2);
}

/* The first backtrace loads a library, which a signal handler must not do. */
static int traces(int number) { return getenv("TRACE") && (print_stack(0), signal(number, print_stack), 1); }

static double milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

typedef struct {
    double start, last, longest, patience;
    long traced_wait;
} stopwatch;

static int lap(void *data, double fraction) {
    (void)fraction;
    stopwatch *w = data;
    const double now = milliseconds();
    if (now - w->last > w->longest) w->longest = now - w->last;
    w->last = now;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_interval.tv_usec = 7000, .it_value.tv_usec = 1000 * w->traced_wait}, NULL);
    return now - w->start > w->patience;
}

static run run_watched(const trial *t, uint32_t threads, stopwatch *w) {
    rootiso_options *options = trial_options(t, threads);
    OK(rootiso_options_set_progress(options, lap, w));
    w->start = w->last = milliseconds();
    lap(w, 0);
    const run r = trial_run(t, options);
    w->traced_wait = 0;
    lap(w, 1);
    rootiso_options_free(options);
    return r;
}

timing time_stops(const trial *t, uint32_t threads, double patience) {
    stopwatch w = {.patience = patience, .traced_wait = traces(SIGPROF) ? TRACED_WAIT * threads : 0};
    const rootiso_status status = run_watched(t, threads, &w).status;
    return (timing){w.last - w.start, w.longest, status};
}

const char *const confinement_names[] = {"address space", "data", "cgroup v1", "cgroup v2"};

/* One size from /proc/self/status, in bytes. */
static size_t size_of(const char *field) {
    char text[4096] = "";
    const int file = openat(AT_FDCWD, "/proc/self/status", O_RDONLY);
    CHECK(read(file, text, sizeof text - 1) > 0 && close(file) == 0);
    return strtoull(strstr(text, field) + strlen(field), NULL, 10) << 10;
}

static confinement container;
static size_t container_limit;

static int file_with(const char *format, size_t number) {
    const int file = memfd_create("container", 0);
    CHECK(dprintf(file, format, number) > 0 && lseek(file, 0, SEEK_SET) == 0);
    return file;
}

/* The library opens files through this. The process is in the group a/b, and the limit is on the group a. That
 * also holds a cache of files, which the kernel would drop. */
int open64(const char *path, int flags, ...) {
    enum { CACHE = 1 << 30 };
    static const char *const names[][4] = {
        {"memory/a/memory.limit_in_bytes", "memory/a/memory.usage_in_bytes", "memory/a/memory.stat", "total_inactive_file %zu\n"},
        {"a/memory.max", "a/memory.current", "a/memory.stat", "inactive_file %zu\n"},
    };
    const char *const *own = names[container == CONTAINER_V2], *mount = "/sys/fs/cgroup/";
    CHECK(!(flags & O_CREAT));
    if (container_limit && strcmp(path, "/proc/self/cgroup") == 0)
        return file_with(container == CONTAINER_V1 ? "%zu:memory:/a/b\n" : "%zu::/a/b\n", container == CONTAINER_V1);
    if (!container_limit || strncmp(path, mount, strlen(mount)) != 0) return openat(AT_FDCWD, path, flags);
    path += strlen(mount);
    if (strcmp(path, own[0]) == 0) return file_with("%zu\n", container_limit);
    if (strcmp(path, own[1]) == 0) return file_with("%zu\n", size_of("VmRSS:") + CACHE);
    if (strcmp(path, own[2]) == 0) return file_with(own[3], CACHE);
    return errno = ENOENT, -1;
}

static void confine(confinement kind, size_t room) {
    if (kind == ADDRESS_SPACE || kind == DATA) {
        const size_t limit = size_of(kind == DATA ? "VmData:" : "VmSize:") + room;
        CHECK(setrlimit(kind == DATA ? RLIMIT_DATA : RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
    } else {
        container = kind, container_limit = size_of("VmRSS:") + room;
    }
}

/* The library keeps a reading of the container for up to a second, so a child's clock is a minute ahead. */
static int clock_offset;

int clock_gettime(clockid_t clock, struct timespec *now) {
    static int (*real)(clockid_t, struct timespec *);
    if (!real) real = dlsym(RTLD_NEXT, "clock_gettime");
    const int result = real(clock, now);
    if (clock == CLOCK_MONOTONIC) now->tv_sec += clock_offset;
    return result;
}

rootiso_status run_confined(const trial *t, uint32_t threads, confinement kind, size_t room, double patience, uint64_t *digest) {
    run *outcome = mmap(NULL, sizeof *outcome, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    CHECK(outcome != MAP_FAILED);
    outcome->status = KILLED;
    fflush(NULL);
    malloc_trim(0);
    const pid_t child = fork();
    if (child == 0) {
        traces(SIGABRT);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        clock_offset = 60;
        confine(kind, room);
        const run r = run_watched(t, threads, &(stopwatch){.patience = patience});
        if (!container_limit || size_of("VmHWM:") <= container_limit) *outcome = r;
        _exit(0);
    }
    CHECK(child > 0 && waitpid(child, NULL, 0) == child);
    const rootiso_status status = outcome->status;
    *digest = outcome->digest;
    munmap(outcome, sizeof *outcome);
    return status;
}
