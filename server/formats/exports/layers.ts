import type { Feature, MultiLineString, MultiPolygon, Point, Position } from 'geojson';
import type { StudyResult } from '../../contract/result/result.js';
import { flownStretches } from '../../contract/result/result.js';
import { wrapDeg } from '../../contract/units.js';
import type { FullStudy } from '../../study/context.js';
import { linkRows } from './link-tables.js';
import { type OutputFile, textFile } from './output-file.js';
import { cornerRows, type Row, stationRows } from './tables.js';

export type LayerGeometry = Point | MultiLineString | MultiPolygon;

/** Features of one type, in longitude and latitude on WGS 84. Lines have a third figure, in metres above sea level. */
export interface Layer<G extends LayerGeometry = LayerGeometry> {
  name: string;
  description?: string;
  type: G['type'];
  features: Feature<G, Row>[];
}

/** A line, in two or more pieces if it crosses the antimeridian. */
function cutLine(positions: Position[]): MultiLineString {
  const lines = [positions.slice(0, 1)];
  for (let i = 1; i < positions.length; i++) {
    const [from, to] = [positions[i - 1], positions[i]];
    if (Math.abs(to[0] - from[0]) > 180) {
      const edgeDeg = 180 * Math.sign(from[0]);
      const share = (edgeDeg - from[0]) / (wrapDeg(to[0] - from[0]) || 1);
      const crossing = [1, 2].map((axis) => from[axis] + share * (to[axis] - from[axis]));
      lines[lines.length - 1].push([edgeDeg, ...crossing]);
      lines.push([[-edgeDeg, ...crossing]]);
    }
    lines[lines.length - 1].push(to);
  }
  return { type: 'MultiLineString', coordinates: lines.map((line) => (line.length > 1 ? line : [...line, ...line])) };
}

function pointLayer(name: string, rows: Row[]): Layer<Point> {
  const features = rows.map(
    (properties): Feature<Point, Row> => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: [Number(properties.lon), Number(properties.lat)] },
    }),
  );
  return { name, type: 'Point', features };
}

export function stationLayer(study: FullStudy): Layer<Point> {
  return pointLayer('stations', stationRows(study));
}

export function tierCornerLayer({ zones }: FullStudy): Layer<Point> {
  return pointLayer(
    'tier_corners',
    cornerRows(zones).filter(({ kind }) => kind === 'tier'),
  );
}

/** From antenna to antenna. An end on unknown ground is drawn as if that were at sea level. */
export function linkLayer(result: StudyResult): Layer<MultiLineString> {
  const rows = linkRows(result);
  const features = (result.links ?? []).map(
    ({ link, ends }, i): Feature<MultiLineString, Row> => ({
      type: 'Feature',
      properties: rows[i],
      geometry: cutLine(
        link.ends.map(({ lon, lat, heightAglM }, end) => [lon, lat, (ends[end].groundAmslM ?? 0) + heightAglM]),
      ),
    }),
  );
  return { name: 'links', type: 'MultiLineString', features };
}

export function approachLayer({ approaches, criterionDb }: StudyResult): Layer<MultiLineString> {
  return {
    name: 'approaches',
    type: 'MultiLineString',
    features: approaches.map(({ id, worstInDb, worstNominalInDb, samples }) => ({
      type: 'Feature',
      properties: { id, worstInDb, worstNominalInDb, criterionDb },
      geometry: {
        type: 'MultiLineString',
        coordinates: flownStretches(samples).flatMap(
          (stretch) => cutLine(stretch.map(({ lon, lat, altitudeAmslM }) => [lon, lat, altitudeAmslM])).coordinates,
        ),
      },
    })),
  };
}

export function runwayLayer({ scenario }: StudyResult): Layer<MultiLineString> {
  return {
    name: 'runways',
    type: 'MultiLineString',
    features: scenario.airport.runways.map(({ ends }) => ({
      type: 'Feature',
      properties: { id: ends.map(({ id }) => id).join('/'), airport: scenario.airport.id },
      geometry: cutLine(ends.map(({ lon, lat, elevationM }) => [lon, lat, elevationM])),
    })),
  };
}

/** Those that have features. */
export function studyLayers(study: FullStudy): Layer[] {
  const { result } = study;
  const zones: Layer = { name: 'zones', type: 'MultiPolygon', features: study.zones?.features ?? [] };
  return [
    zones,
    tierCornerLayer(study),
    stationLayer(study),
    linkLayer(result),
    approachLayer(result),
    runwayLayer(result),
  ].filter(({ features }) => features.length > 0);
}

/** Apart from zones.geojson, whose readers count on every feature being a polygon. */
export function linksGeoJson(result: StudyResult): OutputFile {
  const collection = { type: 'FeatureCollection', features: linkLayer(result).features };
  return textFile('result-links.geojson', 'application/geo+json', `${JSON.stringify(collection)}\n`);
}
