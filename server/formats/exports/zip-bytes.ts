import { zipSync } from 'fflate';

export function zipBytes(files: Record<string, Uint8Array>): Uint8Array {
  // A zip file holds local time, so a local date gives the same bytes in every time zone.
  return zipSync(files, { mtime: new Date(2000, 0, 1), level: 4 });
}
