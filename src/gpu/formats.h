/* Classifies Vulkan formats. */
#pragma once

#include "gpu/functions.h"

static inline bool sc_has_stencil(VkFormat format) {
    return format >= VK_FORMAT_S8_UINT && format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
}

static inline bool sc_has_depth(VkFormat format) {
    return format >= VK_FORMAT_D16_UNORM && format <= VK_FORMAT_D32_SFLOAT_S8_UINT &&
           format != VK_FORMAT_S8_UINT;
}

typedef enum sc_storage { SC_STORES_UNORM, SC_STORES_SRGB, SC_STORES_FLOAT } sc_storage;

static inline sc_storage sc_storage_of(VkFormat format) {
    switch (format) {
    case VK_FORMAT_R8_SRGB:
    case VK_FORMAT_R8G8_SRGB:
    case VK_FORMAT_R8G8B8_SRGB:
    case VK_FORMAT_B8G8R8_SRGB:
    case VK_FORMAT_R8G8B8A8_SRGB:
    case VK_FORMAT_B8G8R8A8_SRGB:
    case VK_FORMAT_A8B8G8R8_SRGB_PACK32: return SC_STORES_SRGB;
    case VK_FORMAT_R16_SFLOAT:
    case VK_FORMAT_R16G16_SFLOAT:
    case VK_FORMAT_R16G16B16_SFLOAT:
    case VK_FORMAT_R16G16B16A16_SFLOAT:
    case VK_FORMAT_R32_SFLOAT:
    case VK_FORMAT_R32G32_SFLOAT:
    case VK_FORMAT_R32G32B32_SFLOAT:
    case VK_FORMAT_R32G32B32A32_SFLOAT:
    case VK_FORMAT_B10G11R11_UFLOAT_PACK32:
    case VK_FORMAT_E5B9G9R9_UFLOAT_PACK32: return SC_STORES_FLOAT;
    default: return SC_STORES_UNORM;
    }
}

static inline bool sc_is_signed_float(VkFormat format) {
    return sc_storage_of(format) == SC_STORES_FLOAT &&
           format != VK_FORMAT_B10G11R11_UFLOAT_PACK32 &&
           format != VK_FORMAT_E5B9G9R9_UFLOAT_PACK32;
}

static inline bool sc_is_signed(VkFormat format) {
    return sc_is_signed_float(format) || format == VK_FORMAT_R8G8B8A8_SNORM ||
           format == VK_FORMAT_R16G16B16A16_SNORM;
}

/* Whether it stores three channels linearly, as floats or as normalized integers. */
static inline bool sc_can_hold_normals(VkFormat format) {
    switch (format) {
    case VK_FORMAT_R8G8B8A8_UNORM:
    case VK_FORMAT_B8G8R8A8_UNORM:
    case VK_FORMAT_R8G8B8A8_SNORM:
    case VK_FORMAT_A2B10G10R10_UNORM_PACK32:
    case VK_FORMAT_A2R10G10B10_UNORM_PACK32:
    case VK_FORMAT_B10G11R11_UFLOAT_PACK32:
    case VK_FORMAT_R16G16B16A16_UNORM:
    case VK_FORMAT_R16G16B16A16_SNORM:
    case VK_FORMAT_R16G16B16A16_SFLOAT:
    case VK_FORMAT_R32G32B32A32_SFLOAT: return true;
    default: return false;
    }
}

static inline bool sc_can_hold_motion(VkFormat format) {
    return sc_is_signed_float(format) && format != VK_FORMAT_R16_SFLOAT &&
           format != VK_FORMAT_R32_SFLOAT;
}
