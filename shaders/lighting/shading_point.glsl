// All that lighting needs to know about one point. It is worked out once, and then used for each
// light. Each material model has its own Brdf.
#include "common/geometry.glsl"
#include "common/view_params.glsl"
#if PBR
#include "lighting/model_pbr.glsl"
#else
#include "lighting/model_phong.glsl"
#endif

struct ShadingPoint {
    Surface surface;
    Brdf brdf;
    Geometry geometry;
    ViewParams view_params;
};

ShadingPoint make_shading_point(Surface surface, const Material material, const Geometry geometry,
                                const ViewParams view_params) {
    Brdf brdf = make_brdf(surface, material, geometry);
#if CLEARCOAT
    surface.emission *= 1.0 - brdf.clearcoat.albedo.g;
#endif
    return ShadingPoint(surface, brdf, geometry, view_params);
}
