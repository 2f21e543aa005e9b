# find_package(PlumbGL) defines PlumbGL::GL, to link with, and PlumbGL::plumbgl, the command.
get_filename_component(_plumbgl_prefix "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_plumbgl_prefix "${_plumbgl_prefix}/../../.." ABSOLUTE)

if(NOT TARGET PlumbGL::GL)
  add_library(PlumbGL::GL SHARED IMPORTED)
  set_target_properties(PlumbGL::GL PROPERTIES
    IMPORTED_LOCATION "${_plumbgl_prefix}/lib/plumbgl/libGL.so"
    IMPORTED_SONAME libGL.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_plumbgl_prefix}/include/plumbgl"
    # CMake drops its own run path on installing, and the system's libGL would then answer to the same soname.
    INTERFACE_LINK_OPTIONS "LINKER:-rpath,${_plumbgl_prefix}/lib/plumbgl;LINKER:--disable-new-dtags")

  add_executable(PlumbGL::plumbgl IMPORTED)
  set_target_properties(PlumbGL::plumbgl PROPERTIES IMPORTED_LOCATION "${_plumbgl_prefix}/bin/plumbgl")
endif()
unset(_plumbgl_prefix)
