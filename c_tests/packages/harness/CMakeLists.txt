cmake_minimum_required(VERSION 3.13)
project(harness C)
find_package(PlumbGL 0.1 REQUIRED)

add_executable(harness harness.c)
target_link_libraries(harness PRIVATE PlumbGL::GL)
install(TARGETS harness DESTINATION bin)

enable_testing()
add_test(NAME captured COMMAND PlumbGL::plumbgl run --capture out -- $<TARGET_FILE:harness>)
