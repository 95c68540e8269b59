/* What rootiso's drivers share: its options, the handling of its statuses, and reports of real roots. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "harness.h"

#include <rootiso.h>
#include <stdlib.h>
#include <string.h>

static inline void check(rootiso_status status) {
    if (status == ROOTISO_OK)
        return;
    fprintf(stderr, "rootiso: %s\n", rootiso_last_error());
    exit(status == ROOTISO_UNSUPPORTED ? EXIT_UNSUPPORTED : EXIT_FAILURE);
}

static inline rootiso_method method_named(const char *name) {
    const struct {
        const char *name;
        rootiso_method method;
    } methods[] = {
        {"auto", ROOTISO_METHOD_AUTO},
        {"anewdsc", ROOTISO_METHOD_ANEWDSC},
        {"hyperbolic", ROOTISO_METHOD_HYPERBOLIC},
        {"elliptic", ROOTISO_METHOD_ELLIPTIC},
        {"descartes", ROOTISO_METHOD_DESCARTES},
        {"bernstein", ROOTISO_METHOD_BERNSTEIN},
        {"scaled-bernstein", ROOTISO_METHOD_SCALED_BERNSTEIN},
        {"sturm", ROOTISO_METHOD_STURM},
        {"continued-fractions", ROOTISO_METHOD_CONTINUED_FRACTIONS},
        {"norm", ROOTISO_METHOD_NORM},
        {"aberth", ROOTISO_METHOD_ABERTH},
    };
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++)
        if (!strcmp(name, methods[i].name))
            return methods[i].method;
    fail(name, "no method has this name");
}

static inline rootiso_options *options_from(const struct settings *settings) {
    rootiso_options *options = rootiso_options_new();
    check(rootiso_options_set_method(options, method_named(settings->method)));
    check(rootiso_options_set_threads(options, settings->threads));
    check(rootiso_options_set_precision(options, settings->bits));
    return options;
}

static inline void report_roots(const rootiso_roots *roots) {
    for (size_t i = 0; i < rootiso_roots_len(roots); i++) {
        struct box box = {0};
        check(rootiso_roots_get_bounds(roots, i, &box.re_lo, &box.re_hi, &box.multiplicity));
        report(box);
    }
}

#endif
