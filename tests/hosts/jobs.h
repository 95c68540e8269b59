/* What the files of jobs share. */
#include "tasks.h"

/* A step that changes a handle. If it fails, the handle must be as it was. */
#define CHANGE(r, note_handle, handle, call) \
    do { \
        run before = {0}, after = {0}; \
        note_handle(&before, handle); \
        if (!STEP(r, call)) note_handle(&after, handle), CHECK(before.digest == after.digest); \
    } while (0)

/* A step that makes a handle. If it fails, there must be none. */
#define MAKE(r, handle, call, ...) \
    ((handle) = NULL, STEP(r, call(&(handle), __VA_ARGS__)) || (CHECK((handle) == NULL), 0))

/* A step whose outputs are among `out`. */
#define MEASURE(r, call) (STEP(r, call) ? NOTE(r, out) : (void)0)

/* A job of one call that finds roots, or disks. Its arguments may name the input as `in`. */
#define SOLVER(name, kind, call, ...) \
    static void name(run *r) { \
        const input *in = r->in; \
        rootiso_##kind *found; \
        if (MAKE(r, found, call, __VA_ARGS__, r->options)) finish_##kind(r, found); \
    }

/* Each refines as far as the run asks, and then takes the result. */
void finish_roots(run *, rootiso_roots *);
void finish_disks(run *, rootiso_disks *);
