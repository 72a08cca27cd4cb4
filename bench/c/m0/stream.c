/* The streaming interface as an object of its own, so that its size can be read. */
#include "core_stream.h"

core_stream stream;

void start(void) {
  core_stream_init(&stream);
}

const core_packet *next(const uint8_t **bytes, size_t *length) {
  return core_stream_next(&stream, bytes, length);
}
