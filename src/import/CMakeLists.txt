include(${PROJECT_SOURCE_DIR}/third_party/import.cmake)

sconce_module(import
    instantiate.c load.c scene_defaults.c
    common/arena.c common/assets.c common/file.c common/geometry.c common/paths.c
    dialect/cameras.c dialect/course.c dialect/course_material.c dialect/dialect.c
    dialect/elements.c dialect/goknar.c dialect/lights.c dialect/transforms.c
    image/bumps.c image/image.c image/jpeg.c image/png.c
    model/assimp.c model/gltf.c model/gltf_data.c model/gltf_material.c model/model.c model/mtl.c
    model/obj.c model/ply.c
    native/native.c native/vocabulary.c
    text/encoding.c text/numbers.c text/words.c
    xml/fields.c xml/xml.c)
target_link_libraries(sconce_import PUBLIC sconce_import_headers ${SCONCE_IMPORT_LIBRARIES})

if(BUILD_SHARED_LIBS)
    sconce_library(sconce-import import import base) # the core does not export its base
else()
    sconce_library(sconce-import import import)
endif()
target_link_libraries(sconce-import PUBLIC sconce PRIVATE ${SCONCE_IMPORT_LIBRARIES})
