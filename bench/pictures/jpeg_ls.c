/* Codes a picture with CharLS, and times its decoder: jpeg_ls PIXELS WIDTH BITS COLOURS TRANSFORM ROUNDS */
#include "race.h"

#include <charls/charls.h>

static uint8_t coded[2 * MOST_BYTES];

static void check(charls_jpegls_errc status) {
  require(status == 0, charls_get_error_message(status));
}

int main(int count, char **arguments) {
  require(count == 7, "give the pixels, their width, bits, colours and transform, and the rounds");
  size_t length = read_file(arguments[1], data, sizeof data), bytes;
  int width = atoi(arguments[2]), bits = atoi(arguments[3]), colours = atoi(arguments[4]);
  charls_frame_info frame = {width, length / (width * colours * (bits / 8)), bits, colours};

  charls_jpegls_encoder *encoder = charls_jpegls_encoder_create();
  check(charls_jpegls_encoder_set_frame_info(encoder, &frame));
  if (colours > 1) {
    check(charls_jpegls_encoder_set_interleave_mode(encoder, CHARLS_INTERLEAVE_MODE_LINE));
    check(charls_jpegls_encoder_set_color_transformation(encoder, atoi(arguments[5])));
  }
  check(charls_jpegls_encoder_set_destination_buffer(encoder, coded, sizeof coded));
  check(charls_jpegls_encoder_encode_from_buffer(encoder, data, length, 0));
  check(charls_jpegls_encoder_get_bytes_written(encoder, &bytes));

  double best = 1e9;
  for (int round = atoi(arguments[6]); round > 0; round--) {
    double start = cpu_seconds();
    charls_jpegls_decoder *decoder = charls_jpegls_decoder_create();
    check(charls_jpegls_decoder_set_source_buffer(decoder, coded, bytes));
    check(charls_jpegls_decoder_read_header(decoder));
    check(charls_jpegls_decoder_decode_to_buffer(decoder, out, length, 0));
    score(&best, start, length, length);
    charls_jpegls_decoder_destroy(decoder);
  }
  printf("{\"bytes\": %zu, \"seconds\": %g}\n", bytes, best);
  return 0;
}
