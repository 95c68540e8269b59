/* The work that every host does. A job is a short program over one family of entry points, and a task is a
 * job on a named polynomial. It ends with a status and a digest of everything that the library gave it. */
#include "../c/check.h"

/* The forms of the input. */
enum { FRACTIONS = 1, DOUBLES = 2, WORDS = 4, TEXTS = 8, ROWS = 16, ROOTS = 32, ORACLE_ROOTS = 64, FIBRE = 128 };
/* Beside those: the options narrow the search, and ask for more than isolation. */
enum { DEMANDING = 256 };
/* The Chebyshev polynomial of degree 200, which has that many real roots. */
enum { CHEBYSHEV = 512 };

enum { ALPHA_DEGREE = 3 };

/* How f is written as one text. The format of a term gets its coefficient and its degree. */
typedef struct {
    const char *before, *term, *after;
} layout;

/* A polynomial f, with those other forms and results that its job needs. Jobs only read it. */
typedef struct {
    const char *name;
    size_t len;
    mpz_t *f;
    mpq_t *fractions;         /* f / 21 */
    double *doubles;          /* f / 2^1050, so that small coefficients are subnormal */
    int64_t *words;           /* the low bits of f */
    char **texts;             /* f / 21 */
    char *text;               /* f in the job's layout */
    mpz_t *defining, *rows;   /* x^3 - 2, and f(alpha y) for its real root alpha */
    rootiso_algebraic *alpha; /* with ROWS */
    rootiso_poly *chebyshev;
    rootiso_roots *roots;     /* of f, of f / 3 from the oracle, or of the rows */
} input;

/* One run of a job. After its first failure it only releases what it holds. */
typedef struct {
    const input *in;
    const rootiso_options *options;
    uint64_t bits;
    rootiso_status status;
    uint64_t digest;
} run;

#define STEP(r, call) ((r)->status == ROOTISO_OK && ((r)->status = (call)) == ROOTISO_OK)

typedef struct {
    const char *name;
    void (*body)(run *);
    unsigned forms;
    const layout *layout; /* or NULL */
} job;

typedef struct {
    const char *job;
    rootiso_method method;
    const char *polynomial; /* a name for rootiso_generate; '+' after it multiplies it by (x^2 - 2)^2, and '*N' by
                             * a constant of N bits */
    uint64_t bits;          /* how far the job refines, or 0 */
} task;

/* Each list ends with a NULL name. Small tasks take about a millisecond, and large ones are of benchmark size. */
extern const job real_jobs[], complex_jobs[], algebra_jobs[], text_jobs[];
extern const task small_tasks[], large_tasks[];

/* A task with its input made. Threads may share it. */
typedef struct {
    const task *task;
    const job *job;
    input in;
} trial;

trial *trial_new(const task *);
rootiso_options *trial_options(const trial *, uint32_t threads);
run trial_run(const trial *, const rootiso_options *);
/* A run under the task's own options, which must succeed. */
uint64_t trial_digest(const trial *, uint32_t threads);
void trial_free(trial *);

/* The task that a command line names by JOB METHOD POLYNOMIAL BITS. */
task task_named(char **words);
void task_print(FILE *, const task *);

/* As CHECK, naming the task. */
#define EXPECT(t, condition) \
    ((condition) || fprintf(stderr, "%s, method %d, %s: ", (t)->job->name, (t)->task->method, (t)->in.name) < 0 \
         ? (void)0 \
         : CHECK(!#condition))

void input_init(input *, const char *name, unsigned forms);
void input_write(input *, const layout *);
void input_clear(input *);

/* Approximates f / 3 for the input at `data`. It first asks `on_oracle`, if that is set, for its status. */
int oracle(void *data, mpz_t *values, size_t len, uint64_t bits);
extern int (*on_oracle)(void);

/* These add to the digest, with no floating-point arithmetic. Each `take_` also releases its handle. */
void note(run *, const void *bytes, size_t size);
#define NOTE(r, value) note(r, &(value), sizeof(value))
void note_integers(run *, const mpz_t *, size_t len);
void note_rational(run *, mpq_srcptr);
void note_roots(run *, const rootiso_roots *);
void note_disks(run *, const rootiso_disks *);
void note_poly(run *, const rootiso_poly *);
void note_algebraic(run *, const rootiso_algebraic *);
void take_roots(run *, rootiso_roots *);
void take_disks(run *, rootiso_disks *);
void take_poly(run *, rootiso_poly *);
