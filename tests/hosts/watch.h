/* Two instruments, which the tests and the measurements share. They need Linux and glibc. With TRACE set in the
 * environment, each also prints the stack at a fault that it finds, for addr2line. */
#include "tasks.h"

/* Milliseconds of the whole process's processor time. A loaded machine adds little to that; and while the calling
 * thread waits for a worker, the worker's time counts. */
typedef struct {
    double ran, longest_wait;
    rootiso_status status;
} timing;

/* Runs a task, stops it once it has run for `patience`, and gives the longest time for which a request to stop
 * could have gone unanswered. That includes the time that the call took to return. */
timing time_stops(const trial *, uint32_t threads, double patience);

/* The ways in which a process's memory is limited. The containers are imitated: the library reads their files from
 * this program, and the process counts as killed if it ever had more pages than the limit. */
typedef enum { ADDRESS_SPACE, DATA, CONTAINER_V1, CONTAINER_V2, CONFINEMENTS } confinement;
extern const char *const confinement_names[CONFINEMENTS];

enum { KILLED = -1 };

/* Runs a task in a child process, which may grow by `room` bytes. It gives the status, or KILLED. A task that has
 * run for `patience` is cancelled. */
rootiso_status run_confined(const trial *, uint32_t threads, confinement, size_t room, double patience, uint64_t *digest);
