// The baked lights and the baked sky. Each number is a scalar specialization constant, since
// glslang specializes no vector, array or struct. No default depends on the scene.

#each baked_scalars
layout(constant_id = ${id}) const ${type} ${name} = ${type}(${default});
#end

#each baked_vectors
const ${type} ${name} = ${type}(${components});
#end
