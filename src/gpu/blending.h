/* The blend states that pipelines use. */
#pragma once

/* What becomes of the colour that is there already. With each, writing zeros leaves it as it is. */
typedef enum sc_blending {
    SC_BLEND_NONE,
    SC_BLEND_OVER,   /* it is mixed with the new one, by the new alpha */
    SC_BLEND_ABSORB, /* it is multiplied by 1 - the new one */
    SC_BLEND_ADD,
    SC_BLEND_KEEP /* nothing is written */
} sc_blending;
