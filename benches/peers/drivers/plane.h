/* A problem in the plane: the number of curves, and then each as in terms.h, without its number of variables. */
#ifndef PLANE_H
#define PLANE_H

#include "terms.h"

/* The count of a system is its number of distinct real solutions. That of curves is their number of faces. */
static inline int is_system(const struct settings *settings) {
    static const char *const jobs[] = {"topology", "solve", NULL};
    return job_among(settings, jobs);
}

#endif
