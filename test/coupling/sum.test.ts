import { expect, it } from 'vitest';
import { toDb } from '../../server/contract/units.js';
import { interfererOf } from '../../server/coupling/alone.js';
import { grouped } from '../../server/coupling/groups.js';
import { Sum } from '../../server/coupling/sum.js';
import { TOLERANCES } from '../../server/coupling/tolerances.js';
import { assessAll } from '../../server/study/stations/assess.js';
import { sumOf } from '../../server/study/stations/judgement.js';
import { contextOf, hills, randomStations, scenarioWith, stationWith } from '../support/studies.js';
import { plainSumMw, walk } from '../support/yardstick.js';

it('gives a crowd, counted in groups, the sum of its stations one by one or a hair more', async () => {
  // Twenty to a channel, over 60 dB, so that some stay in their groups and some must leave them.
  const stations = randomStations(3, 80).map((station, i) => ({ ...station, powerDbm: 10 - ((7 * i) % 61) }));
  const context = await contextOf(scenarioWith({ operation: { spacingM: 500 }, stations }), hills(2));
  const { model, inputs } = context;
  const assessed = await assessAll(context, inputs.stations);
  const sources = assessed.map((member) => ({ interferer: interfererOf(model, member) }));
  const plainMwAt = (point) => plainSumMw(model.radars[0], sources, point);
  const sum = sumOf(model, model.noiseVictims[0], assessed);
  const worst = sum.worstIn(model.flights.intervals);
  for (const moment of [worst, ...model.flights.points.map((point) => sum.at(point))]) {
    const overDb = toDb(moment.sumMw / plainMwAt(moment.point));
    expect(overDb).toBeGreaterThan(-1e-5);
    expect(overDb).toBeLessThan(TOLERANCES.untracedDb + 1e-4);
  }
  const walkedMw = Math.max(...walk(model.flights, 100).map(plainMwAt));
  expect(toDb(worst.sumMw / walkedMw)).toBeGreaterThan(-TOLERANCES.placeDb);
  const wholes = model.flights.sections.flatMap((section) => section.wholes);
  expect(Math.abs(toDb(sum.worstIn(wholes).sumMw / worst.sumMw))).toBeLessThan(TOLERANCES.placeDb);

  // The last station applies. The weights make its own part the lesser of the two, and then the greater.
  for (const weight of [100, 1e7]) {
    const applicant = { firstSource: assessed.length - 1, weight, tunesFreely: true };
    const deciding = new Sum(model, model.noiseVictims[0], assessed, applicant);
    for (const point of model.flights.points.filter((_, i) => i % 4 === 0)) {
      const overDb = toDb(deciding.at(point).sumMw / plainSumMw(model.radars[0], sources, point, applicant));
      expect(Math.abs(overDb)).toBeLessThan(TOLERANCES.pointingDb);
    }
  }
});

it('tells two steps of a mask apart in a corridor, though the bound on the power never falls', async () => {
  const operation = { lateralToleranceM: 10, verticalToleranceDeg: 0.1 };
  const { model, inputs } = await contextOf(scenarioWith({ operation, stations: [stationWith()] }));
  // Two sources 1.2° apart, each known to within a degree for every 100 m of a segment. Radar 3's beam of 1° holds both
  // only while a segment is over 10 m wide. Their power is bounded a little less well as it narrows.
  const members = [0, 1.2].map((azimuthDeg) => {
    const traced = (_radar, { corners, widthM }) => {
      if (corners.length > 1 && widthM < 2) throw new Error('The search has not ended');
      const powerMw = corners.length > 1 ? 1.001 - widthM / 1e6 : 1;
      return { portMw: 1000 * powerMw, powerMw, azimuthDeg, spreadDeg: widthM / 100, lowDeg: 0, highDeg: 0 };
    };
    return { station: inputs.stations[0], interferer: { traced, clearBound: traced } };
  });
  const worst = new Sum(model, model.noiseVictims[0], members).worstIn([model.flights.intervals[20]]);
  // One on the axis at 30 dBi, and the other 10 dB down.
  expect(worst.sumMw).toBeCloseTo(1100, 3);
});

it('keeps a group until one of its stations joins another, so that edits leave none behind', async () => {
  const { model } = await contextOf(scenarioWith({ operation: { spacingM: 2000 } }));
  const levelsOf = () => ({ portMw: [], boundMw: [], peaks: [] });
  const levels = Array.from({ length: 16 }, levelsOf);
  const alike = [0, 8].map((first) => Array.from({ length: 8 }, (_, i) => first + i));
  const groupsOf = (each) => grouped(model.flights, alike, each).groups.map((group) => group.levels);
  for (const moved of [8, 15]) {
    const before = groupsOf(levels);
    groupsOf(levels.with(moved, levelsOf()));
    expect(groupsOf(levels).map((group, i) => group === before[i])).toEqual([true, false]);
  }
});
