/* What a pipeline does to its colour attachments. */
#pragma once

#include <stdint.h>

/* What becomes of the colour that is there already. With each, writing zeros leaves it as it is. */
typedef enum sc_blending {
    SC_BLEND_NONE,
    SC_BLEND_OVER,   /* it is mixed with the new one, by the new alpha */
    SC_BLEND_ABSORB, /* it is multiplied by 1 - the new one */
    SC_BLEND_ADD
} sc_blending;

/* The colour attachments that a pipeline writes. Each is an index, or SCONCE_NO_ATTACHMENT. */
typedef struct sc_attachment_indices {
    uint32_t color; /* the only one that is blended */
    uint32_t normal, motion;
} sc_attachment_indices;
