/* The reading and timing that all drivers share. README.md gives the input format and options. */
#ifndef HARNESS_H
#define HARNESS_H

#include <stddef.h>
#include <stdio.h>

enum { EXIT_UNSUPPORTED = 3 };

struct settings {
    unsigned long bits; /* refine to this precision; 0 isolates only */
    const char *job;    /* what to compute, where a driver has a choice; "" is its default */
    const char *method; /* rootiso only */
    unsigned threads;   /* rootiso only */
};

/* Each driver defines these three. Only solver_count is timed. */
struct problem;
void solver_start(const struct settings *settings);
struct problem *solver_read(FILE *file);
size_t solver_count(struct problem *problem);

/* A closed rectangle around one root. Its sides need only be right to a few units in the last place. */
struct box {
    double re_lo, re_hi, im_lo, im_hi;
    size_t multiplicity;
};

/* Whether solver_count should report its roots this time. If so, the clock stands still until it
 * calls end_report. */
int begin_report(void);
void report(struct box box);
void end_report(void);

/* Between these two calls the clock stands still, in every pass. */
void pause_clock(void);
void resume_clock(void);

/* The position of the settings' job in a list of names that ends with NULL. */
int job_among(const struct settings *settings, const char *const *names);

/* Integers pass as text, because the peers' wheels each bring a GMP of their own. The string is
 * valid until the next call. */
const char *read_integer(FILE *file);
size_t read_length(FILE *file);

void *allocate(size_t count, size_t size);
__attribute__((noreturn)) void fail(const char *subject, const char *reason);
int harness_main(int argc, char **argv);

#endif
