import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GasByAltitude, standardAtmosphere } from '../../server/propagation/atmosphere.js';
import { smoothNu, terrainNu } from '../../server/propagation/bullington.js';
import { setZones } from '../../server/propagation/climate.js';
import { gasDbPerKm } from '../../server/propagation/gas.js';
import { propagationModel } from '../../server/propagation/models.js';
import { p452Loss } from '../../server/propagation/p452.js';
import { totalLossDb } from '../../server/propagation/path-loss.js';
import { anomalyPercent, inverseNormal } from '../../server/propagation/terms/anomaly.js';
import { combinedDb } from '../../server/propagation/terms/blend.js';
import { bullingtonDb } from '../../server/propagation/terms/knife-edge.js';
import { pathConditions } from '../../server/propagation/weather.js';
import { level, profileOf, WEATHER } from './profiles.js';

const GAS_DB_PER_KM = 0.0936194272;
const RADIUS_KM = (6371 * 157) / 112;
const spreadingDb = (km: number) => 92.4 + 20 * Math.log10(32 * km);
const lossDb = (profile, changes = {}) =>
  totalLossDb(p452Loss(profile, pathConditions(32, { ...WEATHER, ...changes })), 0);

describe('gas', () => {
  it('matches the ITU’s example at 32 GHz', () => {
    expect(gasDbPerKm(32, { dryPressureHpa: 1013.25, temperatureK: 288.15, vapourGPerM3: 7.5 })).toBeCloseTo(
      GAS_DB_PER_KM,
      9,
    );
  });

  it.each([
    [20, 0.56],
    [200, 5.7],
  ])('adds up over %i km from sea level to 9000 m to %f dB, within 5 per cent', (lengthKm, expectedDb) => {
    const { gasDb } = propagationModel('slant-path', 32_600, WEATHER).lossOf(profileOf(level(401), lengthKm, 1, 9000));
    expect(Math.abs(gasDb / expectedDb - 1)).toBeLessThan(0.05);
  });

  it('thins with altitude', () => {
    const gas = new GasByAltitude(32.6);
    expect(gas.meanDbPerKm(9000, 9000, 0)).toBeLessThan(gas.meanDbPerKm(0, 0, 0) / 10);
  });

  it('takes the standard atmosphere: 898.75 hPa and 8.5 °C at 1000 m', () => {
    expect(standardAtmosphere(1000).pressureHpa).toBeCloseTo(898.75, 1);
    expect(standardAtmosphere(1000).temperatureC).toBeCloseTo(8.5, 9);
  });
});

