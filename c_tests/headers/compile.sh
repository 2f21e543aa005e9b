# Our headers compile cleanly as C89 and as C++: alone, and together with the system's in either order.
# packages: g++ libglu1-mesa-dev libglut-dev libglx-dev
try() {
    echo "trying: $*"
    for header in $1; do echo "#include <$header>"; done >test.c
    echo "int main(void) { $2; return 0; }" >>test.c
    for compiler in "cc -std=c89" "cc -std=c11" "c++ -x c++ -std=c++98" "c++ -x c++ -std=c++17"; do
        $compiler -pedantic-errors -Wall -Wextra -Werror -I"$TEST_ROOT/include" ${3-} test.c \
            -L"$TEST_LIBRARY_FOLDER" -lGL -o test
    done
}

try plumbgl.h 'plumbgl_destroy_context(plumbgl_create_context(1, 1))'
try GL/osmesa.h 'OSMesaContext c = OSMesaCreateContext(OSMESA_RGBA, 0); OSMesaDestroyContext(c)'
# GL_GLEXT_LEGACY keeps the system's glext.h out, which shows that gl.h is complete.
try GL/gl.h 'PFNGLBINDBUFFERARBPROC bind = glBindBufferARB; bind(GL_ARRAY_BUFFER_ARB, GL_VERSION_1_5 + GL_KHR_debug)' \
    '-DGL_GLEXT_LEGACY -DGL_GLEXT_PROTOTYPES'
# Without GL_GLEXT_PROTOTYPES, a program may use an extension function's name for its own pointer.
try GL/gl.h 'extern PFNGLPOINTPARAMETERFARBPROC glPointParameterfARB; glActiveTexture(sizeof glPointParameterfARB)'
try 'GL/gl.h GL/glext.h GL/glu.h GL/glx.h GL/glut.h GL/osmesa.h plumbgl.h' 'glUseProgram(0)' -DGL_GLEXT_PROTOTYPES
try 'plumbgl.h GL/glut.h GL/glx.h GL/osmesa.h GL/gl.h' 'glClear(GL_COLOR_BUFFER_BIT)'
