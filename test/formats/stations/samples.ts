import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { InputError } from '../../../server/contract/errors.js';
import { stationSchema } from '../../../server/contract/scenario/station.js';
import { stationFileSchema } from '../../../server/contract/scenario/station-file.js';
import { previewStations, readStations } from '../../../server/formats/stations/read.js';
import { ANYWHERE } from '../../../server/formats/stations/scope.js';

/** An invented link, as the columns of a plain list. */
export const LINK = {
  id: 'Quarry',
  lat: 55.95,
  lon: -3.25,
  heightAglM: 24.5,
  frequencyMhz: 32249,
  bandwidthMhz: 56,
  powerDbm: 20,
  gainDbi: 41,
  azimuthDeg: 73.5,
  elevationDeg: -0.75,
};

const { gainDbi, azimuthDeg, elevationDeg, ...site } = LINK;
export const STATION = { ...site, antenna: { pattern: 'f699', gainDbi, azimuthDeg, elevationDeg } };

const quote = (cell) => (/[",\n]/.test(String(cell ?? '')) ? `"${cell.replaceAll('"', '""')}"` : (cell ?? ''));

/** A list with a row for each set of changes to LINK. A column that is undefined in every row is left out. */
export function csv(...changes) {
  const rows = changes.map((change) => ({ ...LINK, ...change }));
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined)))];
  return [keys, ...rows.map((row) => keys.map((key) => row[key]))].map((cells) => cells.map(quote).join()).join('\n');
}

const bytesOf = (source) => (typeof source === 'string' ? Buffer.from(source) : source);
const optionsOf = ({ companions, ...options }: Record<string, never>) => ({
  ...stationFileSchema.parse({ file: 'list', ...options }),
  companions,
});
const scopeOf = (given) => ({ ...ANYWHERE, ...(typeof given === 'function' ? { isNear: given } : given) });

export const read = (source, options = {}, isNear?) =>
  readStations(bytesOf(source), optionsOf(options), scopeOf(isNear));
export const preview = (source, options = {}, isNear?) =>
  previewStations(bytesOf(source), optionsOf(options), scopeOf(isNear));

export async function only(source, options = {}) {
  const { stations } = await read(source, options);
  expect(stations).toHaveLength(1);
  return stations[0];
}

export async function refusal(source, options = {}, isNear?) {
  const error = await read(source, options, isNear).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export async function warned(source, options = {}, isNear?) {
  return (await read(source, options, isNear)).warnings.map(({ code, message }) => `${code} ${message}`).join('\n');
}

export const nearEdinburgh = ({ lat, lon }) => Math.abs(lat - 56) < 1 && Math.abs(lon + 3.3) < 1.5;

/** Either an InputError, or sound stations with every row accounted for. */
export async function parsesOrRefuses(source, options = {}) {
  const outcome = await preview(source, options, nearEdinburgh).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!outcome) return;
  const { stations, problems, counts } = outcome;
  const { rows, ...fates } = counts;
  expect(Object.values(fates).reduce((a, b) => a + b)).toBe(rows);
  expect(stations.map((station) => stationSchema.parse(station))).toEqual(stations);
  expect(new Set(stations.map(({ id }) => id)).size).toBe(counts.kept);
  if (counts.refused > 0) expect(problems).not.toEqual([]);
  if (counts.kept === 0) expect(problems.length + outcome.warnings.length).toBeGreaterThan(0);
}

export const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text as string)])), {
    mtime: '2020-01-02',
  });

/** A cell is a number, a text, or `{xml}` for what follows its reference. Style n has the nth of `formats`, from 1. */
export function workbookParts(sheets, formats = []) {
  const strings = [];
  const cell = (value, reference) => {
    if (value === undefined) return '';
    if (typeof value === 'string') return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    return `<c r="${reference}"${value.xml ?? `><v>${value}</v>`}</c>`;
  };
  const row = (cells, y) =>
    `<row r="${y + 1}">${cells.map((value, x) => cell(value, String.fromCharCode(65 + x) + (y + 1))).join('')}</row>`;
  const titles = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  return {
    ...Object.fromEntries(
      titles.map((title, i) => [
        `xl/worksheets/${i}.xml`,
        `<worksheet><sheetData>${sheets[title].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="r">${titles.map((t, i) => `<sheet name="${t}" r:id="s${i}"/>`).join('')}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${titles.map((_, i) => relation(`s${i}`, 'worksheet', `worksheets/${i}.xml`)).join('')}
      ${relation('t', 'sharedStrings', '/xl/strings.xml')}${relation('y', 'styles', 'styles.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet>${formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode='${code}'/>`).join('')}
      <cellXfs><xf numFmtId="0"/>${formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
  };
}

export const workbook = (sheets, formats = []) => zipped(workbookParts(sheets, formats));
export const sheet = (change = {}) => [Object.keys({ ...LINK, ...change }), Object.values({ ...LINK, ...change })];

const { lat, lon, id, ...radio } = LINK;
export const RADIO = radio;

export const geojson = (geometry = { type: 'Point', coordinates: [lon, lat] } as object, rest = {}, change = {}) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: [{ type: 'Feature', id, geometry, properties: { ...radio, ...change } }],
    ...rest,
  });

export const KML_DATA = `<ExtendedData>${Object.entries(radio)
  .map(([key, value]) => `<Data name="${key}"><displayName>x</displayName><value>${value}</value></Data>`)
  .join('')}</ExtendedData>`;

export const kml = (body = KML_DATA, geometry = `<Point><coordinates>${lon},${lat},0</coordinates></Point>`) =>
  `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Links</name><Folder>
<Placemark><name>${id}</name>${body}${geometry}</Placemark>
</Folder></Document></kml>`;
