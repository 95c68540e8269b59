/* Prints the version, on which the header and the library must agree. */
#include "check.h"

#if ROOTISO_VERSION_NUMBER < 1000
#error "the version number must serve the preprocessor"
#endif

int main(void) {
    CHECK(strcmp(rootiso_version(), ROOTISO_VERSION) == 0 && rootiso_version_number() == ROOTISO_VERSION_NUMBER);
    printf("%d.%d.%d\n", ROOTISO_VERSION_MAJOR, ROOTISO_VERSION_MINOR, ROOTISO_VERSION_PATCH);
}
