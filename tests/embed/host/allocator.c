#include "host.h"

#include <stdlib.h>

#ifdef _WIN32 /* whose aligned memory has functions of its own */
#include <malloc.h>
#define aligned_alloc(alignment, size) _aligned_malloc(size, alignment)
#define realloc(old, size) _aligned_realloc(old, size, alignment)
#define free _aligned_free
#endif

host_ledger host_allocations;

static VKAPI_ATTR void *VKAPI_CALL allocate(void *user, size_t size, size_t alignment,
                                            VkSystemAllocationScope scope) {
    (void)scope;
    ((host_ledger *)user)->made++;
    ((host_ledger *)user)->live++;
    return aligned_alloc(alignment, (size + alignment - 1) / alignment * alignment);
}

static VKAPI_ATTR void *VKAPI_CALL reallocate(void *user, void *old, size_t size, size_t alignment,
                                              VkSystemAllocationScope scope) {
    assert_true(alignment <= _Alignof(max_align_t));
    return old ? realloc(old, size) : allocate(user, size, alignment, scope);
}

static VKAPI_ATTR void VKAPI_CALL release(void *user, void *memory) {
    ((host_ledger *)user)->live -= memory != NULL;
    free(memory);
}

const VkAllocationCallbacks *host_allocator(void) {
    static const VkAllocationCallbacks callbacks = {&host_allocations, allocate, reallocate,
                                                    release,           NULL,     NULL};
    return &callbacks;
}
