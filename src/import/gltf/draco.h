/* A C interface to Draco's decoder, which lets no exception escape. */
#pragma once

#include <sconce/core.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sc_draco sc_draco;

/* The caller adds the location to an error. */
sconce_result sc_draco_decode(const void *bytes, size_t size, sc_draco **decoded);
void sc_draco_free(sc_draco *decoded);

size_t sc_draco_vertex_count(const sc_draco *decoded);

/* Three for each triangle; none for a cloud of points. */
size_t sc_draco_index_count(const sc_draco *decoded);
void sc_draco_copy_indices(const sc_draco *decoded, uint32_t *indices);

/* Writes `components` raw numbers for each vertex. False if there is no such attribute. */
bool sc_draco_copy_attribute(sc_draco *decoded, uint32_t id, size_t components, float *values);

#ifdef __cplusplus
}
#endif
