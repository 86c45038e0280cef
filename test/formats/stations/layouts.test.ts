import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { damaged } from './damage.js';
import {
  csv,
  geojson,
  LINK,
  only,
  parsesOrRefuses,
  preview,
  read,
  refusal,
  STATION,
  warned,
  workbook,
} from './samples.js';

describe('an emission designator', () => {
  const designated = (text: string) => csv({ bandwidthMhz: undefined, 'Emission designator': text });

  it.each([
    ['56M0D7W', 56],
    ['112MD7WET', 112],
    ['3M50 G7W', 3.5],
    ['1G25D1D', 1250],
    ['500kf3e', 0.5],
    ['28M0', 28],
  ])('gives %s as %d MHz', async (text, bandwidthMhz) =>
    expect(await only(designated(text))).toEqual({ ...STATION, bandwidthMhz }),
  );

  it('must be one, and have a bandwidth', async () => {
    expect(await refusal(designated('28M0D7W, 56M0D7W'))).toMatch(/must be one emission designator/);
    expect(await refusal(designated('D7W'))).toMatch(/no column for the bandwidth/);
    expect(await only(csv({ Emission: 'D7W' }))).toEqual(STATION);
  });
});

it('takes a row of units with one unit in it, under the heading’s own name too', async () => {
  const text = csv({ heightAglM: undefined, Height: 100 }).replace('\n', `\n${','.repeat(9)}ft\n`);
  expect(await only(text)).toMatchObject({ heightAglM: 30.48 });
  expect(await only(text, { columns: { height: { name: 'Height', unit: 'm' } } })).toMatchObject({ heightAglM: 100 });
});

it.each([
  ['Power (dBm', 'powerDbm', 'power', 'dBm'],
  ['EIRP (dBm ', 'powerDbm', 'eirp', 'dBm'],
  ['Power [dBW', 'powerDbm', 'power', 'dBW'],
  ['Power__dBm', 'powerDbm', 'power', 'dBm'],
  ['Height (m ', 'heightAglM', 'height', 'm'],
])('doubts "%s", which may have gone on, until its unit is given', async (name, key, field, unit) => {
  const layer = geojson(undefined, {}, { [key]: undefined, [name]: 20 });
  expect(await warned(layer)).toMatch(/stations-uncertain.*cut off/);
  expect((await preview(layer)).columns).toContainEqual(expect.objectContaining({ field, unit: null }));
  expect(await warned(layer, { columns: { [field]: { name, unit } } })).not.toMatch(/stations-uncertain/);
});

describe('sites in columns', () => {
  const block = (...ids: string[]) =>
    Object.entries(LINK).map(([key, value]) => (key === 'id' ? ['', ...ids] : [key, ...ids.map(() => value)]));
  const text = (rows: unknown[][]) => rows.map((cells) => cells.join(';').replaceAll('.', ',')).join('\n');
  const REPORT = text([['Path report'], ...block('A', 'B'), ['Path report'], ...block('C', 'D')]);

  it('are read from each link of a report, as text or as a sheet', async () => {
    expect((await read(REPORT)).stations).toEqual([...'ABCD'].map((id) => ({ ...STATION, id })));
    expect(await only(workbook({ A: block('Quarry').map((cells) => [undefined, ...cells]) }))).toEqual(STATION);
  });

  it('pass over a column of remarks, with a warning', async () => {
    const remarked = text(block('A').map((cells) => [...cells, 'checked']));
    expect(await only(remarked)).toMatchObject({ id: 'A' });
    expect(await warned(remarked)).toMatch(/stations-notes.*column 3/);
  });

  it('are refused by column and row, and where a cell is lost', async () => {
    expect(await refusal(REPORT.replace('20;20', '20;high'))).toMatch(/column 3 \("B"\), row "powerDbm"/);
    expect(await refusal(REPORT.replace('73,5;73,5', '73,5'))).toMatch(/row 10: has fewer cells/);
  });

  it('parse or refuse', () =>
    fc.assert(
      fc.asyncProperty(damaged(REPORT), (one) => parsesOrRefuses(one)),
      { seed: 1466, numRuns: 150 },
    ));
});

describe('two columns of one name', () => {
  const twice = (change: object) => csv(change).replaceAll(' again', '');

  it('must agree, unless one is chosen', async () => {
    expect(await only(twice({ 'powerDbm again': 20 }))).toEqual(STATION);
    const text = twice({ 'powerDbm again': 26 });
    expect(await refusal(text)).toMatch(/"powerDbm #1": is "20", but "powerDbm #2" is "26"/);
    expect(await only(text, { columns: { power: 'powerDbm #2' } })).toMatchObject({ powerDbm: 26 });
    expect(await refusal(text, { columns: { power: 'powerDbm' } })).toMatch(/Keep one of them/);
  });

  it('are in doubt where only a diameter shows that the far dish is the larger', async () => {
    const link = { gainDbi: undefined, 'Diameter (m)': 0.3, 'lat again': 55.96, 'lon again': -3.19 };
    expect(await warned(twice({ ...link, 'Diameter (m) again': 0.6 }))).toMatch(/stations-uncertain.*larger dish/);
    expect(await warned(twice({ ...link, 'Diameter (m) again': 0.3 }))).not.toMatch(/stations-uncertain/);
  });

  it('are the two ends of a link where the position differs', async () => {
    const text = twice({ 'lat again': 55.96, 'lon again': -3.19, 'powerDbm again': 26, 'azimuthDeg again': 253.5 });
    expect((await read(text)).stations).toMatchObject([
      { id: 'Quarry', lat: 55.95, powerDbm: 20, farEnd: { lat: 55.96 } },
      { id: 'Quarry/B', lat: 55.96, powerDbm: 26 },
    ]);
    expect(await warned(text)).toMatch(/stations-assumed.*read as a link/);
    expect((await read(`,Rx${','.repeat(9)}Tx\n${text}`)).stations[0]).toMatchObject({ lat: 55.96, powerDbm: 26 });
  });
});
