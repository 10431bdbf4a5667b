add_library(import_test_support STATIC digest.c files.c)
target_include_directories(import_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(import_test_support PRIVATE _XOPEN_SOURCE=700
                                                       SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_link_libraries(import_test_support PUBLIC sconce::sconce sconce_external::cmocka
                                                 sconce_import_features)

set(names animation bad_input dialects exporters geometry gltf gltf_data images models saved_forms
          scene_files skies visibility)
if(SCONCE_ASSIMP)
    list(APPEND names assimp)
endif()
foreach(name IN LISTS names)
    sconce_test(import_${name} SOURCES ${name}.c LIBRARIES import_test_support sconce::import
                LABELS import)
endforeach()

# These two reach inside, so they link the library's objects.
sconce_test(import_schema SOURCES schema.c LIBRARIES import_test_support sconce_import sconce_base
            LABELS import)
if(SCONCE_CAN_INTERPOSE)
    sconce_test(import_allocations SOURCES allocations.c
                LIBRARIES import_test_support sconce_import sconce_base LABELS import)
    target_link_options(test_import_allocations PRIVATE
                        LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)
endif()
