/* Never calls GL. Prints its threads, open files, signal dispositions, and the bytes that it has allocated. */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    struct mallinfo2 heap = mallinfo2();
    fprintf(stderr, "%zu\n", heap.uordblks + heap.hblkhd);
    return system("unset LD_PRELOAD; grep -E '^(Threads|SigCgt)' /proc/$PPID/status; ls /proc/$PPID/fd; grep -c libX /proc/$PPID/maps; true");
}
