/* Declares a program's specialization constants, and the calls that bake lights with them. */
#pragma once

#include "shader/builder.h"
#include "shader/writer.h"

/* Both stages get the same ids, so each call starts the program's list of constants afresh. */
void sc_write_constants(sc_writer *writer, const sc_program_desc *desc, sc_program *program);
