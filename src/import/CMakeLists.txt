include(${PROJECT_SOURCE_DIR}/third_party/import.cmake)

sconce_module(import
    assets.c file.c load.c paths.c place.c
    image/image.c image/jpeg.c image/png.c
    native/native.c native/vocabulary.c
    text/encoding.c text/fields.c text/numbers.c text/words.c text/xml.c
    store.c)
target_include_directories(sconce_import SYSTEM PRIVATE ${SCONCE_IMPORT_INCLUDES})

sconce_library(sconce-import import base import)
target_link_libraries(sconce-import PUBLIC sconce PRIVATE ${SCONCE_IMPORT_LIBRARIES})
