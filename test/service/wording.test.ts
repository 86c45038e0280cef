import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { causeOf } from '../../server/contract/errors.js';
import { changesInWords } from '../../server/contract/scenario/changes.js';
import { terrariumTile } from '../../server/service/compute/terrarium.js';
import { stationWith, terrainFrom } from '../support/studies.js';

test.each([
  [{ code: 'ECONNREFUSED' }, 'connect ECONNREFUSED 127.0.0.1:9', 'the connection was refused'],
  [{ cause: { code: 'UND_ERR_CONNECT_TIMEOUT' } }, 'fetch failed', 'the server did not answer in time'],
  [{ code: 'EMFILE' }, "EMFILE: too many open files, open '/a'", 'too many open files'],
])('the cause of %j is given in words', (fields, message, words) => {
  expect(causeOf(Object.assign(new Error(message), fields))).toBe(words);
});

test('a mask that was not applied for is a change of terms', () => {
  const emissionMask = [
    { offsetMhz: 0, levelDb: 0 },
    { offsetMhz: 30, levelDb: -40 },
  ];
  expect(changesInWords(stationWith(), stationWith({ emissionMask }))).toEqual([
    'Station: emission mask 0 dB at 0 MHz, −40 dB at 30 MHz instead of none',
  ]);
});

test('the map’s relief has no cliff where the terrain ends', () => {
  // The plateau ends at 10.274° E. Tile 10/541/368 spans 10.195° to 10.547° E, in pixels of 108 m.
  const bounds = { westDeg: 9.7, eastDeg: 10.3, southDeg: 44.8, northDeg: 45.2 };
  const { data } = decode(
    terrariumTile(
      terrainFrom(() => 500),
      { z: 10, x: 541, y: 368 },
      { bounds, fillM: 0 },
    ),
  );
  const heightsM = Array.from({ length: 256 }, (_, column) => {
    const [red, green] = data.subarray(3 * (256 * 90 + column));
    return 256 * red + green - 32_768;
  });
  expect([heightsM[0], heightsM[255]]).toEqual([500, 0]);
  expect(Math.max(...heightsM.slice(1).map((heightM, i) => Math.abs(heightM - heightsM[i])))).toBeLessThan(20);
});
