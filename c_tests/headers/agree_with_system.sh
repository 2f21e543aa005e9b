# Every prototype and constant in our gl.h and osmesa.h equals the system's.
# packages: g++
# C++ rejects a second declaration of a C function or type that differs from the first.
{
    printf '#include <GL/gl.h>\n#include <GL/osmesa.h>\n'
    sed -nE '/GL_VERSION_1_0/d; s/^#define ((GL|OSMESA)_[A-Z0-9_]+) +([0-9].*)/static_assert(\1 == \3, "\1");/p' \
        "$TEST_ROOT/include/GL/gl.h" "$TEST_ROOT/include/GL/osmesa.h"
    cc -E -P -DGL_GLEXT_LEGACY -DGL_GLEXT_PROTOTYPES -I"$TEST_ROOT/include" "$TEST_ROOT/include/GL/osmesa.h" |
        tr '\n;' ' \n' | sed -nE '/(gl[A-Z]|OSMesa[A-Z]|PFNGL)[A-Za-z0-9_]*\)? *\(/s/.*/extern "C" {&;}/p'
} >both.cpp
[ "$(grep -c static_assert both.cpp)" -gt 1000 ]
[ "$(grep -c 'extern "C"' both.cpp)" -gt 500 ]
c++ -fsyntax-only -DGL_GLEXT_PROTOTYPES both.cpp
