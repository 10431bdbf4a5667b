/* Reads and checks what a host tells the renderer. Each error names the field. */
#pragma once

#include "gpu/gpu.h"

sconce_result sc_read_host(const sconce_host *given, sconce_host *host);
sconce_result sc_read_target(const sc_gpu *gpu, bool dynamic_rendering, const sconce_target *given,
                             sconce_target *target);

/* `given` may be NULL. */
sconce_result sc_read_options(const sconce_renderer_options *given,
                              sconce_renderer_options *options);
sconce_result sc_read_view(const sc_gpu *gpu, const sconce_view *given, sconce_view *view);
