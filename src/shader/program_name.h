/* A program's name, for debuggers and for the files that `sconce shader` saves. */
#pragma once

#include "shader/shader_key.h"

enum { SC_PROGRAM_NAME_SIZE = 128 };

/* Such as "pbr-diffuse-normal-mask" or "shadow-skin". Keys that differ may share one. */
void sc_name_program(const sc_shader_key *key, char name[SC_PROGRAM_NAME_SIZE]);
