#include <stdio.h>
#include <stdlib.h>

/* Leaves a trace if the library is ever loaded. */
__attribute__((constructor)) static void report(void) {
  const char *path = getenv("LOADED");
  if (path)
    fclose(fopen(path, "w"));
}
