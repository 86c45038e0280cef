import { inputError } from '../contract/errors.js';

const MB = 2 ** 20;

/** The most that the readers take in. Each is checked before the memory is taken. */
export const READ_LIMITS = {
  textBytes: 256 * MB,
  /** A GIS's files are held as objects, which are several times the size of the file. */
  featureBytes: 128 * MB,
  asciiGridBytes: 4096 * MB,
  patternBytes: 4 * MB,
  /** All the parts of one archive that are read, together. */
  unpackedBytes: 512 * MB,
  lineCharacters: MB,
  columns: 1000,
  nesting: 64,
  /** Of a workbook; also the layers of a GeoPackage or an archive. */
  sheets: 100,
  features: 1_000_000,
  /** The corners of all the shapes in one shapefile or GeoPackage. */
  points: 5_000_000,
  /** The values in one GeoPackage. */
  cells: 20_000_000,
} as const;

export function checkSize(name: string, what: string, bytes: number, limitBytes: number): void {
  if (bytes <= limitBytes) return;
  const sizes = `${Math.ceil(bytes / MB)} MB, and the limit is ${limitBytes / MB} MB`;
  throw inputError(name, `${what} ${sizes}. Keep only the part that is needed`);
}
