/* Writes the code that adds the baked lights, from the constants of their slots. */
#pragma once

#include "shader/light_plan.h"
#include "shader/writer.h"

enum { SC_SLOT_NAME_SIZE = 32 };

/* Such as "shadowed_spot_2". The names of its constants start with that. */
void sc_name_slot(uint32_t kind, uint32_t number, char name[SC_SLOT_NAME_SIZE]);

void sc_write_baked_lights(sc_writer *writer, const sc_bake *bake);
