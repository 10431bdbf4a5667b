/* For the tests under sanitizers. The Vulkan loader unloads drivers and layers before the
 * check for leaks, which would then report all that their globals hold, with no names to suppress
 * it by.
 */
#include <dlfcn.h>

__attribute__((visibility("default"))) int dlclose(void *handle) {
    (void)handle;
    return 0;
}
