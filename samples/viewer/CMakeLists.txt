find_package(glfw3 3.3 REQUIRED GLOBAL)
pkg_check_modules(SCONCE_STB REQUIRED IMPORTED_TARGET GLOBAL stb)
find_file(SCONCE_FONT DejaVuSansMono.ttf REQUIRED
          PATH_SUFFIXES share/fonts/truetype/dejavu share/fonts/dejavu-sans-mono-fonts
                        share/fonts/dejavu share/fonts/truetype share/fonts/TTF
          DOC "A monospaced TrueType font for the viewer's overlay (Debian: fonts-dejavu-core)")

# The tests judge their pictures with it too.
add_library(sconce_reference STATIC check/reference/lighting.c check/reference/maps.c
                                    check/reference/reference.c check/reference/world.c)
target_include_directories(sconce_reference PUBLIC .)
target_link_libraries(sconce_reference PUBLIC sconce::sconce PRIVATE sconce_base)

add_executable(sconce-program
    main.c arguments.c console.c escape.c graphics.c load.c record.c system_posix.c
    bench.c devices.c info.c render.c shader.c
    check/builder.c check/check.c check/driver.c check/scenes.c check/trial.c
    window/controls.c window/document.c window/markers.c window/navigation.c window/overlay.c
    window/panel.c window/status.c window/view.c window/viewer.c window/watch.c window/wayland.c)
set_target_properties(sconce-program PROPERTIES OUTPUT_NAME sconce)
target_include_directories(sconce-program PRIVATE .)
target_link_libraries(sconce-program PRIVATE sconce::import sconce::sconce sconce_base glfw
                                             sconce_reference PkgConfig::SCONCE_STB m)

# Compiled in, so that the installed program stands alone.
configure_file(${SCONCE_FONT} font.ttf COPYONLY)
sconce_embed(sconce-program ../scenes/orrery.xml ${CMAKE_CURRENT_BINARY_DIR}/font.ttf)
