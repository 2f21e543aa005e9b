# The Fortran 77 binding, with floating-point traps on as is usual in Fortran. fgl.h also suits free-form source.
# packages: gfortran
compile="gfortran -Wall -Werror -ffpe-trap=invalid,zero,overflow -I$TEST_ROOT/include"
$compile "$TEST_ROOT/c_tests/languages/figure.f" -L"$TEST_LIBRARY_FOLDER" -lGL -o figure
./figure

printf "include 'GL/fgl.h'\ncall fglEnable(GL_BLEND)\nif (.not. fglIsEnabled(GL_BLEND)) stop 1\nend\n" >free.f90
$compile free.f90 -L"$TEST_LIBRARY_FOLDER" -lGL -o free
./free
