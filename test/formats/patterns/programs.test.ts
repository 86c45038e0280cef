import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../server/contract/errors.js';
import { lossAt } from '../../../server/formats/patterns/cut.js';
import { readPattern } from '../../../server/formats/patterns/read.js';
import { loadPatterns } from '../../../server/run/load-stations.js';
import { scratchDir } from '../../support/cli.js';
import { put } from '../../terrain/support/make-files.js';

const read = (text, name, el?) => readPattern(Buffer.from(text), name, el === undefined ? el : Buffer.from(el));
const losses = (cut, ...anglesDeg) => anglesDeg.map((angleDeg) => Number(lossAt(cut, angleDeg).toFixed(2)) + 0);

// All invented. A field of 0.1 is 20 dB down.
const AZ = '0.0\n0\t1.000\n90\t0.1\n180\t0\n270\t0.01\n360\t1.000\n';
const EL = '0.0 0.0\n-10.0 0.01\n0 1\n10 0.5\n30 0.1\n60 0.001\n90 0.001\n';
/** A tenth of a dB for each degree clockwise in front, and a beam that is tilted 6° down, 3 dB below its peak when level. */
const AZIMUTHS = Array.from({ length: 360 }, (_, deg) => -3 - Math.min(deg / 10, 360 - deg));
const ELEVATIONS = Array.from({ length: 360 }, (_, i) => -Math.min(40, Math.abs(90 - i + 6) / 2));
const ant = (count: number) => [...AZIMUTHS, ...ELEVATIONS.slice(0, count)].map((db) => db.toFixed(2)).join('\r\n');

describe('SPLAT!', () => {
  it('gives fields as decibels, and counts elevations downward', () => {
    const { peakGainDbi, horizontal, vertical } = read(AZ, 'a.az', EL);
    expect([peakGainDbi, ...losses(horizontal, 0, 90, 180, -90)]).toEqual([null, 0, 20, 100, 40]);
    expect(losses(vertical, 10, 0, -10, -30, -60)).toEqual([40, 0, 6.02, 20, 60]);
  });

  it('claims no more loss in the sky than the file shows at its top, or as far below', () => {
    expect(losses(read(AZ, 'a.az', EL).vertical, 30, 60)).toEqual([20, 40]);
    expect(losses(read(AZ, 'a.az').vertical, 5, 60)).toEqual([0, 0]);
  });

  it.each([
    [AZ.replace('0.0', '45'), 'a.az', undefined, /an azimuth of 45°/],
    [AZ, 'a.az', EL.replace('0.0', '2'), /an elevation of -2°/],
    [AZ.replace('0.1', '-20'), 'a.az', undefined, /fields from 0 to 1/],
    [AZ.slice(0, AZ.indexOf('270')), 'a.az', undefined, /from 0 to 360/],
    [AZ, 'a.az', EL.slice(0, EL.indexOf('60')), /from -10 to 90/],
    [EL, 'a.el', undefined, /Name the \.az file/],
  ])('refuses with the cure: %#', (text, name, el, message) => expect(() => read(text, name, el)).toThrow(message));

  it('finds the .el file beside the .az file, and asks for the peak gain', async () => {
    const baseDir = put(scratchDir(), { 'p/a.az': AZ, 'p/a.el': EL });
    const load = (gainDbi?: number) =>
      loadPatterns([{ id: 'A', antenna: { pattern: 'measured', file: 'p/a.az', gainDbi } }], { baseDir });
    const { patterns, inputs } = await load(30);
    expect(losses(patterns.get('p/a.az')?.vertical, 10)).toEqual([40]);
    expect(inputs.map(({ name }) => join(name))).toEqual([join('p/a.az'), join('p/a.el')]);
    await expect(load()).rejects.toThrow('Give the peak gain in dBi');
  });
});

describe('Radio Mobile', () => {
  it.each([180, 181, 360])('reads %d elevations from the zenith down, and the azimuths through the peak', (count) => {
    for (const text of [ant(count), ant(count).replaceAll('.', ',')]) {
      const { peakGainDbi, horizontal, vertical } = read(text, 'a.ant');
      expect([peakGainDbi, ...losses(horizontal, 0, 20, -20)]).toEqual([null, 0, 2, 20]);
      expect(losses(vertical, 10, 0, -6, -16)).toEqual([8, 3, 0, 5]);
    }
  });

  it('takes a file of azimuths alone to be as strong at every elevation', () => {
    expect(losses(read(AZIMUTHS.map((db) => db + 3).join('\n'), 'a.txt').vertical, 0, 45)).toEqual([0, 0]);
  });

  it('refuses a file that has lost a line', () => expect(() => read(ant(359), 'a.ant')).toThrow('has 719 levels'));
});

it('reads or refuses any damaged file of either program', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom('', '\n', '-', '9', ',', ' ', 'e', '\0')), {
    maxLength: 4,
  });
  const spoilt = (text: string, changes: [number, string][]) =>
    changes.reduce(
      (sofar, [at, put]) => sofar.slice(0, at % text.length) + put + sofar.slice((at % text.length) + 1),
      text,
    );
  const outcomes = new Set();
  for (const changes of fc.sample(edits, { seed: 1466, numRuns: 150 })) {
    for (const files of [
      [spoilt(AZ, changes), 'a.az', EL],
      [AZ, 'a.az', spoilt(EL, changes)],
      [spoilt(ant(360), changes), 'a.ant'],
    ]) {
      try {
        const { horizontal, vertical } = read(files[0], files[1], files[2]);
        outcomes.add([...horizontal.lossesDb, ...vertical.lossesDb].every((db) => db >= -0.5 && db <= 1000));
      } catch (error) {
        outcomes.add(error instanceof InputError ? 'refused' : error);
      }
    }
  }
  expect(outcomes).toEqual(new Set([true, 'refused']));
});
