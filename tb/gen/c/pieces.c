/*
 * Feeds streams to the streaming interface. A record on standard input is a length, the longest piece, and
 * the bytes. The answer has six words and the data for each packet, then six words of totals.
 */
#include <stdio.h>
#include <stdlib.h>

#include "core_stream.h"

#define TOTALS UINT32_MAX

static void answer(uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e, uint64_t f) {
  const uint32_t words[] = {(uint32_t)a, (uint32_t)b, (uint32_t)c, (uint32_t)d, (uint32_t)e, (uint32_t)f};
  fwrite(words, sizeof words, 1, stdout);
}

static void feed(core_stream *stream, size_t length) {
  /* Of exactly this size, and gone afterwards, so that the sanitizer sees any other use. */
  uint8_t *piece = malloc(length);
  const uint8_t *at = piece;
  const core_packet *packet;
  if (fread(piece, 1, length, stdin) != length) exit(2);
  while ((packet = core_stream_next(stream, &at, &length)) != NULL) {
    if ((uintptr_t)packet->data % 4 != 0) exit(3);
    answer(packet->number, packet->lost, packet->restarted, packet->damaged, stream->packets, packet->length);
    fwrite(packet->data, 1, packet->length, stdout);
  }
  if (length != 0) exit(4);
  free(piece);
}

int main(void) {
  core_stream *stream = malloc(sizeof *stream);
  uint32_t sizes[2];
  memset(stream, 0xa5, sizeof *stream);
  while (fread(sizes, sizeof sizes, 1, stdin) == 1) {
    core_stream_init(stream);
    for (size_t left = sizes[0], length; left > 0; left -= length) {
      length = (size_t)rand() % (sizes[1] + 1);
      feed(stream, length = length < left ? length : left);
    }
    answer(TOTALS, stream->lost, stream->restarts, stream->damaged, stream->repeated, stream->pending);
  }
  free(stream);
  return 0;
}
