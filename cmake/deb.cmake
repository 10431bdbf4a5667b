# `cpack` in the build folder makes a .deb of all that is installed.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Sconce project" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "A C library that draws lit scenes into a Vulkan program's own frame, and a viewer.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ${BUILD_SHARED_LIBS})
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# dpkg-shlibdeps sees neither what is opened at run time nor what the headers include.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libvulkan1, mesa-vulkan-drivers | vulkan-icd, libvulkan-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS vulkan-validationlayers)
if(NOT BUILD_SHARED_LIBS) # an archive leaves its dependencies for the host to link
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libshaderc-dev, glslang-dev, spirv-tools")
    if(SCONCE_IMPORT)
        string(JOIN ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS libxml2-dev libassimp-dev libjansson-dev
               libspng-dev libjpeg-dev zlib1g-dev libdraco-dev libmeshoptimizer-dev libwebp-dev)
    endif()
endif()
include(CPack)
