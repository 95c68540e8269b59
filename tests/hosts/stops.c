/* A host that may ask at any moment for a call to stop. No call may go on for long without looking.
 *
 * The promise is 50 ms, which `make bench-hosts` measures. This test counts processor time, allows five times as
 * much, and tries three times, so that a loaded machine does not fail it. */
#include "watch.h"

enum { LONGEST_WAIT = 250, TRIES = 3 };

/* Each has a loop, a lock or a single step that would take half a second or more if it did not poll. */
static const struct {
    task task;
    uint32_t threads;
    double patience;
} cases[] = {
    {{"square-free", 0, "random-1999-100000*100000", 0}, 1, 400},
    {{"many-fibres", ROOTISO_METHOD_NORM, "random-21-1000", 0}, 2, 600},
};

int main(void) {
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        trial *t = trial_new(&cases[k].task);
        timing found;
        int tries = 0;
        do found = time_stops(t, cases[k].threads, cases[k].patience);
        while (found.longest_wait > LONGEST_WAIT * cases[k].threads && ++tries < TRIES);
        EXPECT(t, tries < TRIES && (found.status == ROOTISO_OK || found.status == ROOTISO_CANCELLED));
        trial_free(t);
    }
}
