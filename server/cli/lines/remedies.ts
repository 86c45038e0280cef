import type { Remedies } from '../../contract/result/advice.js';
import type { StudyResult } from '../../contract/result/result.js';

export const HEADINGS = {
  study: 'Any one of these makes the sum of all stations pass:',
  application: 'Any one of these makes it acceptable:',
  station: 'Any one of these makes it pass alone:',
};

function* standingLines(stationId: string, { stations, worst, criterionDb }: StudyResult): Generator<string> {
  const ownDb = stations.find(({ id }) => id === stationId)?.worstInDb ?? null;
  yield `${stationId}: ${ownDb === null ? 'not heard' : `I/N ${ownDb} dB alone, against a limit of ${criterionDb} dB`}.`;
  if (worst && stations.length > 1) yield `All ${stations.length} stations together: I/N ${worst.inDb} dB.`;
}

function* changeLines({ power, mast, azimuth, place }: Remedies): Generator<string> {
  const line = (kind: string, change: string, step: string, marginDb: number): string =>
    `  ${kind.padEnd(9)}${change} (steps of ${step}; margin ${marginDb} dB)`;
  if (power)
    yield line('Power', `cut by ${power.cutDb} dB, to ${power.powerDbm} dBm`, `${power.stepDb} dB`, power.marginDb);
  if (mast) yield line('Mast', `lower to ${mast.heightAglM} m`, `${mast.stepM} m`, mast.marginDb);
  if (azimuth) {
    yield line('Azimuth', `turn to ${azimuth.nearestDeg}°`, `${azimuth.stepDeg}°`, azimuth.marginDb);
    const sectors = azimuth.sectors.map(({ fromDeg, toDeg }) =>
      fromDeg === toDeg ? `${fromDeg}°` : `${fromDeg}° to ${toDeg}°`,
    );
    yield `           allowed, clockwise from true north: ${sectors.join(', ')}`;
  }
  if (place) {
    yield line(
      'Place',
      `move ${place.distanceM} m on a bearing of ${place.bearingDeg}°`,
      `${place.stepM} m`,
      place.marginDb,
    );
    yield `           to ${place.lat}, ${place.lon}, with the same mast and aim`;
  }
}

/** One station's remedies in words. `result` is the study as it stands. */
export function remedyLines(remedies: Remedies, result: StudyResult): string[] {
  const { station, goal, notes } = remedies;
  const changes = [...changeLines(remedies)];
  return [
    ...standingLines(station, result),
    ...(goal === 'none' || changes.length === 0 ? [] : ['', HEADINGS[goal], ...changes]),
    ...(notes.length === 0 ? [] : ['', ...notes]),
  ];
}
