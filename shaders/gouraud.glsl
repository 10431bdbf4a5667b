// Hands the light at a vertex to the fragment stage.
#pragma main
v_diffuse_light = diffuse_light;
v_specular_light = specular_light;
#if SHADOWS
v_shadowed_diffuse_light = shadowed_diffuse_light;
v_shadowed_specular_light = shadowed_specular_light;
#endif
