# Included in shaderc's build, most of which is SPIRV-Tools. Sconce runs neither its optimizer nor
# its validator, so they are compiled in the quickest way.
function(hasten_spirv_tools)
    target_precompile_headers(SPIRV-Tools-opt PRIVATE
                              ${SHADERC_SPIRV_TOOLS_DIR}/source/opt/pch_source_opt.h)
    target_precompile_headers(SPIRV-Tools-static PRIVATE
                              ${SHADERC_SPIRV_TOOLS_DIR}/source/val/validation_state.h)
    foreach(target SPIRV-Tools-opt SPIRV-Tools-static)
        target_compile_options(${target} PRIVATE -O0 -Wa,-mbig-obj)
    endforeach()
endfunction()
cmake_language(DEFER CALL hasten_spirv_tools)
