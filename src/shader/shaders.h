/* The list of shaders that the public calls hand out. */
#pragma once

#include "shader/spirv.h"

#include <sconce/own_shader.h>

/* Adds a program to the list, unless the same one is there already. */
sconce_result sc_add_program(sconce_shaders *shaders, const sc_program_desc *desc);

/* Calls sc_add_program for each program. `user` is as it was given to sc_build_shaders. */
typedef sconce_result sc_program_source(sconce_shaders *shaders, const sconce_scene *scene,
                                        const sconce_shader_options *options, void *user);

/* As sconce_shaders_build, with the programs that `source` adds. */
sconce_result sc_build_shaders(const sconce_scene *scene, const sconce_shader_options *options,
                               sc_program_source *source, void *user, sconce_shaders **shaders);

sconce_result sc_compile_host_shader(const sconce_own_shader_desc *desc, const sc_tuning *tuning,
                                     sconce_shaders **shaders);
