import type { Warning, WarningCode } from '../../contract/warnings.js';
import type { ElevationSource, Tally } from '../elevation-source.js';
import { pixelSizeM } from './layers.js';

/** Models that differ by more than this along most of their seam, plus a slope over a pixel, do not agree. */
const MISMATCH_M = 15;
const MISMATCH_SLOPE = 0.3;
/** So many cliffs, and so large a share of the shore, are no coast. */
const COLLAR_CLIFFS = 20;
const COLLAR_SHARE = 0.8;

/** What must be said about the sources of one raster. `stepM` is how far its edge stands above its neighbours. */
export function* warningsOf(
  sources: ElevationSource[],
  stride: number,
  tally: Tally,
  stepM: number,
  hasSeaBed: boolean,
): Generator<Warning> {
  const first = sources.find(({ files }) => files.length > 0) ?? sources[0];
  const name = sources.length > 1 ? `${first.name} and the tiles joined to it` : first.name;
  const warning = (code: WarningCode, ...sentences: string[]): Warning => ({
    code,
    message: `${name}: ${sentences.join(' ')}`,
  });
  const pixelM = pixelSizeM(first);
  yield* sources.find(({ warnings }) => warnings?.length)?.warnings ?? [];
  if (tally.impossible > 0 || (tally.deep > 0 && !hasSeaBed)) {
    yield warning(
      'terrain-impossible',
      'spikes, or heights below -500 m or above 9000 m, were taken as voids.',
      'If there are many, check the unit of height.',
    );
  }
  if (hasSeaBed)
    yield warning('terrain-sea-bed', 'it holds the sea bed, so the ground at sea was raised to the surface.');
  if (tally.filled.length > 0)
    yield warning('terrain-voids-filled', 'voids up to 1 km across were filled from their rims.');
  if (tally.cliffs >= COLLAR_CLIFFS && tally.cliffs > COLLAR_SHARE * tally.shores) {
    yield warning(
      'terrain-zeros',
      'ground at exactly 0 m is walled in by cliffs, which would shield a station there.',
      'If 0 means unknown in this file, give 0 as its no-data value.',
    );
  }
  if (stride > 1) {
    const [fromM, toM] = [pixelM, pixelM * stride].map((sizeM) => Number(sizeM.toPrecision(3)));
    yield warning(
      'terrain-thinned',
      `thinned from ${fromM} m to ${toM} m pixels.`,
      'The thinned ground is nowhere higher than the source, so a zone may miss a sharp summit. Stations are also tried at the source’s height.',
      'A smaller radius or profile step keeps more.',
    );
  }
  if (Math.abs(stepM) > MISMATCH_M + MISMATCH_SLOPE * pixelM * stride) {
    const step = `${Math.round(Math.abs(stepM))} m ${stepM > 0 ? 'above' : 'below'}`;
    yield warning(
      'terrain-mismatch',
      `its edge lies about ${step} the terrain around it.`,
      'Check each file’s height unit, and correct another datum with a height offset.',
    );
  }
}
