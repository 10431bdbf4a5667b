/* How the application gives up. */
#pragma once

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(call) require((call) >= VK_SUCCESS, #call " failed")

static inline void require(bool holds, const char *otherwise) {
    if (!holds) {
        fprintf(stderr, "error: %s\n", otherwise);
        exit(1);
    }
}
