# What `./dev test quick` runs. Keep it to about 80 s of CPU time, with a warm driver shader cache.

# Whole tests, by label and by name.
set(quick_labels core docs import)
set(quick_tests
    fault_coverage navigation pace setup_faults validation
    frame_cost hooks kept_shadows materials points_and_lines selection shortcuts
    embed_canvas_views embed_descriptors embed_guest embed_motion embed_overlap embed_phases
    embed_resources embed_scaling embed_tools embed_viewport embed_views embed_with_loader)

# Some cases of the longer tests, as patterns for support/select_cases.c.
set(quick_cases_commands Usage WithoutDevice picture_is_of_the_scene depths_and_objects)
set(quick_cases_edges sheet texels wrap fence masked_edge fitted_planes)
set(quick_cases_embed_edits back_to_back)
set(quick_cases_embed_own_shaders samples_shader errors_point)
set(quick_cases_embed_targets encoded_exactly_once target_changes compatible_pass)
set(quick_cases_lighting seeded_scenes short_lamps msaa empty_scene)
set(quick_cases_passes second_uvs glass_has)
set(quick_cases_pbr white_ball each_map occlusion glass hook)
set(quick_cases_poses seeded_skeletons hooks_and_shadows)
set(quick_cases_shadows point_light caster_outside no_gap cascades shimmer budget)
set(quick_cases_sky pbr_ball static_sky)

# sconce_add_to_quick(NAME [COMMAND...]) labels the test `quick` if it is listed above. For a test
# with listed cases it adds NAME.quick, which only `ctest -C quick` sees, so that a full run does not
# repeat those cases. Call it once the test's properties are set.
function(sconce_add_to_quick name)
    if(DEFINED quick_cases_${name})
        add_test(NAME ${name}.quick CONFIGURATIONS quick COMMAND ${ARGN})
        foreach(property ENVIRONMENT ENVIRONMENT_MODIFICATION LABELS TIMEOUT WORKING_DIRECTORY)
            get_test_property(${name} ${property} value)
            if(value)
                set_property(TEST ${name}.quick PROPERTY ${property} "${value}")
            endif()
        endforeach()
        list(JOIN quick_cases_${name} , patterns)
        set_property(TEST ${name}.quick APPEND PROPERTY ENVIRONMENT SCONCE_CASES=${patterns})
        set_property(TEST ${name}.quick APPEND PROPERTY LABELS quick)
        return()
    endif()
    get_test_property(${name} LABELS labels)
    list(JOIN quick_labels | any_label)
    if(name IN_LIST quick_tests OR labels MATCHES "(^|;)(${any_label})(;|$)")
        set_property(TEST ${name} APPEND PROPERTY LABELS quick)
    endif()
endfunction()

# A renamed test would otherwise drop out of the list unnoticed.
function(sconce_check_quick_tests)
    get_cmake_property(partial VARIABLES)
    list(FILTER partial INCLUDE REGEX "^quick_cases_")
    list(TRANSFORM partial REPLACE "^quick_cases_" "")
    foreach(name IN LISTS quick_tests partial)
        if(NOT TARGET test_${name})
            message(FATAL_ERROR "tests/quick.cmake lists ${name}, which is not a test")
        endif()
    endforeach()
endfunction()
