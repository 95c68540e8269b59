/* A host that loads the library as a plug-in, and closes it while a thread that has used it lives on.
 * Usage: unload LIBRARY */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

#include <rootiso.h>

#define CALL(name, ...) ((__typeof__(name) *)dlsym(library, #name))(__VA_ARGS__)

/* Gives NULL on success. */
static void *use_and_close(void *path) {
    void *library = dlopen(path, RTLD_NOW);
    if (!library) return "the library did not load";
    rootiso_options *options = CALL(rootiso_options_new, );
    rootiso_poly *f;
    rootiso_roots *roots;
    CALL(rootiso_options_set_threads, options, 3);
    CALL(rootiso_options_set_precision, options, 5000);
    CALL(rootiso_generate, &f, "chebyshev-60", 0, NULL);
    CALL(rootiso_isolate, &roots, CALL(rootiso_poly_coeffs, f), 61, options);
    const size_t count = CALL(rootiso_roots_len, roots);
    CALL(rootiso_roots_free, roots), CALL(rootiso_poly_free, f), CALL(rootiso_options_free, options);
    return dlclose(library) == 0 && count == 60 ? NULL : "the calls failed";
}

int main(int argc, char **argv) {
    void *failure = argc == 2 ? NULL : "name the library";
    for (int k = 0; k < 3 && !failure; k++) {
        pthread_t thread;
        if (pthread_create(&thread, NULL, use_and_close, argv[1]) || pthread_join(thread, &failure)) failure = "no thread";
    }
    return failure && fprintf(stderr, "%s\n", (char *)failure);
}
