// Files that are known but not read. A core fitted to their own bytes would never see such data.
import type { ByteSource } from '../../byte-source.js';

const picture = 'convert it to PNG or PGM, as with ImageMagick: convert FILE out.png';
const sound = 'convert it to WAV, as with: ffmpeg -i FILE out.wav';
const array = (reader: string): string => `load it with ${reader}, and save it with numpy.save`;
const table = 'save it as CSV';
const unpack = (command: string): string => `unpack it first, as with: ${command}`;

/* eslint-disable no-control-regex -- signatures are bytes */
/** What the file opens with, in Latin-1; what it is; and the cure. */
const SIGNATURES: [RegExp, string, string][] = [
  [/^(II\*\0|MM\0\*)(?!\0{4})|^(II\+\0\x08\0|MM\0\+\0\x08)/, 'a TIFF picture', picture],
  [/^\xff\xd8\xff[\xc0-\xc4\xdb\xe0-\xef\xfe]/, 'a JPEG picture', picture],
  [/^\0\0\0\x0cjP {2}\r\n/, 'a JPEG 2000 picture', picture],
  [/^GIF8[79]a/, 'a GIF picture', picture],
  [/^BM.{4}\0{4}.{4}[\x0c(8l|]\0{3}/s, 'a BMP picture', picture],
  [/^RIFF.{4}WEBP/s, 'a WebP picture', picture],
  [/^P7\nWIDTH /, 'a PAM picture', picture],
  [/^.{128}DICM/s, 'a DICOM picture', array('pydicom')],
  [/^SIMPLE {2}= {20}T/, 'a FITS file', array('astropy')],
  [/^fLaC[\0\x80]/, 'a FLAC recording', 'convert it to WAV, as with: flac -d FILE'],
  [/^(OggS\0\x02|ID3[\x02-\x04]\0|wvpk|caff\0\x01)/, 'a coded recording', sound],
  [/^(FORM.{4}AIF[FC]|\.snd\0\0|riff\.\x91\xcf\x11)/s, 'a recording, but no WAV', sound],
  [/^(.{4}ftyp|RIFF.{4}AVI |\x1aE\xdf\xa3)/s, 'a video', 'save its frames with ffmpeg, as PGM'],
  [/^\x1f\x8b\x08[\0-\x1f]/, 'a gzip file', unpack('gzip -dk FILE')],
  [/^BZh[1-9]1AY&SY/, 'a bzip2 file', unpack('bzip2 -dk FILE')],
  [/^\xfd7zXZ\0/, 'an xz file', unpack('xz -dk FILE')],
  [/^\(\xb5\/\xfd/, 'a Zstandard file', unpack('zstd -d FILE')],
  [/^\x04"M\x18/, 'an LZ4 file', unpack('lz4 -d FILE')],
  [/^7z\xbc\xaf'\x1c/, 'a 7-Zip archive', unpack('7z x FILE')],
  [/^PK\x03\x04.*(\[Content_Types\]\.xml|xl\/|opendocument\.spread)/s, 'a spreadsheet', table],
  [/^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/, 'a spreadsheet or another Office file', table],
  [/^PK\x03\x04/, 'a ZIP archive', unpack('unzip FILE')],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file', array('scipy.io or h5py')],
  [/^(.{512}|.{1024}|.{2048})?\x89HDF\r\n\x1a\n/s, 'an HDF5 file', array('h5py')],
  [/^CDF[\x01\x02\x05]/, 'a NetCDF file', array('netCDF4')],
  [/^PAR1\x15/, 'a Parquet file', array('pandas')],
  [/^TDSm.\0\0\0/s, 'a TDMS file', array('npTDMS')],
  [/^<SALEAE>/, "Saleae's binary export", 'export it as CSV'],
  [/^(..:WFM#00|(#9\d{9})?WAVEDESC\0)/s, "an oscilloscope's own file", table],
];
/* eslint-enable no-control-regex */

/** What the file is and how to convert it, if it is such a file. */
export function foreignKind(file: ByteSource): string | undefined {
  const head = Buffer.from(file.subarray(0, 4096)).toString('latin1');
  const [, what, cure] = SIGNATURES.find(([signature]) => signature.test(head)) ?? [];
  return what && `it is ${what}, which binomix does not read; ${cure}`;
}
