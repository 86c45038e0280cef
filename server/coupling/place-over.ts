import type { Flights } from '../flight/flights.js';
import type { Radar } from '../radio/radar.js';
import type { Interferer } from './interferer.js';
import { type Branch, type Level, Search } from './search.js';
import { TOLERANCES } from './tolerances.js';

/**
 * A position at which one station alone puts more than `limitMw` into a radar's port, with its level there; null if none
 * is found. It stops at the first, and keeps no tables.
 */
export function placeOver(flights: Flights, interferer: Interferer, radar: Radar, limitMw: number): Branch | null {
  const level: Level<Branch & { isTraced: boolean }> = {
    branchOf: (segment) => ({ segment, boundMw: interferer.clearBound(radar, segment).portMw, isTraced: false }),
    tighten(branch) {
      const { segment, boundMw, isTraced } = branch;
      if (isTraced || (segment.halves && segment.widthM > TOLERANCES.faintSegmentM)) return false;
      const { portMw } = interferer.traced(radar, segment);
      branch.boundMw = segment.corners.length === 1 ? portMw : Math.min(boundMw, portMw);
      branch.isTraced = true;
      return true;
    },
  };
  const search = new Search(level, { limitMw, isYesOrNo: true }).run(flights.sections.flatMap(({ wholes }) => wholes));
  return search.isOverLimit ? search.worst : null;
}
