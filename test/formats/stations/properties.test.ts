import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged } from './damage.js';
import { csv, geojson, kml, LINK, only, parsesOrRefuses, sheet, workbook, workbookParts, zipped } from './samples.js';

const SETTINGS = { seed: 1466, numRuns: 250 };

const parts = workbookParts({ A: sheet({ id: { xml: ' s="1"><v>7</v>' } }) }, ['000']);
const book = workbook({ A: sheet() });

describe('the readers parse or refuse', () => {
  it.each([
    ['any bytes', fc.uint8Array({ maxLength: 300 })],
    ['damaged CSV', damaged(csv({}, { lat: `55°57'N`, 'Far lat': 56, 'Far lon': -3.2 }, { powerDbm: '1 W' }))],
    ['damaged GeoJSON', damaged(geojson())],
    [
      'any JSON in a feature',
      fc
        .tuple(fc.jsonValue(), fc.jsonValue())
        .map(([a, b]) => geojson({ type: 'Point', coordinates: a }, {}, { gainDbi: b })),
    ],
    ['damaged KML', damaged(kml())],
    ['a damaged archive', fc.tuple(fc.nat(book.length - 1), fc.nat(255)).map(([at, byte]) => book.with(at, byte))],
    [
      'damaged parts of a workbook',
      fc
        .constantFrom(...Object.keys(parts))
        .chain((name) => damaged(parts[name]).map((text) => zipped({ ...parts, [name]: text }))),
    ],
    [
      'any text in a cell',
      fc
        .tuple(fc.constantFrom(...Object.keys(LINK)), fc.string({ unit: 'binary' }))
        .map(([key, text]) => csv({ [key]: text })),
    ],
  ])('%s', (_, sources) => fc.assert(fc.asyncProperty(sources as fc.Arbitrary<unknown>, parsesOrRefuses), SETTINGS));

  it.each([...'1 ,"<&\r\t.a'])('a long run of %j, anywhere', async (character) => {
    const run = character.repeat(200_000);
    for (const text of [
      run,
      csv({ lat: run }),
      csv({ [run]: 1 }),
      `${csv({})}\nx${run}x`,
      kml(`<description>${run}</description>`),
    ]) {
      await parsesOrRefuses(text);
    }
  });
});

it('reads a station back from any mixture of spellings', () => {
  const dms = (seconds, letters) => {
    const whole = Math.abs(seconds);
    return `${Math.floor(whole / 3600)}°${Math.floor(whole / 60) % 60}'${whole % 60}"${letters[seconds < 0 ? 1 : 0]}`;
  };
  const spellings = fc.record({
    latSeconds: fc.integer({ min: -89 * 3600, max: 89 * 3600 }),
    lonSeconds: fc.integer({ min: 1, max: 179 * 3600 }).chain((s) => fc.constantFrom(s, -s)),
    frequencyMhz: fc.integer({ min: 31800, max: 33400 }),
    bandwidthMhz: fc.constantFrom(1.75, 3.5, 28, 2000),
    powerDbm: fc.integer({ min: -300, max: 400 }).map((tenths) => tenths / 10),
    unit: fc.constantFrom(['GHz', 1e-3], ['MHz', 1], ['kHz', 1e3], ['Hz', 1e6]),
    separator: fc.constantFrom(';', '\t', '|'),
    mark: fc.constantFrom('.', ','),
    isDms: fc.boolean(),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 }),
  });
  return fc.assert(
    fc.asyncProperty(spellings, async (given) => {
      const { latSeconds, lonSeconds, frequencyMhz, bandwidthMhz, powerDbm, unit, separator, mark, isDms, order } =
        given;
      const columns = [
        ['Latitude', isDms ? dms(latSeconds, 'NS') : (latSeconds / 3600).toFixed(8)],
        ['Longitude', isDms ? dms(lonSeconds, 'EW') : (lonSeconds / 3600).toFixed(8)],
        ['Height (m)', 12.5],
        [`Frequency (${unit[0]})`, +(frequencyMhz * +unit[1]).toFixed(5)],
        ['Bandwidth', `${+(bandwidthMhz * +unit[1]).toFixed(5)} ${unit[0]}`],
        ['EIRP (dBW)', (powerDbm + 10).toFixed(1)],
        ['Gain (dBi)', 40],
      ];
      const text = [0, 1]
        .map((y) => order.map((x) => String(columns[x][y]).replace('.', mark)).join(separator))
        .join('\r\n');
      const [lat, lon] = [latSeconds, lonSeconds].map((seconds) => expect.closeTo(seconds / 3600, 7));
      expect(await only(text)).toMatchObject({ lat, lon, frequencyMhz, bandwidthMhz, powerDbm });
    }),
    SETTINGS,
  );
});
