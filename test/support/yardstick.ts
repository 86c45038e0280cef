import type { MultiPolygon } from 'geojson';
import type { TransmitterClass } from '../../server/contract/scenario/zones.js';
import { type Applicant, CommonSum } from '../../server/coupling/common-sum.js';
import type { Interferer } from '../../server/coupling/interferer.js';
import { pathEndOf } from '../../server/coupling/path.js';
import type { StudyModel } from '../../server/coupling/study-model.js';
import { type Flights, pointAt } from '../../server/flight/flights.js';
import type { Segment } from '../../server/flight/segments.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { toLocal } from '../../server/geo/local-grid.js';
import { totalLossDb } from '../../server/propagation/path-loss.js';
import { oneDirection } from '../../server/radio/angles.js';
import { patternOf, worstAimedGainDbi } from '../../server/radio/ground-antenna.js';
import type { Radar } from '../../server/radio/radar.js';
import { groundHeightM } from '../../server/terrain/surface.js';

/** The I/N of each class at a place, from every position, point by point. The classes must share a mast and a frequency. */
export function levelsAtDb(model: StudyModel, classes: TransmitterClass[], place: LatLon): number[] {
  const [{ heightAglM, frequencyMhz }] = classes;
  const mast = pathEndOf({ ...place, heightAglM, groundM: groundHeightM(model.spec.terrain, place.lat, place.lon) });
  const paths = model.flights.positions.map(
    (aircraft) => model.tracer.trace(model.propagationAt(frequencyMhz), mast, aircraft).path,
  );
  return classes.map(({ antenna, pointing, powerDbm, bandwidthMhz }) => {
    const pattern = patternOf(antenna, model.spec.patterns);
    const levelsDb = model.radars.flatMap((radar) => {
      const rejectionDb = Math.max(0, 10 * Math.log10(bandwidthMhz / radar.figures.ifBandwidthMhz));
      return paths.map((path) => {
        const gainsDbi =
          worstAimedGainDbi(pattern, pointing, path.elevationDeg) +
          radar.antenna.worstGainDbi(oneDirection(path.offNoseDeg, path.arrivalDeg));
        return powerDbm + gainsDbi - totalLossDb(path.loss, gainsDbi) - rejectionDb - radar.noiseDbm;
      });
    });
    return Math.max(...levelsDb);
  });
}

/** Gives a place's distance from a zone's edge in metres: positive outside, and negative inside. */
export function distanceFrom({ coordinates }: MultiPolygon, centre: LatLon): (place: LatLon) => number {
  const rings = coordinates.flat().map((ring) => ring.map(([lon, lat]) => toLocal(centre, { lat, lon })));
  return (place) => {
    const { eastM, northM } = toLocal(centre, place);
    let sign = 1;
    let squareM2 = Infinity;
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        const x = ring[i - 1].eastM - eastM;
        const y = ring[i - 1].northM - northM;
        const dx = ring[i].eastM - ring[i - 1].eastM;
        const dy = ring[i].northM - ring[i - 1].northM;
        if (y > 0 !== ring[i].northM > northM && x > (y * dx) / dy) sign = -sign;
        const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy)));
        squareM2 = Math.min(squareM2, (x + along * dx) ** 2 + (y + along * dy) ** 2);
      }
    }
    return sign * Math.sqrt(squareM2);
  };
}

/** Positions along every flight, at most `stepM` apart. */
export function walk(flights: Flights, stepM: number): Segment[] {
  return flights.intervals.flatMap(({ corners, widthM, interval }) => {
    const steps = Math.ceil(widthM / stepM - 1e-9);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const distanceM = corners[0].distanceM - (widthM * step) / steps;
      return pointAt(flights, { interval, index: -1, distanceM, rightM: 0, heightShare: null });
    });
  });
}

/** The sum in a radar's IF at one position, with every interferer traced, and the pointing found to 0.005 dB. */
export function plainSumMw(
  radar: Radar,
  sources: { interferer: Interferer }[],
  point: Segment,
  applicant?: Applicant,
): number {
  const arrivals = sources.map(({ interferer }) => interferer.traced(radar, point));
  const rejections = sources.map(({ interferer }) => radar.receiver.rejectionOf(interferer.station));
  const strongest = new CommonSum(radar.antenna, rejections, applicant).strongest(
    { sources: [...arrivals.keys()], portMw: arrivals.map(({ portMw }) => portMw) },
    (i) => arrivals[i],
    (boundMw, foundMw) => boundMw > 1.001 * foundMw,
  );
  return strongest?.sumMw ?? 0;
}
