// The start of every shader. A material's hooks come before all else, so that they see none of
// Sconce's own names.
#version ${GLSL_VERSION}
#if LIT
#extension GL_EXT_control_flow_attributes : require
#endif
#if STAGE_HOOKS
#extension GL_GOOGLE_cpp_style_line_directive : require
#endif
#include "interface/hook_types.glsl"
#if STAGE_HOOKS
#include "interface/hooks.glsl"
#endif
#include "interface/resources.glsl"
