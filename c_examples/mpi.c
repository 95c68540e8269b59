/* Real roots on many machines.
 *
 *     mpicc mpi.c -o roots $(pkg-config --cflags --libs rootiso) -lm
 *     mpirun -n 2 ./roots FILE            shares out the polynomials
 *     mpirun -n 2 ./roots --range FILE    shares out the real line, for each polynomial in turn
 *
 * FILE has a polynomial on each line: integers, the constant term first. Only process 0 reads it. The output
 * is "line root multiplicity" for each root. An isolating interval depends on the range that was searched,
 * but correctly rounded digits do not, so the output is the same in both modes and for any number of processes. */
#define _POSIX_C_SOURCE 200809L
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mpi.h>
#include <rootiso.h>

enum { DIGITS = 30, PIECES_PER_PROCESS = 4 };
#define BLANKS " \t\r,"

static int rank, processes;

static void give_up(const char *what) {
    perror(what);
    MPI_Abort(MPI_COMM_WORLD, 2);
}

static void *allocate(size_t bytes) {
    void *block = calloc(bytes + 1, 1);
    if (!block) give_up("calloc");
    return block;
}

/* The file's text on every process, or NULL on every process. */
static char *share_file(const char *path) {
    char *text = NULL;
    int len = -1;
    if (rank == 0) {
        FILE *file = fopen(path, "r");
        size_t size = 0;
        const ssize_t got = file ? getdelim(&text, &size, '\0', file) : -1;
        if (!file || (got < 0 && !feof(file))) perror(path);
        else if (got > INT_MAX || !feof(file)) fprintf(stderr, "%s: not a text of under 2 GiB\n", path);
        else len = got < 0 ? 0 : (int)got;
        if (file) fclose(file);
    }
    MPI_Bcast(&len, 1, MPI_INT, 0, MPI_COMM_WORLD);
    char *copy = len < 0 ? NULL : allocate(len);
    if (rank == 0 && len > 0) memcpy(copy, text, len);
    if (len > 0) MPI_Bcast(copy, len, MPI_CHAR, 0, MPI_COMM_WORLD);
    free(text);
    return copy;
}

/* Reads a line into `coeffs`, and gives whether all of it was integers. */
static int parse(const char *line, size_t size, mpz_t **coeffs, size_t *len) {
    char *copy = memcpy(allocate(size), line, size), *rest;
    int good = 1;
    *coeffs = allocate((size / 2 + 1) * sizeof **coeffs);
    *len = 0;
    for (char *word = strtok_r(copy, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest))
        good &= mpz_init_set_str((*coeffs)[(*len)++], word, 10) == 0;
    free(copy);
    return good;
}

/* The lower end of piece j: 0 in the middle, and on each side powers of 2 spread between the root bounds. */
static void cut(mpq_t x, int j, int pieces, double log2_lo, double log2_hi) {
    const int side = j - pieces / 2;
    const long exponent = log2_lo > log2_hi ? 0 : lround(log2_lo + (log2_hi - log2_lo) * abs(side) / (pieces / 2));
    mpq_set_si(x, (side > 0) - (side < 0), 1);
    (exponent < 0 ? mpq_div_2exp : mpq_mul_2exp)(x, x, labs(exponent));
}

/* Writes the roots in piece j of the real line. The pieces are closed, so two of them find a root on a cut,
 * each as the exact number. It belongs to the piece above. */
