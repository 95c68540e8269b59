#include "harness.h"

#include <errno.h>
#include <float.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

/* A call this long is timed once. Shorter ones are repeated for REPEAT_SECONDS. */
static const double SINGLE_CALL_SECONDS = 0.25;
static const double REPEAT_SECONDS = 0.5;
/* Shorter passes are timed several together, so that reading the clock costs them nothing. */
static const double LEAST_TIMED_SECONDS = 1e-4;

static const char USAGE[] =
    "[-a] [-c] [-o] [-j JOB] [-b BITS] [-m METHOD] [-t THREADS] [-l LIMIT] [-n PROBLEMS] [-r SECONDS] FILE";

struct arguments {
    struct settings settings;
    double limit;  /* for one pass over the batch; 0 is none */
    double repeat; /* 0 follows the rule above */
    size_t most;   /* problems to read; 0 is all */
    int once;      /* whether to time only the first pass */
    int answers;   /* whether to print a box for each root */
    const char *path;
};

static int counts_processor_time;

/* The boxes of the first pass, as JSON. `stream` is NULL at all other times. */
static struct {
    FILE *stream;
    char *text;
    size_t size, problem, count;
} boxes;

/* When the clock last stopped, and how long it has stood still in all. */
static struct {
    double began, seconds;
} pauses;

struct batch {
    struct problem **problems;
    size_t *roots;
    size_t len;
};

_Noreturn void fail(const char *subject, const char *reason) {
    fprintf(stderr, "%s: %s\n", subject, reason);
    exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (!memory)
        fail("driver", "out of memory");
    return memory;
}

const char *read_integer(FILE *file) {
    static char *token;
    free(token);
    if (fscanf(file, "%ms", &token) != 1)
        fail("input", "the file ends too early");
    const char *digits = token + (token[0] == '-');
    if (!*digits || digits[strspn(digits, "0123456789")])
        fail("input holds something other than a decimal integer", token);
    return token;
}

size_t read_length(FILE *file) {
    long length = strtol(read_integer(file), NULL, 10);
    if (length < 1)
        fail("input", "a length must be positive");
    return (size_t)length;
}

int job_among(const struct settings *settings, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (!strcmp(settings->job, names[i]))
            return i;
    fail(settings->job, "this driver has no such job");
}

static double parse_number(const char *text) {
    char *end;
    double value = strtod(text, &end);
    if (end == text || *end || !(value >= 0 && value < 4e9))
        fail(text, "expected a number from 0 to 4e9");
    return value;
}

static struct arguments parse_arguments(int argc, char **argv) {
    struct arguments arguments = {.settings = {.job = "", .method = "auto", .threads = 1}};
    for (int option; (option = getopt(argc, argv, "acoj:b:m:t:l:n:r:")) != -1;) {
        if (option == 'a')
            arguments.answers = 1;
        else if (option == 'o')
            arguments.once = 1;
        else if (option == 'c')
            counts_processor_time = 1;
        else if (option == 'j')
            arguments.settings.job = optarg;
        else if (option == 'b')
            arguments.settings.bits = (unsigned long)parse_number(optarg);
        else if (option == 'm')
            arguments.settings.method = optarg;
        else if (option == 't')
            arguments.settings.threads = (unsigned)parse_number(optarg);
        else if (option == 'l')
            arguments.limit = parse_number(optarg);
        else if (option == 'n')
            arguments.most = (size_t)parse_number(optarg);
        else if (option == 'r')
            arguments.repeat = parse_number(optarg);
        else
            fail("usage", USAGE);
    }
    if (optind != argc - 1)
        fail("usage", USAGE);
    arguments.path = argv[optind];
    return arguments;
}

static struct batch read_batch(const char *path, size_t most) {
    FILE *file = fopen(path, "r");
    if (!file)
        fail(path, strerror(errno));
    struct batch batch = {.len = read_length(file)};
    if (most && most < batch.len)
        batch.len = most;
    batch.problems = allocate(batch.len, sizeof *batch.problems);
    batch.roots = allocate(batch.len, sizeof *batch.roots);
    for (size_t i = 0; i < batch.len; i++)
        batch.problems[i] = solver_read(file);
    fclose(file);
    return batch;
}

