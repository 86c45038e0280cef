import { readFileSync } from 'node:fs';
import { randomLcg } from 'd3-random';
import { describe, expect, it } from 'vitest';
import { RAD_PER_DEG, toDb, wrapDeg } from '../../server/contract/units.js';
import { assessAlone } from '../../server/coupling/alone.js';
import { Interferer } from '../../server/coupling/interferer.js';
import { highestPeak } from '../../server/coupling/levels.js';
import { pathEndOf } from '../../server/coupling/path.js';
import { TOLERANCES } from '../../server/coupling/tolerances.js';
import type { Segment } from '../../server/flight/segments.js';
import { halvesOf } from '../../server/flight/segments.js';
import { courseBetween, travel } from '../../server/geo/geodesic.js';
import { assessAll } from '../../server/study/stations/assess.js';
import { judge } from '../../server/study/stations/judgement.js';
import { contextOf, hills, placeAt, randomStations, scenarioWith, stationWith, studyOf } from '../support/studies.js';
import { plainSumMw, walk } from '../support/yardstick.js';

/** What the manual promises. */
const WITHIN_DB = 0.1;

describe.each([
  [1, 'radar-3'],
  [2, 'radar-3'],
  [3, 'radar-1'],
])('on random hills (seed %i, %s), the search', (seed, id) => {
  const setUp = (stations) => contextOf(scenarioWith({ stations, radar: { id } }), hills(seed));

  it('finds each station to within 0.1 dB of a walk in steps of 1 m', async () => {
    const { model, inputs } = await setUp(randomStations(seed, 15));
    const [radar] = model.radars;
    const points = walk(model.flights, 1);
    let searched = 0;
    for (const station of inputs.stations) {
      const interferer = new Interferer(model, station);
      const walkedDb = toDb(Math.max(...points.map((at) => interferer.traced(radar, at).portMw))) - radar.noiseDbm;
      if (walkedDb < -26) continue;
      searched++;
      expect(assessAlone(model, new Interferer(model, station)).worst?.inDb).toBeGreaterThan(walkedDb - WITHIN_DB);
    }
    expect(searched).toBeGreaterThan(5);
  });

  it('finds the sum of comparable stations to within 0.1 dB of a walk in steps of 2 m', async () => {
    const given = randomStations(seed + 10, 10).map((station) => ({ ...station, frequencyMhz: 32_200 }));
    const alone = (await studyOf(scenarioWith({ stations: given, radar: { id } }), hills(seed))).result.stations;
    const context = await setUp(
      given.map((station, i) => ({
        ...station,
        powerDbm: Math.min(100, station.powerDbm - Number(alone[i].worstInDb)),
      })),
    );
    const { model, inputs } = context;
    const sources = inputs.stations.map((station) => ({ interferer: new Interferer(model, station) }));
    const walkedMw = Math.max(...walk(model.flights, 2).map((point) => plainSumMw(model.radars[0], sources, point)));
    const { worst } = judge(model, await assessAll(context, inputs.stations));
    expect(toDb(Number(worst?.moment.sumMw) / walkedMw)).toBeGreaterThan(-WITHIN_DB);
  });
});

it('gives a faint station’s worst level at the samples, and bounds it at those that it does not trace', async () => {
  const stations = randomStations(5, 30).map((station) => ({ ...station, powerDbm: -90 }));
  const { model, inputs } = await contextOf(scenarioWith({ stations }));
  const { points } = model.flights;
  for (const station of inputs.stations) {
    const interferer = new Interferer(model, station);
    const [levels] = assessAlone(model, interferer).levels;
    const eachMw = points.map((point) => interferer.traced(model.radars[0], point).portMw);
    expect(toDb(Math.max(...eachMw) / highestPeak(levels).portMw)).toBeLessThan(TOLERANCES.closeCallDb);
    for (const [i, { interval }] of points.entries())
      if (Number.isNaN(levels.portMw[i])) expect(toDb(eachMw[i] / levels.boundMw[interval])).toBeLessThan(1e-3);
  }
});

it('traces only the ends of the nearest segment, for a faint station in plain view straight ahead', async () => {
  const { model, inputs } = await contextOf(scenarioWith({ stations: [stationWith({ powerDbm: -90 })] }));
  const [{ portMw }] = assessAlone(model, new Interferer(model, inputs.stations[0])).levels;
  expect(portMw.filter((levelMw) => levelMw >= 0)).toHaveLength(2);
  expect(portMw.at(-1)).toBeGreaterThan(0);
});

