add_executable(sconce-program
    main.c arguments.c console.c graphics.c load.c record.c system_posix.c text.c
    bench.c devices.c info.c render.c shader.c view.c)
set_target_properties(sconce-program PROPERTIES OUTPUT_NAME sconce)
target_link_libraries(sconce-program PRIVATE sconce::import sconce::sconce sconce_header_dependencies m)
sconce_embed(sconce-program ../scenes/orrery.xml)
