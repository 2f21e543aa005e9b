# The table of limits in the manual has every limit that can be queried, with the library's value.
awk -F '|' '/^## / { is_table = /Limits/ }
    is_table { count = split($4, names, /[ `,]+/); for (i = 1; i <= count; i++) if (names[i] ~ /^GL_/) print names[i], $3 + 0 }' \
    "$TEST_ROOT/docs/reliability.md" >documented
{
    printf '#include <GL/gl.h>\n#include <stdio.h>\nint main(void) {\n'
    sed -E 's/(.*) .*/{ GLint range[2] = {0}; glGetIntegerv(\1, range); printf("\1 %d\\n", range[range[1] > 0]); }/' documented
    echo '}'
} >ask.c
cc -I"$TEST_ROOT/include" ask.c -o ask -L"$TEST_LIBRARY_FOLDER" -lGL
./ask | diff documented -

# The GL_MAX_ELEMENTS pair is only advice, and there are no generic attributes.
for name in $(grep -rhoE 'GL_MAX_\w+' "$TEST_ROOT/src/gl" | grep -vE 'ELEMENTS|VERTEX_ATTRIBS'); do
    grep -q "^$name " documented || fail "$name is not in the table"
done