describe('P.452', () => {
  it('is free space and gas on a clear path, for half of the time', () => {
    expect(lossDb(profileOf(level(201), 10, 100, 100))).toBeCloseTo(spreadingDb(10) + 10 * GAS_DB_PER_KM, 4);
  });

  it('takes off 2.6 (1 - 1/e) log(50) dB for focusing, for 1 % of the time over 10 km', () => {
    const focusingDb = 2.6 * (1 - Math.exp(-1)) * Math.log10(50);
    expect(lossDb(profileOf(level(201), 10, 100, 100), { timePercent: 1 })).toBeCloseTo(
      spreadingDb(10) + 10 * GAS_DB_PER_KM - focusingDb,
      4,
    );
  });

  it('adds one knife edge for a wall 20 m above the ray, halfway along 4 km', () => {
    const heightsM = level(81);
    heightsM[40] = 120 - (500 * 2 * 2) / RADIUS_KM;
    const nu = 20 * Math.sqrt((2 / (0.2998 / 32)) * (1 / 2000 + 1 / 2000));
    const edgeDb = 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
    const expectedDb = spreadingDb(4) + 4 * GAS_DB_PER_KM + edgeDb + (1 - Math.exp(-edgeDb / 6)) * 10.08;
    expect(p452Loss(profileOf(heightsM, 4, 100, 100), pathConditions(32, WEATHER)).directDb).toBeCloseTo(expectedDb, 3);
  });

  it('scatters over 200 km of smooth Earth, at the angle between the two horizons', () => {
    const angleMrad = (1000 * 200) / RADIUS_KM - 2 * 1000 * Math.sqrt(0.02 / RADIUS_KM);
    const gasDb = 200 * gasDbPerKm(32, { dryPressureHpa: 1013.25, temperatureK: 288.15, vapourGPerM3: 3 });
    const frequencyDb = 25 * Math.log10(32) - 2.5 * Math.log10(16) ** 2;
    const expectedDb = 190 + frequencyDb + 20 * Math.log10(200) + 0.573 * angleMrad - 0.15 * 325 + 0.051 + gasDb;
    expect(lossDb(profileOf(level(2001), 200, 10, 10))).toBeCloseTo(expectedDb, 2);
  });

  it('costs nothing at ν = -0.78, and 6 dB and Bullington’s correction at grazing', () => {
    expect(bullingtonDb(-0.78, 10)).toBe(0);
    expect(bullingtonDb(-0.77, 10)).toBeGreaterThan(0);
    expect(bullingtonDb(0, 10)).toBeCloseTo(6.033 + (1 - Math.exp(-6.033 / 6)) * 10.2, 2);
  });

  it('gives no credit for unknown ground, nor for the Earth’s curve under it', () => {
    const unknown = [0, ...new Array(399).fill(Number.NaN), 0];
    expect(lossDb(profileOf(unknown, 100, 10, 10))).toBeCloseTo(spreadingDb(100) + 100 * GAS_DB_PER_KM, 3);
  });

  it('joins two equal mechanisms 5 log 2 dB under either', () => {
    expect(combinedDb(200, 200)).toBeCloseTo(200 - 5 * Math.log10(2), 9);
  });

  it('finds a smooth Earth’s edge as a walk over every step does', () => {
    const height = fc.double({ min: 1, max: 400, noNaN: true });
    fc.assert(
      fc.property(
        height,
        height,
        fc.integer({ min: 1, max: 300 }),
        fc.integer({ min: 4, max: 500 }),
        (txM, rxM, km, points) => {
          const profile = profileOf(level(points), km, txM, rxM);
          expect(smoothNu(profile, txM, rxM, RADIUS_KM, 0.01)).toBeCloseTo(
            terrainNu(profile, profile.groundM, RADIUS_KM, 0.01),
            6,
          );
        },
      ),
      { seed: 452 },
    );
  });

  it('sums even steps as it sums any', () => {
    const profile = profileOf([12, 40, 7, 90, 33], 8, 1, 1);
    const even = [profile.areaSum, profile.momentSum];
    profile.spaceAt([0, 2, 4, 6, 8]);
    expect(even).toEqual([profile.areaSum, profile.momentSum]);
    expect(profile.areaSum).toBe(2 * (52 + 47 + 97 + 123));
  });
});

describe('the range of the model', () => {
  const over = (lengthKm: number) => lossDb(profileOf(level(11), lengthKm, 10, 10));
  const inWeather = (changes: object) => lossDb(profileOf(level(11), 5, 10, 10), changes);
  const at = (ghz: number) => p452Loss(profileOf(level(11), 5, 10, 10), pathConditions(ghz, WEATHER)).directDb;

  it.each([
    ['frequency', 0.1, 50, at],
    ['time percentage', 0.001, 50, (timePercent: number) => inWeather({ timePercent })],
    ['ΔN', 0, 156, (deltaN: number) => inWeather({ deltaN })],
    ['path length', 0.001, 10_000, over],
  ])('takes a %s from %f to %f, and refuses one just outside', (name, low, high, lossAt) => {
    for (const inside of [low, high]) expect(Number.isFinite(lossAt(inside))).toBe(true);
    for (const outside of [low - 1e-6, high + 1e-6, Number.NaN]) expect(() => lossAt(outside)).toThrow(name);
  });
});

describe('climate', () => {
  it('measures land and sea, with each point standing for the stretch halfway to its neighbours', () => {
    const profile = profileOf(level(11), 10, 1, 1);
    setZones(profile, [2, 2, 1, 3, 3, 3, 3, 1, 2, 2, 2]);
    expect(profile).toMatchObject({
      seaShare: 0.4,
      longestLandKm: 3.5,
      longestInlandKm: 2.5,
      txCoastKm: 2.5,
      rxCoastKm: 3.5,
    });
  });

  it('has β0 = 10^(1.67 - 0.015 φ) over open sea, and 4.17 % past 70°', () => {
    expect(anomalyPercent(-50, 0, 0)).toBeCloseTo(10 ** 0.92, 9);
    expect(anomalyPercent(71, 0, 0)).toBeCloseTo(4.17, 9);
  });

  it('inverts the normal distribution', () => {
    expect(inverseNormal(0.5)).toBeCloseTo(0, 6);
    expect(inverseNormal(0.01)).toBeCloseTo(-2.3263, 2);
  });
});