it('finds two beams that add up between samples, where neither has its own peak', async () => {
  // Two 50 dBi dishes on one mast 1 km abeam, level with the path, aimed 0.15° either side of a place between samples.
  // There each is 0.0025 (130.3 × 0.15)² = 0.955 dB down, so the sum is 3.010 - 0.955 dB over one alone.
  // At either's own peak the other is 3.82 dB down, and the sum only 1.51 dB over.
  const { lat, lon, azimuthDeg } = travel(placeAt(180, 1025), 270, 1000);
  const heightAglM = 15 + 1025 * Math.tan(Math.PI / 60);
  const aloneDb = 50 - 5 - (92.4 + 20 * Math.log10(32)) + 90.194;
  const stations = [-0.15, 0.15].map((offDeg) => {
    const antenna = { pattern: 'f699', gainDbi: 50, azimuthDeg: azimuthDeg + 180 + offDeg, elevationDeg: 0 };
    return stationWith({ id: `${offDeg}`, lat, lon, heightAglM, antenna, powerDbm: -7.8 - aloneDb });
  });
  const { result } = await studyOf(scenarioWith({ stations, propagation: { model: 'free-space' } }));
  expect(Math.abs(Number(result.worst?.inDb) - (-7.8 + 2.055))).toBeLessThan(TOLERANCES.placeDb + 0.01);
  expect(result.verdict).toBe('fail');
});

// Segments are dropped on this bound alone, so it must be a proof.
it.each([
  [0.001, 2, 1000],
  [1, 45, 31_800],
  [1, -72, 33_400],
  [10, 60, 50_000],
  [50, -20, 4300],
])(
  'bounds a level in clear air, for %f per cent of the time at latitude %i and %i MHz',
  async (timePercent, lat, frequencyMhz) => {
    const random = randomLcg(timePercent / 51);
    const threshold = { lat, lon: 10 };
    const { lat: farLat, lon: farLon } = travel(threshold, 0, 2000);
    const ends = [
      { id: '36', ...threshold, elevationM: 0 },
      { id: '18', lat: farLat, lon: farLon, elevationM: 0 },
    ];
    const stations = randomStations(timePercent / 53, 40).map((station, i) => {
      const { startAzimuthDeg, distanceM } = courseBetween(placeAt(0, 0), station);
      const place = travel(threshold, startAzimuthDeg, lat === 45 ? distanceM : distanceM * 20 ** (2 * random() - 1));
      return { ...station, lat: place.lat, lon: place.lon, frequencyMhz, heightAglM: i % 5 ? station.heightAglM : 400 };
    });
    const changes = { airport: { id: 'TEST', runways: [{ ends }] }, propagation: { timePercent }, stations };
    const { model, inputs } = await contextOf(scenarioWith(changes), lat === 45 ? hills(4) : undefined);
    const { flights, radars } = model;
    for (const station of inputs.stations) {
      const interferer = new Interferer(model, station);
      for (let trial = 0; trial < 12; trial++) {
        const nested: Segment[] = [flights.sections[trial % 2].wholes[0]];
        while (nested[0].widthM > 0.5) nested.unshift(halvesOf(nested[0])[Number(random() < 0.5)]);
        const { portMw } = interferer.traced(radars[0], { ...nested[0], corners: [nested[0].corners[0]] });
        for (const segment of nested)
          expect(toDb(interferer.clearBound(radars[0], segment).portMw / portMw)).toBeGreaterThan(-1e-3);
      }
    }
  },
);

it('has its tolerances quoted in the manual', () => {
  const manual = readFileSync(new URL('../../docs/method.md', import.meta.url), 'utf8');
  for (const [name, value] of Object.entries(TOLERANCES))
    expect(manual).toContain(`| ${value} ${name.endsWith('Db') ? 'dB' : 'm'} |`);
});

it('traces each path along the geodesic, to within 2 cm', async () => {
  const { model } = await contextOf(scenarioWith());
  const aircraft = model.flights.positions[0];
  for (const distanceM of [20, 5000, 60_000, 119_000, 300_000]) {
    for (let bearingDeg = 5; bearingDeg < 360; bearingDeg += 40) {
      const place = travel(aircraft, bearingDeg, distanceM);
      const { path } = model.tracer.trace(
        model.propagationAt(32_000),
        pathEndOf({ ...place, groundM: 0, heightAglM: 10 }),
        aircraft,
      );
      expect(Math.abs(path.lengthM - distanceM)).toBeLessThan(0.02);
      // A line that leaves and arrives at these angles strays by a quarter of its length times the turn.
      for (const turnDeg of [path.azimuthDeg - place.azimuthDeg - 180, path.offNoseDeg + aircraft.noseDeg - bearingDeg])
        expect((Math.abs(wrapDeg(turnDeg)) * RAD_PER_DEG * distanceM) / 4).toBeLessThan(0.02);
    }
  }
});