/* That of all threads, since MPSolve computes on a worker. The process's own clock would move only
 * at the kernel's ticks while the timer of stop_after runs. */
static double processor_time(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static double now(void) {
    if (counts_processor_time)
        return processor_time();
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void pause_clock(void) { pauses.began = now(); }

void resume_clock(void) { pauses.seconds += now() - pauses.began; }

int begin_report(void) {
    if (boxes.stream)
        pause_clock();
    return boxes.stream != NULL;
}

/* JSON has no infinity. */
static double finite_part(double x) { return x > DBL_MAX ? DBL_MAX : x < -DBL_MAX ? -DBL_MAX : x; }

void report(struct box box) {
    fprintf(boxes.stream, "%s[%zu, %.17g, %.17g, %.17g, %.17g, %zu]", boxes.count++ ? ", " : "",
            boxes.problem, finite_part(box.re_lo), finite_part(box.re_hi), finite_part(box.im_lo),
            finite_part(box.im_hi), box.multiplicity);
}

void end_report(void) { resume_clock(); }

/* The timer's signal ends the process, which stops any solver in the same way. 0 disarms the timer. */
static void stop_after(double seconds) {
    time_t whole = (time_t)seconds;
    struct itimerval timer = {.it_value = {whole, (suseconds_t)(1e6 * (seconds - (double)whole))}};
    setitimer(counts_processor_time ? ITIMER_PROF : ITIMER_REAL, &timer, NULL);
}

static double time_passes(const struct batch *batch, size_t passes) {
    double start = now() - pauses.seconds;
    while (passes--)
        for (size_t i = 0; i < batch->len; i++) {
            boxes.problem = i;
            batch->roots[i] = solver_count(batch->problems[i]);
        }
    return now() - pauses.seconds - start;
}

/* The least time of a pass over the batch, for each call in it. */
static double time_call(const struct batch *batch, const struct arguments *arguments) {
    if (arguments->answers && !(boxes.stream = open_memstream(&boxes.text, &boxes.size)))
        fail("driver", "out of memory");
    stop_after(arguments->limit);
    double least = time_passes(batch, 1);
    stop_after(0);
    if (boxes.stream)
        fclose(boxes.stream);
    boxes.stream = NULL;

    double repeat = arguments->repeat;
    if (repeat == 0 && least <= SINGLE_CALL_SECONDS * (double)batch->len)
        repeat = REPEAT_SECONDS;
    size_t *first = allocate(batch->len, sizeof *first);
    memcpy(first, batch->roots, batch->len * sizeof *first);
    double end = now() + repeat - least;
    int is_timed = least >= LEAST_TIMED_SECONDS || arguments->once;
    for (size_t passes = 1; !is_timed || (!arguments->once && now() < end);) {
        double seconds = time_passes(batch, passes);
        if (seconds < LEAST_TIMED_SECONDS)
            passes *= 2;
        else if (!is_timed || seconds / (double)passes < least)
            least = seconds / (double)passes, is_timed = 1;
        if (memcmp(first, batch->roots, batch->len * sizeof *first))
            fail("solver", "a repeated call found another number of roots");
    }
    free(first);
    return least / (double)batch->len;
}

/* Not getrusage: its peak survives exec, and so can be the parent's. */
static size_t peak_bytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    if (!status)
        fail("/proc/self/status", strerror(errno));
    size_t kibibytes = 0;
    for (char line[256]; !kibibytes && fgets(line, sizeof line, status);)
        sscanf(line, "VmHWM: %zu", &kibibytes);
    fclose(status);
    return kibibytes * 1024;
}

int harness_main(int argc, char **argv) {
    struct arguments arguments = parse_arguments(argc, argv);
    solver_start(&arguments.settings);
    struct batch batch = read_batch(arguments.path, arguments.most);
    size_t input_bytes = peak_bytes();
    double seconds = time_call(&batch, &arguments);

    printf("{\"seconds\": %.6g, \"input_bytes\": %zu, \"peak_bytes\": %zu, \"roots\": [", seconds,
           input_bytes, peak_bytes());
    for (size_t i = 0; i < batch.len; i++)
        printf("%s%zu", i ? ", " : "", batch.roots[i]);
    if (boxes.text)
        printf("], \"boxes\": [%s", boxes.text);
    puts("]}");
    return EXIT_SUCCESS;
}
