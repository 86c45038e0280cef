import type { MultiLineString, MultiPolygon, Position } from 'geojson';
import type { StudyResult } from '../../contract/result/result.js';
import type { ZoneFeature } from '../../contract/result/study.js';
import { warningsOf } from '../../contract/result/verdict.js';
import { round } from '../../contract/units.js';
import type { FullStudy } from '../../study/context.js';
import { ICON_FILE, iconPng, KmlStyles } from './kml-styles.js';
import { approachLayer, linkLayer, runwayLayer, stationLayer, tierCornerLayer } from './layers.js';
import type { OutputFile } from './output-file.js';
import { KIND_LABELS, STATUS_STYLES, studyNotices, studyTitle, zoneColour, zoneKindLabel } from './presentation.js';
import type { Row } from './tables.js';
import { element, escapeXml, textElement } from './xml.js';
import { zipBytes } from './zip-bytes.js';

const STATION_KEYS = [
  'status',
  'worstInDb',
  'marginDb',
  'approach',
  'distanceM',
  'frequencyMhz',
  'bandwidthMhz',
].concat(['powerDbm', 'heightAglM', 'gainDbi', 'azimuthDeg', 'elevationDeg', 'pathLossDb', 'mechanism']);

function coordinates(positions: Position[]): string {
  return element('coordinates', positions.map((position) => position.map((v) => round(v, 9)).join(',')).join(' '));
}

function polygons({ coordinates: parts }: MultiPolygon): string {
  const boundary = (ring: Position[], i: number): string =>
    element(i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs', element('LinearRing', coordinates(ring)));
  const polygon = (rings: Position[][]): string =>
    element('Polygon', textElement('tessellate', 1), rings.map(boundary).join(''));
  return parts.length > 0 ? element('MultiGeometry', parts.map(polygon).join('\n')) : '';
}

/** In the air, with a curtain down to the ground; or draped on it. */
function lines({ coordinates: parts }: MultiLineString, isAirborne: boolean): string {
  const mode = isAirborne
    ? textElement('extrude', 1) + textElement('altitudeMode', 'absolute')
    : textElement('tessellate', 1);
  return element('MultiGeometry', parts.map((line) => element('LineString', mode, coordinates(line))).join(''));
}

/** Google Earth reads a description as HTML, so its text is escaped twice: once for that, and once for the file. */
function description(paragraphs: string[]): string {
  return textElement('description', paragraphs.map((text) => element('p', escapeXml(text))).join(''));
}

function placemark(name: string, style: string, row: Row, geometry: string, isShown = true): string {
  const known = Object.entries(row).filter(([, value]) => value !== null && value !== undefined);
  const table = known.map(([key, value]) => element('tr', textElement('td', key), textElement('td', String(value))));
  const data = known.map(([key, value]) =>
    element(`Data name="${escapeXml(key)}"`, textElement('value', String(value))),
  );
  return element(
    'Placemark',
    textElement('name', name),
    isShown ? '' : textElement('visibility', 0),
    // With no description of its own, the balloon would show the data's values as HTML.
    element('Snippet maxLines="0"'),
    textElement('description', element('table', ...table)),
    style,
    element('ExtendedData', ...data),
    geometry,
  );
}

function folder(name: string, placemarks: string[]): string {
  return placemarks.length > 0 ? element('Folder', textElement('name', name), '\n', placemarks.join('\n')) : '';
}

function zoneFolders(result: StudyResult, features: ZoneFeature[], styles: KmlStyles): string[] {
  return Object.entries(KIND_LABELS).map(([kind, label]) => {
    const isShown = ['exclusion', 'general-contour', 'tier', 'deployment', 'not-assessed'].includes(kind);
    const placemarks = features
      .filter(({ properties }) => properties.kind === kind)
      .map(({ properties, geometry }) => {
        const name = [properties.transmitter, zoneKindLabel(properties)].filter(Boolean).join(': ');
        const style = styles.zone(properties.kind, zoneColour(result, properties));
        return placemark(name, style, properties, polygons(geometry), isShown);
      });
    return folder(label, placemarks);
  });
}

function tierCornerFolder(study: FullStudy, styles: KmlStyles): string {
  const placemarks = tierCornerLayer(study).features.map(({ properties, geometry }) => {
    const { tier, part, corner } = properties;
    const point = element('Point', coordinates([geometry.coordinates]));
    return placemark(`${tier} ${part}.${corner}`, styles.point('#ffffff', false), properties, point, false);
  });
  return folder('Tier corners', placemarks);
}

function stationFolder(study: FullStudy, styles: KmlStyles): string {
  const placemarks = stationLayer(study).features.map(({ properties, geometry }, i) => {
    const { id, status } = study.result.stations[i];
    const style = styles.point(STATUS_STYLES[status].colour, status === 'fail' || status === 'not-assessed');
    const mast = textElement('extrude', 1) + textElement('altitudeMode', 'relativeToGround');
    const point = element('Point', mast, coordinates([[...geometry.coordinates, Number(properties.heightAglM ?? 0)]]));
    return placemark(id, style, Object.fromEntries(STATION_KEYS.map((key) => [key, properties[key]])), point);
  });
  return folder('Stations', placemarks);
}

function linkFolder(result: StudyResult, styles: KmlStyles): string {
  const { features } = linkLayer(result);
  const placemarks = (result.links ?? []).map(({ id, status }, i) =>
    placemark(
      id,
      styles.shape(STATUS_STYLES[status].colour, 0, 3),
      features[i].properties,
      lines(features[i].geometry, true),
    ),
  );
  return folder('Links', placemarks);
}

function airportFolders(result: StudyResult, styles: KmlStyles): string[] {
  const approaches = approachLayer(result).features.map(({ properties, geometry }, i) => {
    const { id, worstInDb } = result.approaches[i];
    const colour = (worstInDb ?? -Infinity) > result.criterionDb ? STATUS_STYLES.fail.colour : '#29b6f6';
    return placemark(id, styles.shape(colour, 0.25, 3), properties, lines(geometry, true));
  });
  const runways = runwayLayer(result).features.map(({ properties, geometry }) =>
    placemark(String(properties.id), styles.shape('#ffffff', 0, 5), properties, lines(geometry, false)),
  );
  return [folder('Approaches', approaches), folder('Runways', runways)];
}

function kml(study: FullStudy): string {
  const { result } = study;
  const styles = new KmlStyles();
  const folders = [
    ...zoneFolders(result, study.zones?.features ?? [], styles),
    tierCornerFolder(study, styles),
    stationFolder(study, styles),
    linkFolder(result, styles),
    ...airportFolders(result, styles),
  ];
  const document = element(
    'Document',
    textElement('name', studyTitle(result)),
    textElement('open', 1),
    description([
      ...studyNotices(result),
      ...warningsOf(result)
        .slice(0, 20)
        .map(({ message }) => `Warning: ${message}`),
    ]),
    [styles.definitions(), ...folders.filter(Boolean)].join('\n'),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('kml xmlns="http://www.opengis.net/kml/2.2"', document)}\n`;
}

export function kmzFile(study: FullStudy): OutputFile {
  const bytes = zipBytes({ 'doc.kml': Buffer.from(kml(study)), [ICON_FILE]: iconPng() });
  return { name: 'zones.kmz', mediaType: 'application/vnd.google-earth.kmz', bytes };
}
