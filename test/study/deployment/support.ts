import { travel } from '../../../server/geo/geodesic.js';
import { THRESHOLD } from '../../support/studies.js';

/** A closed ring of [lon, lat] through points given in kilometres east and north of the threshold. */
export function ringOf(pointsKm: number[][]): number[][] {
  return [...pointsKm, pointsKm[0]].map(([eastKm, northKm]) => {
    const { lat, lon } = travel(
      THRESHOLD,
      (180 / Math.PI) * Math.atan2(eastKm, northKm),
      1000 * Math.hypot(eastKm, northKm),
    );
    return [lon, lat];
  });
}

export function boxOf(westKm: number, eastKm: number, southKm: number, northKm: number) {
  const corners = [
    [westKm, southKm],
    [eastKm, southKm],
    [eastKm, northKm],
    [westKm, northKm],
  ];
  return { type: 'Polygon', coordinates: [ringOf(corners)] };
}
