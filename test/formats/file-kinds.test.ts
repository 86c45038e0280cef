import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { stationFileSchema } from '../../server/contract/scenario/station-file.js';
import { readPattern } from '../../server/formats/patterns/read.js';
import { readStations } from '../../server/formats/stations/read.js';
import { scratchDir } from '../support/cli.js';
import { around, ground, put, zipped } from '../terrain/support/make-files.js';

const READERS = {
  stations: (bytes) => readStations(bytes, stationFileSchema.parse({ file: 'a.csv' })),
  terrain: (bytes) => ground(put(scratchDir(), { 'a.tif': bytes }), { files: ['a.tif'] }, around(0, 0)),
  pattern: async (bytes) => readPattern(bytes, 'a.msi'),
};
const latin = (text: string) => Buffer.from(text, 'latin1');

it.each([
  [latin('%PDF-1.7\n\0'), 'a PDF document'],
  [latin('7z\xbc\xaf\x27\x1c\0'), 'a 7-Zip archive'],
  [latin('\x89PNG\r\n\x1a\n\0'), 'a picture'],
  [latin('\0\x01\0\0Standard ACE DB\0'), 'an Access database'],
  [latin(`LASF${'\0'.repeat(20)}\x01\x04`), 'a lidar point cloud'],
  [latin('  0\r\nSECTION\r\n  2\r\nHEADER'), 'a CAD drawing'],
])('every reader names what it is given, whatever the file is called: %#', async (bytes, kind) => {
  for (const read of Object.values(READERS)) await expect(read(bytes)).rejects.toThrow(`is ${kind}`);
});

it.each([
  ['stations', latin('II*\0\x08\0\0\0'), /is a TIFF raster, such as terrain, .* Save it as CSV/],
  ['stations', gzipSync('id,lat'), /is a gzip archive, .* Unpack it/],
  ['stations', zipped({ 'content.xml': latin('<a/>') }), /OpenDocument .* Save it as \.xlsx/],
  ['terrain', latin('1 2 3.5\n2 2 4\n3 2 5\n'), /a list of points .* Make a grid/],
  ['terrain', latin('EHFA_HEADER_TAG\0'), /Erdas Imagine .* Save it as a GeoTIFF/],
  ['terrain', latin('<!DOCTYPE html><html>'), /a web page.* fetch the file again/],
  ['terrain', zipped({ 'a.laz': latin('LASF') }), /archive of points/],
  ['pattern', zipped({ 'xl/workbook.xml': latin('<a/>') }), /workbook.* save the table as CSV/],
])('the cure suits the use: %s %#', (use, bytes, message) => expect(READERS[use](bytes)).rejects.toThrow(message));
