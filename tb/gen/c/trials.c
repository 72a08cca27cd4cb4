/* Decodes records from standard input: in_len, out_cap, bytes. Answers status, out_len, bytes. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core_decode.h"

int main(void) {
  uint32_t sizes[2];
  while (fread(sizes, sizeof sizes, 1, stdin) == 1) {
    /* Of exactly these sizes, so that the sanitizer sees one byte too many. */
    uint8_t *in = malloc(sizes[0]), *out = malloc(sizes[1]);
    size_t out_len = 99;
    if (fread(in, 1, sizes[0], stdin) != sizes[0]) return 2;
    memset(out, 0x55, sizes[1]);
    int32_t answer[2] = {core_decode(in, sizes[0], out, sizes[1], &out_len), 0};
    answer[1] = (int32_t)out_len;
    fwrite(answer, sizeof answer, 1, stdout);
    fwrite(out, 1, out_len, stdout);
    free(in);
    free(out);
  }
  return 0;
}
