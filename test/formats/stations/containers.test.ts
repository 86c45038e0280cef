import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { glideguard, scratchDir } from '../../support/cli.js';
import {
  csv,
  geojson,
  KML_DATA,
  kml,
  only,
  RADIO,
  read,
  refusal,
  STATION,
  sheet,
  warned,
  workbook,
  zipped,
} from './samples.js';

describe('workbooks', () => {
  it('reads every sheet that lists stations, or the one named', async () => {
    const book = workbook({ Notes: [['Read me']], East: [['Links'], [], ...sheet()], West: sheet({ id: 'W' }) });
    expect((await read(book)).stations).toEqual([STATION, { ...STATION, id: 'W' }]);
    expect(await warned(book)).toMatch(/2 sheets were read[\s\S]*sheet "Notes" has no headings/);
    expect((await only(book, { sheet: 'west' })).id).toBe('W');
    expect(await refusal(book, { sheet: 'North' })).toMatch(/Its sheets are "Notes", "East", "West"/);
  });

  it('reads cells as they show', async () => {
    const change = {
      id: { xml: ' s="1"><v>7</v>' },
      frequencyMhz: { xml: ' s="2"><v>32.249</v>' },
      powerDbm: { xml: '><f>61-41</f><v>20</v>' },
      heightAglM: { xml: ' t="inlineStr"><is><r><t>24</t></r><r><t>,5</t></r></is>' },
    };
    expect(await only(workbook({ A: sheet(change) }, ['000', '0.000" GHz"']))).toEqual({ ...STATION, id: '007' });
  });

  it.each([
    [' s="1"><v>32</v>', /"1900-01-31", which is not a number/],
    [' t="e"><v>#N/A</v>', /#N\/A/],
    ['><f>A1</f>', /NOT CALCULATED/],
  ])('refuses the cell %s', async (xml, message) => {
    expect(await refusal(workbook({ A: sheet({ azimuthDeg: { xml } }) }, ['d-mmm']))).toMatch(message);
  });

  it('refuses damage, and the old format', async () => {
    expect(await refusal(workbook({ A: sheet() }).subarray(0, 400))).toMatch(/damaged or cut short/);
    expect(await refusal(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0))).toMatch(/Save it as .xlsx/);
  });
});

describe('archives', () => {
  const withField = (offset, value) => {
    const zip = Buffer.from(zipped({ 'doc.kml': kml() }));
    zip.writeUInt32LE(value, zip.indexOf('PK\x01\x02') + offset);
    return zip;
  };

  it('reads a KMZ and a zipped list', async () => {
    expect(await only(zipped({ 'doc.kml': kml(), 'icon.png': '' }))).toEqual(STATION);
    expect(await only(zipped({ 'register.csv': csv({}) }))).toEqual(STATION);
  });

  it('follows a link to a layer in the same KMZ, and no other', async () => {
    const linked = (href) =>
      zipped({
        'doc.kml': `<kml><NetworkLink><Link><href>${href}</href></Link></NetworkLink></kml>`,
        'layers/a.kml': kml(),
      });
    expect(await only(linked('layers/a.kml'))).toEqual(STATION);
    expect(await refusal(linked('../b.kml'))).toMatch(/links to other files/);
  });

  it('refuses a part that is too large, larger than it says, or changed', async () => {
    expect(await refusal(withField(24, 2 ** 31))).toMatch(/unpacks to 2048 MB, and the limit is 512 MB/);
    expect(await refusal(withField(24, 10))).toMatch(/damaged/);
    expect(await refusal(withField(16, 1))).toMatch(/damaged/);
  });
});

