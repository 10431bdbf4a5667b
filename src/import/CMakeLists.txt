include(${PROJECT_SOURCE_DIR}/third_party/import.cmake)

sconce_module(import
    animate.c instantiate.c load.c model_formats.c scene_defaults.c
    common/arena.c common/assets.c common/deformation.c common/file.c common/geometry.c
    common/paths.c
    dialect/cameras.c dialect/course.c dialect/course_material.c dialect/dialect.c
    dialect/elements.c dialect/goknar.c dialect/lights.c dialect/transforms.c
    formats/mtl.c formats/obj.c formats/ply.c formats/ply_header.c formats/stl.c
    formats/three_mf.c formats/three_mf_part.c formats/zip.c
    gltf/accessors.c gltf/attachments.c gltf/buffers.c gltf/document.c gltf/gltf.c gltf/materials.c
    gltf/meshes.c gltf/pbr.c gltf/primitives.c gltf/textures.c gltf/variants.c
    gltf/clips.c gltf/morphs.c gltf/rig.c
    image/bumps.c image/image.c image/jpeg.c image/png.c image/webp.c
    model/coincident.c model/materials.c model/model.c model/origin.c model/soup.c
    model/rigging.c model/triangulate.c model/weld.c
    native/native.c native/vocabulary.c
    sky/picture.c sky/radiance.c sky/sky_file.c sky/studio.c
    text/encoding.c text/numbers.c text/words.c
    xml/fields.c xml/xml.c)
if(SCONCE_ASSIMP)
    target_sources(sconce_import PRIVATE assimp/assimp.c assimp/clips.c assimp/materials.c
                                         assimp/repairs.c assimp/rig.c assimp/run.c)
else()
    target_sources(sconce_import PRIVATE assimp/absent.c)
endif()
if("sconce_external::draco" IN_LIST SCONCE_IMPORT_LIBRARIES)
    target_sources(sconce_import PRIVATE gltf/draco.cpp)
    set_target_properties(sconce_import PROPERTIES CXX_STANDARD 17 CXX_VISIBILITY_PRESET hidden)
endif()
target_link_libraries(sconce_import PUBLIC sconce_import_headers ${SCONCE_IMPORT_LIBRARIES})

if(BUILD_SHARED_LIBS)
    sconce_library(sconce-import import import base) # the core does not export its base
else()
    sconce_library(sconce-import import import)
endif()
target_link_libraries(sconce-import PUBLIC sconce PRIVATE ${SCONCE_IMPORT_LIBRARIES})
