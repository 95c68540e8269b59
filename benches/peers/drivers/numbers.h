/* Questions on algebraic numbers, for a driver that defines the calls declared here.
 *
 * A problem is a polynomial as in terms.h, and then a line of steps. Each step makes a number. It is three integers:
 * an operation, and the positions of two earlier numbers. The operation GIVEN takes the real root with the first
 * position, counted from the least, of the polynomial on a further line. Given numbers come first. Numbers keep what
 * they learn, so each call makes the given ones anew, with the clock stopped. */
#ifndef NUMBERS_H
#define NUMBERS_H

#include "terms.h"

enum operation { GIVEN, ADD, SUB, MUL, SQRT, END };
/* The count is the sign plus 1 of the polynomial at the given numbers; the number of its real roots above them; the
 * sign plus 1 of the last number but one less the last; or the degree of the last number's polynomial. */
enum number_job { SIGN, ROOTS, COMPARE, DEGREE };

struct given {
    char **coefficients;
    size_t len, index;
};

static void start(const struct settings *, enum number_job);
static void *polynomial(struct terms, size_t variables);
static void *number(struct given);
static void *operate(enum operation, void *a, void *b);
static int compare(void *a, void *b);
static size_t degree(void *a);
/* The point is made with the clock stopped. */
static void *point(void **numbers, size_t len);
static int sign_at(void *f, void *point, size_t len);
static size_t roots_at(void *f, void *point, size_t len);
/* Frees what it can. Only rootiso's driver frees numbers. */
static void forget(void **numbers, size_t len);

struct problem {
    void *f, **numbers;
    size_t (*steps)[3], len, given_len;
    struct given *given;
};

static enum number_job job;

static inline int sign_of(long n) { return (n > 0) - (n < 0); }

void solver_start(const struct settings *settings) {
    job = job_among(settings, (const char *[]){"sign", "roots", "compare", "degree", NULL});
    start(settings, job);
}

struct problem *solver_read(FILE *file) {
    struct problem *problem = allocate(1, sizeof *problem);
    size_t variables = read_variables(file);
    problem->f = polynomial(read_terms(file, variables), variables);
    size_t len = read_length(file) / 3;
    problem->steps = allocate(len, sizeof *problem->steps);
    problem->numbers = allocate(len, sizeof *problem->numbers);
    problem->given = allocate(len, sizeof *problem->given);
    for (size_t k = 0; k < 3 * len; k++)
        problem->steps[k / 3][k % 3] = strtoul(read_integer(file), NULL, 10);
    /* A line cannot be empty, so the last step is END. */
    problem->len = len - 1;
    while (problem->steps[problem->given_len][0] == GIVEN) {
        struct given *given = problem->given + problem->given_len;
        given->index = problem->steps[problem->given_len++][1];
        given->len = read_length(file);
        given->coefficients = allocate(given->len, sizeof *given->coefficients);
        for (size_t k = 0; k < given->len; k++)
            given->coefficients[k] = strdup(read_integer(file));
    }
    return problem;
}

size_t solver_count(struct problem *problem) {
    void **x = problem->numbers;
    size_t len = problem->len, given = problem->given_len;
    pause_clock();
    for (size_t k = 0; k < given; k++)
        x[k] = number(problem->given[k]);
    void *at = job <= ROOTS ? point(x, given) : NULL;
    resume_clock();
    for (size_t k = given; k < len; k++)
        x[k] = operate(problem->steps[k][0], x[problem->steps[k][1]], x[problem->steps[k][2]]);
    size_t count = job == SIGN      ? (size_t)(sign_at(problem->f, at, given) + 1)
                   : job == ROOTS   ? roots_at(problem->f, at, given)
                   : job == COMPARE ? (size_t)(compare(x[len - 2], x[len - 1]) + 1)
                                    : degree(x[len - 1]);
    pause_clock();
    forget(x, len);
    resume_clock();
    return count;
}

int main(int argc, char **argv) { return harness_main(argc, argv); }

#endif
