import { READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import type { Position, Shapes } from './shapes.js';
import type { Cell, Row, Table } from './table.js';

/** A feature's properties, as names and values. */
export type Properties = [string, Cell][];

/** Its parts are made when they are asked for, so that a long file is not held twice. */
export interface Feature {
  properties(): Properties;
  shapes(): Shapes;
}

/** One layer of a GIS's file. With neither a code nor WKT, it is on WGS 84 unless `isUnreferenced`. */
export interface Layer extends Pick<Table, 'epsg' | 'wkt'> {
  /** Its name in a file that may hold several. */
  title?: string;
  features: Feature[];
  isUnreferenced?: boolean;
  /** Its format allows no other system, so a code that the user gives is that of its columns. */
  isAlwaysWgs84?: boolean;
}

/** What stands in for the position of a feature that has several. */
export const SEVERAL_SHAPES = /^\d+ (points|lines)$/;

export function checkFeatureCount(count: number, name: string): void {
  if (count <= READ_LIMITS.features) return;
  throw inputError(name, `has more features than the limit of ${READ_LIMITS.features}. Export only those needed`);
}

/** A point, or the two ends of a line. Any other shape gives none, and its feature then needs columns for its place. */
function endsOf({ points, lines }: Shapes): Position[] {
  const several = points.length > 1 ? `${points.length} points` : lines.length > 1 && `${lines.length} lines`;
  if (points.length === 1) return points;
  if (several) return [[several, several]];
  return lines[0]?.length <= 2 ? lines[0] : [];
}

function axesOf({ epsg, wkt, isUnreferenced }: Layer, givenEpsg?: number): [string, string] {
  if ((epsg ?? wkt ?? givenEpsg) === undefined) return isUnreferenced ? ['x', 'y'] : ['longitude', 'latitude'];
  return ['easting', 'northing'];
}

/** A layer as rows, with the place of each feature in columns of its own. `givenEpsg` is the user's word on the system. */
export function layerTable(layer: Layer, name: string, givenEpsg?: number): Table {
  const [x, y] = axesOf(layer, layer.isAlwaysWgs84 ? undefined : givenEpsg);
  const rowOf = (feature: Feature): Properties => [
    ...endsOf(feature.shapes()).flatMap((point, i): Properties => {
      const end = i === 0 ? 'geometry' : 'geometry far';
      return [
        [`${end} ${x}`, point[0] ?? ''],
        [`${end} ${y}`, point[1] ?? ''],
      ];
    }),
    ...feature.properties(),
  ];
  return { ...featureTable(name, layer.features, rowOf), epsg: layer.epsg, wkt: layer.wkt };
}

/** Lays features out as rows, under the names of all their properties. A name given twice makes two columns. */
export function featureTable<Item>(name: string, features: Item[], propertiesOf: (feature: Item) => Properties): Table {
  const headings: string[] = [];
  const columns = new Map<string, number[]>();
  const cellsOf = (feature: Item): Cell[] => {
    const cells: Cell[] = [];
    for (const [key, value] of propertiesOf(feature)) {
      const known = columns.get(key) ?? [];
      let column = known.find((candidate) => cells[candidate] === undefined);
      if (column === undefined) {
        column = headings.push(key) - 1;
        columns.set(key, [...known, column]);
      }
      if (column >= READ_LIMITS.columns) {
        throw inputError(name, `has more properties than the limit of ${READ_LIMITS.columns}. Remove some`);
      }
      cells[column] = value;
    }
    return cells;
  };
  for (const feature of features) cellsOf(feature);
  return {
    name,
    kind: 'features',
    scan(visit: (row: Row) => boolean): void {
      if (!visit({ number: 0, cells: headings })) return;
      features.every((feature, i) => visit({ number: i + 1, cells: cellsOf(feature) }));
    },
  };
}
