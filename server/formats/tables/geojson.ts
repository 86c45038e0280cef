import { READ_LIMITS } from '../../base/read-limits.js';
import { inputError } from '../../contract/errors.js';
import { WGS_84_EPSG } from '../../geo/earth.js';
import { parseJson } from '../json.js';
import { checkFeatureCount, type Feature, type Layer, type Properties } from './features.js';
import { noShapes, type Position, polygonsOfRings, type Shapes } from './shapes.js';
import type { Cell } from './table.js';

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json => typeof value === 'object' && !!value && !Array.isArray(value);

/** Checked before parsing, since JSON.parse would build any depth. */
function checkNesting(text: string, name: string): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
    } else if (character === '}' || character === ']') {
      depth--;
    } else if ((character === '{' || character === '[') && ++depth > READ_LIMITS.nesting) {
      throw inputError(name, `nests past the limit of ${READ_LIMITS.nesting}. Give a flat list of features`);
    }
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  return value === null || value === undefined ? '' : JSON.stringify(value);
}

/** `{antenna: {gainDbi}}` becomes the column `antenna.gainDbi`. */
function flattened(object: Json, prefix = ''): Properties {
  return Object.entries(object).flatMap(([key, value]): Properties => {
    return isObject(value) ? flattened(value, `${prefix}${key}.`) : [[prefix + key, cellOf(value)]];
  });
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const positionOf = (value: unknown): Position => listOf(value).slice(0, 2).map(cellOf);
const lineOf = (value: unknown): Position[] => listOf(value).map(positionOf);

function geoJsonShapes(geometry: unknown, shapes: Shapes = noShapes()): Shapes {
  if (!isObject(geometry)) return shapes;
  for (const member of listOf(geometry.geometries)) geoJsonShapes(member, shapes);
  if (!Array.isArray(geometry.coordinates)) return shapes;
  const type = String(cellOf(geometry.type)).toLowerCase();
  for (const part of type.startsWith('multi') ? geometry.coordinates : [geometry.coordinates]) {
    if (type.endsWith('point')) shapes.points.push(positionOf(part));
    if (type.endsWith('linestring')) shapes.lines.push(lineOf(part));
    if (type.endsWith('polygon')) shapes.polygons.push(listOf(part).map(lineOf));
  }
  return shapes;
}

function esriShapes(geometry: unknown): Shapes {
  if (!isObject(geometry)) return noShapes();
  const { x, y, points, paths, rings } = geometry;
  return {
    points: x === undefined || x === null || x === 'NaN' ? lineOf(points) : [positionOf([x, y])],
    lines: listOf(paths).map(lineOf),
    polygons: polygonsOfRings(listOf(rings).map(lineOf)),
  };
}

const isEsri = (item: unknown): item is Json => isObject(item) && isObject(item.attributes) && !('properties' in item);

function featureOf(item: unknown): Feature {
  if (isEsri(item)) {
    return { properties: () => flattened(item.attributes as Json), shapes: () => esriShapes(item.geometry) };
  }
  const object = isObject(item) ? item : {};
  const properties = (): Properties => {
    if (!('geometry' in object || 'properties' in object)) return flattened(object);
    const own = flattened(isObject(object.properties) ? object.properties : {});
    return object.id === undefined ? own : [...own, ['feature id', cellOf(object.id)]];
  };
  return { properties, shapes: () => geoJsonShapes(object.geometry) };
}

/** Esri's own numbers for the web maps' Mercator. */
const WEB_MERCATOR_WKIDS = [102100, 102113];
/** Higher numbers are Esri's own, and the user is asked for the EPSG code. */
const HIGHEST_EPSG = 32_767;

/** Esri JSON gives the system once, or with each geometry. */
function esriSystem(document: Json, items: unknown[], name: string): Omit<Layer, 'features'> {
  const systems = new Set<number | string>();
  for (const holder of [document, ...items.map((item) => Object(item).geometry)]) {
    const { latestWkid, wkid, wkt } = Object(Object(holder).spatialReference);
    const codes = [latestWkid, wkid].map((id) => (WEB_MERCATOR_WKIDS.includes(id) ? 3857 : id));
    const code = codes.find((id) => Number.isInteger(id) && id <= HIGHEST_EPSG);
    if (code || typeof wkt === 'string') systems.add(code || wkt);
  }
  if (systems.size > 1) throw inputError(name, 'has features in different coordinate systems. Export them in one');
  const [system] = systems;
  if (typeof system === 'string') return { wkt: system };
  return system === WGS_84_EPSG ? {} : { epsg: system, isUnreferenced: system === undefined };
}

/** A map service answers with one page of its features, and says so. */
function checkWhole(document: Json, count: number, name: string): void {
  const { exceededTransferLimit, properties, numberMatched, totalFeatures } = document;
  const isPaged = exceededTransferLimit === true || Object(properties).exceededTransferLimit === true;
  if (!isPaged && ![numberMatched, totalFeatures].some((total) => typeof total === 'number' && total > count)) return;
  throw inputError(name, `holds only the first ${count} features that its map service has. Export all of them`);
}

/** Files from before RFC 7946, and QGIS to this day, may name another system than WGS 84. */
function declaredEpsg(document: unknown, name: string): number | undefined {
  if (!isObject(document) || !document.crs) return undefined;
  const crs = JSON.stringify(document.crs);
  if (/CRS:?84|\b4326\b|\b4979\b/.test(crs)) return undefined;
  const code = /EPSG\D{1,30}(?:\d[\d.]{0,6}[:/])?(\d{4,6})\b/i.exec(crs)?.[1];
  if (!code) throw inputError(name, 'names a coordinate system that has no EPSG code. Export it in WGS 84');
  return Number(code);
}

function layerOf(document: unknown, name: string): Layer {
  const outer = isObject(document) ? document : {};
  const lone = outer.type === 'Feature' || isEsri(outer) ? [outer] : undefined;
  const items = isObject(document) ? (lone ?? document.features ?? document.stations) : document;
  if (!Array.isArray(items)) {
    throw inputError(name, 'is JSON, but neither GeoJSON features, Esri JSON nor a list of stations');
  }
  checkFeatureCount(items.length, name);
  checkWhole(outer, items.length, name);
  const system = items.some(isEsri) ? esriSystem(outer, items, name) : { epsg: declaredEpsg(document, name) };
  return { ...system, features: items.map(featureOf) };
}

/** GeoJSON, Esri JSON with one layer or several, or a JSON list of stations. */
export function jsonLayers(text: string, name: string): Layer[] {
  checkNesting(text, name);
  const document = parseJson(text, name);
  const { layers, features, stations, type } = Object(document);
  if (Object(document).coordinates && type) return [layerOf([{ geometry: document }], name)];
  if (!Array.isArray(layers) || features || stations) return [layerOf(document, name)];
  return layers.map((layer, i) => {
    const { featureSet = layer, layerDefinition, id = i } = Object(layer);
    return { ...layerOf(featureSet, name), title: String(cellOf(Object(layerDefinition).name ?? id)) };
  });
}
