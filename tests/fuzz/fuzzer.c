/* The entry point for libFuzzer: see the script beside this file. */
#include "fuzz/sandbox.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    (void)load_in_sandbox(bytes, size);
    return 0;
}