describe('GeoJSON', () => {
  it('reads points, and takes no height from the third coordinate', async () => {
    expect(await only(geojson({ type: 'Point', coordinates: [-3.25, 55.95, 140] }))).toEqual(STATION);
    expect(await only(geojson({ type: 'MultiPoint', coordinates: [[-3.25, 55.95]] }))).toEqual(STATION);
  });

  it('follows a declared coordinate system', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::32631' } };
    const text = geojson({ type: 'Point', coordinates: [500000, 0] }, { crs });
    expect(await only(text)).toMatchObject({ lat: 0, lon: 3 });
    expect(await refusal(text, { epsg: 27700 })).toMatch(/EPSG:32631, not 27700/);
  });

  it('takes a line for a link', async () => {
    const line = { type: 'LineString', coordinates: [55.95, 55.9].map((lat) => [-3.25, lat]) };
    expect((await only(geojson(line, {}, { azimuthDeg: null }))).antenna.azimuthDeg).toBe(180);
  });

  it.each([
    [geojson().replace('[{', '[{"geometry":null,"properties":{"powerDbm":3}},{'), /feature 1.*position/],
    [geojson(undefined, {}, { lat: 54 }), /but "lat" is "54"/],
    [geojson().replace('"powerDbm"', '"powerDbm":50,"powerDbm"'), /repeats the key "powerDbm"/],
    [geojson().slice(0, -5), /not valid JSON/],
    ['['.repeat(1000), /limit of 64/],
  ])('refuses bad file %#', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

describe('KML', () => {
  const each = (form) => Object.entries(RADIO).map(form).join('\n');

  it.each([
    KML_DATA,
    `<ExtendedData><SchemaData>${each(([k, v]) => `<SimpleData name="${k}">${v}</SimpleData>`)}</SchemaData></ExtendedData>`,
    `<description>${each(([key, value]) => `${key}: ${value}&lt;br&gt;`)}</description>`,
    `<description><![CDATA[<table>${each(([k, v]) => `<tr>\n<td>${k}</td>\n<td>${v}</td></tr>`)}</table>]]></description>`,
  ])('reads values in form %#', async (body) => {
    expect(await only(kml(body))).toEqual(STATION);
  });

  it('takes a height only from an altitude above the ground', async () => {
    const body = KML_DATA.replace('heightAglM', 'note');
    const point = (mode) =>
      `<Point><altitudeMode>${mode}</altitudeMode><coordinates>-3.25,55.95,24.5</coordinates></Point>`;
    expect(await only(kml(body, point('relativeToGround')))).toEqual(STATION);
    expect(await refusal(kml(body, point('absolute')))).toMatch(/height above the ground/);
  });

  it('reports a placemark that is only a label', async () => {
    const label = '<Placemark><name>Tower</name><Point><coordinates>-3,56</coordinates></Point></Placemark>';
    expect(await warned(kml().replace('</Folder>', `${label}</Folder>`))).toMatch(/stations-notes.*feature 2 "Tower"/);
  });

  it.each([
    [kml().replace('</Folder></Document></kml>', ''), /cut short/],
    [kml(KML_DATA, '<Point><coordinates>-3,25,55,95</coordinates></Point>'), /not a latitude/],
    [kml().replace('<Folder>', '<Folder><NetworkLink/>'), /links to other files/],
    [kml('<a>'.repeat(100)), /limit of 64/],
  ])('refuses bad file %#', async (text, message) => {
    expect(await refusal(text)).toMatch(message);
  });
});

describe('the stations command', () => {
  it('takes the options as flags, and exits 2 without them', async () => {
    const cwd = scratchDir();
    const change = { powerDbm: undefined, bandwidthMhz: undefined, P: 0.1 };
    writeFileSync(join(cwd, 'list.csv'), csv(change, { ...change, lat: 40 }));
    const flags = '--column power=P --unit power=W --default bandwidthMhz=56 --near=56,-3 --show-columns'.split(' ');
    const { status, stdout, stderr } = await glideguard(['stations', 'list.csv', ...flags], { cwd });
    expect([status, JSON.parse(stdout)]).toEqual([0, [STATION]]);
    expect(stderr).toMatch(/P: power in W[\s\S]*stations-far/);
    expect(await glideguard(['stations', 'list.csv'], { cwd })).toMatchObject({ status: 2, stdout: '' });
    expect(await glideguard(['stations', 'absent.csv'], { cwd })).toMatchObject({ status: 2, stdout: '' });
  });
});