static rootiso_status solve(FILE *out, size_t number, const mpz_t *f, size_t len, int j, int pieces) {
    double log2_lo = 0, log2_hi = 0;
    rootiso_status status = pieces > 1 ? rootiso_root_bounds(&log2_lo, &log2_hi, f, len, NULL) : ROOTISO_OK;
    if (status != ROOTISO_OK) return status;
    const int first = j == 0, last = j == pieces - 1;
    mpq_t from, to, lo;
    mpq_inits(from, to, lo, NULL);
    if (!first) cut(from, j, pieces, log2_lo, log2_hi);
    if (!last) cut(to, j + 1, pieces, log2_lo, log2_hi);

    rootiso_options *options = rootiso_options_new();
    rootiso_roots *roots = NULL;
    status = rootiso_options_set_interval(options, first ? NULL : from, last ? NULL : to);
    if (status == ROOTISO_OK) status = rootiso_isolate(&roots, f, len, options);
    for (size_t i = 0; status == ROOTISO_OK && i < rootiso_roots_len(roots); i++) {
        char digits[DIGITS + 32];
        size_t multiplicity;
        rootiso_roots_get(roots, i, lo, NULL, &multiplicity);
        if (!last && mpq_equal(lo, to)) break;
        status = rootiso_roots_get_decimal(roots, i, DIGITS, digits, sizeof digits, NULL);
        if (status == ROOTISO_OK) fprintf(out, "%zu %s %zu\n", number, digits, multiplicity);
    }
    rootiso_roots_free(roots);
    rootiso_options_free(options);
    mpq_clears(from, to, lo, NULL);
    return status;
}

/* One job: a piece of a line. A failure is written as "line error: cause", and loses no other line. */
static int run_job(FILE *out, size_t number, const char *line, size_t size, int j, int pieces) {
    mpz_t *f;
    size_t len;
    const char *cause = NULL;
    if (!parse(line, size, &f, &len)) cause = "a coefficient is not an integer";
    else if (solve(out, number, (const mpz_t *)f, len, j, pieces) != ROOTISO_OK) cause = rootiso_last_error();
    if (cause) fprintf(out, "%zu error: %s\n", number, cause);
    while (len > 0) mpz_clear(f[--len]);
    free(f);
    return cause != NULL;
}

/* Job k falls to process k mod the number of processes. Each job's output ends with a NUL. */
static int run_jobs(FILE *out, const char *text, int pieces, size_t *jobs) {
    int failed = 0;
    for (size_t number = 1; *text; number++) {
        const size_t size = strcspn(text, "\n");
        for (int j = 0; j < pieces && strspn(text, BLANKS) < size; j++)
            if ((*jobs)++ % processes == (size_t)rank) {
                failed |= run_job(out, number, text, size, j, pieces);
                fputc('\0', out);
            }
        text += size + (text[size] == '\n');
    }
    return failed;
}

/* Process 0 prints the output of the jobs in their order. */
static void gather(const char *own, size_t size, size_t jobs) {
    if (size > (size_t)(INT_MAX / processes)) give_up("the output is too long");
    int count = (int)size, total = 0;
    int *counts = allocate(processes * sizeof *counts), *starts = allocate(processes * sizeof *starts);
    MPI_Gather(&count, 1, MPI_INT, counts, 1, MPI_INT, 0, MPI_COMM_WORLD);
    for (int p = 0; p < processes; p++) starts[p] = total, total += counts[p];
    char *all = allocate(total);
    MPI_Gatherv(own, count, MPI_CHAR, all, counts, starts, MPI_CHAR, 0, MPI_COMM_WORLD);
    const char *previous = "";
    for (size_t k = 0; rank == 0 && k < jobs; k++) {
        const char *output = all + starts[k % processes];
        /* Every piece of a bad line gives the same error. Two pieces may also print the same digits, but those
         * are different roots. */
        const int is_error = strncmp(output + strspn(output, "0123456789"), " error:", 7) == 0;
        if (!is_error || strcmp(output, previous) != 0) fputs(output, stdout);
        starts[k % processes] += (int)strlen(output) + 1;
        previous = output;
    }
    fflush(stdout);
    free(all), free(counts), free(starts);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &processes);
    const int by_range = argc > 1 && strcmp(argv[1], "--range") == 0;
    char *text = NULL;
    int status = 2;
    if (argc == 2 + by_range) text = share_file(argv[argc - 1]);
    else if (rank == 0) fprintf(stderr, "usage: %s [--range] FILE\n", argv[0]);

    if (text) {
        char *output;
        size_t size, jobs = 0;
        FILE *out = open_memstream(&output, &size);
        if (!out) give_up("open_memstream");
        status = run_jobs(out, text, by_range ? PIECES_PER_PROCESS * processes : 1, &jobs);
        if (fclose(out) != 0) give_up("fclose");
        gather(output, size, jobs);
        free(output), free(text);
    }
    MPI_Finalize();
    return status;
}
