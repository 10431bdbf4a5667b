// What a pipeline may assume about the scene, so that the driver can drop code:
//   any_*             whether some light in the buffers has that property
//   moving_casters    whether lights have a second shadow map, of the dynamic objects
//   matte             whether the material has no highlight
//   integer_exponent, fitted_highlight, unrolled_lights    see cpu_drivers/

#if HOST
// A host's pipeline has to stay right when its constants are out of date, so it assumes nothing.
#each light_features
const bool ${name} = true;
#end
const bool matte = false;
const int integer_exponent = 0;
#else
#each assumptions
layout(constant_id = ${id}) const ${type} ${name} = ${type}(0);
#end
#endif
