/* What the library calls in place of malloc and its kin: see CMakeLists.txt. */
#include "sweep.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

_Atomic long live_allocations;

void *faulty_malloc(size_t size);
void *faulty_calloc(size_t count, size_t size);
void *faulty_realloc(void *old, size_t size);
void faulty_free(void *memory);
int faulty_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *user);

void *faulty_realloc(void *old, size_t size) {
    if (shim_should_fail(FAULT_ALLOCATION, "malloc"))
        return NULL;
    live_allocations += !old;
    return realloc(old, size);
}

void *faulty_malloc(size_t size) {
    return faulty_realloc(NULL, size);
}

void *faulty_calloc(size_t count, size_t size) {
    void *memory = faulty_malloc(count * size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void faulty_free(void *memory) {
    live_allocations -= memory != NULL;
    free(memory);
}

int faulty_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *user) {
    return shim_should_fail(FAULT_ALLOCATION, "pthread_create")
               ? EAGAIN
               : pthread_create(thread, attributes, run, user);
}
