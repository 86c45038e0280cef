import { walkXml, withoutEntities } from '../../base/xml-reader.js';
import { inputError } from '../../contract/errors.js';
import type { Feature, Layer, Properties } from './features.js';
import { noShapes, type Position, type Shapes } from './shapes.js';

const LONGEST_DESCRIPTION = 20_000;

/** Google Earth's users type "Name: value" lines into the description; GIS programs put a two-column table there. */
function describedProperties(html: string): Properties {
  const lines = html
    .slice(0, LONGEST_DESCRIPTION)
    .replace(/(<\/?t[dhr]\b[^<>]*>)\s+/gi, '$1')
    .replace(/:?<\/t[dh]><t[dh]\b[^<>]*>/gi, ':')
    .replace(/<\/?(?:br|tr|p|div|li)\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .split('\n');
  return lines.flatMap((line): Properties => {
    const pair = /^([^:=]{1,60})[:=](.*)$/.exec(withoutEntities(line).trim());
    return pair ? [[pair[1].trim(), pair[2]]] : [];
  });
}

interface Placemark {
  data: Properties;
  description: string;
  shapes: Shapes;
  /** Of each point, and of each line's start: the altitude, if that is above the ground. */
  heights: { points: (string | undefined)[]; lines: (string | undefined)[] };
}

function featureOf({ data, description, shapes, heights }: Placemark): Feature {
  const properties = (): Properties => {
    const given = new Set(data.map(([key]) => key));
    const all = [...data, ...describedProperties(description).filter(([key]) => !given.has(key))];
    const [height = ''] = heights.points.length > 0 ? heights.points : heights.lines;
    return Number(height) > 0 ? [...all, ['geometry height (m)', height]] : all;
  };
  return { properties, shapes: () => shapes };
}

function positionsIn(content: string): Position[] {
  const tuples = content.trim().replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ');
  // A tuple of more than three numbers has decimal commas, and its first two would make a wrong place.
  return tuples
    .map((tuple) => tuple.split(',', 6))
    .map((point) => (point.length > 3 ? [point.join(), point.join()] : point));
}

function placemarksOf(text: string, name: string, parts: string[]): Feature[] {
  const placemarks: Feature[] = [];
  let placemark: Placemark | undefined;
  let [key, isKml, isAboveGround] = ['', false, false];
  let isLinkInside = false;
  let points: Position[] = [];
  const rings: Position[][] = [];
  walkXml(text, name, {
    open(tag, attribute): void {
      isKml ||= tag === 'kml' || tag === 'Placemark';
      if (tag === 'Placemark')
        placemark = { data: [], description: '', shapes: noShapes(), heights: { points: [], lines: [] } };
      if (tag === 'Data' || tag === 'SimpleData') key = attribute('name') ?? '';
      if (tag === 'Point' || tag === 'LineString' || tag === 'LinearRing') [points, isAboveGround] = [[], false];
      if (tag === 'NetworkLink') isLinkInside = false;
    },
    close(tag, content, parent): void {
      if (tag === 'href' && (parent === 'Link' || parent === 'Url')) isLinkInside = parts.includes(content.trim());
      if (tag === 'NetworkLink' && !isLinkInside) {
        throw inputError(name, 'links to other files, which are not opened. Save the placemarks in one file');
      }
      if (!placemark) return;
      if (tag === 'SimpleData' || (tag === 'value' && parent === 'Data')) placemark.data.push([key, content]);
      if (tag === 'name' && parent === 'Placemark') placemark.data.push(['name', content]);
      if (tag === 'description' && parent === 'Placemark') placemark.description = content;
      if (tag === 'altitudeMode') isAboveGround = content.trim() === 'relativeToGround';
      if (tag === 'coordinates') points = positionsIn(content);
      const { shapes, heights } = placemark;
      if (tag === 'Point') for (const point of points) shapes.points.push(point);
      if (tag === 'LineString' || (tag === 'LinearRing' && !parent?.endsWith('BoundaryIs'))) shapes.lines.push(points);
      if (tag === 'Point' || tag === 'LineString') {
        heights[tag === 'Point' ? 'points' : 'lines'].push(isAboveGround ? String(points[0]?.[2]) : undefined);
      }
      if (tag === 'LinearRing' && parent === 'outerBoundaryIs') rings.unshift(points);
      if (tag === 'LinearRing' && parent === 'innerBoundaryIs') rings.push(points);
      if (tag === 'Polygon') shapes.polygons.push(rings.splice(0));
      if (tag === 'Placemark') {
        placemarks.push(featureOf(placemark));
        placemark = undefined;
      }
    },
  });
  if (!isKml) throw inputError(name, 'is XML or HTML, but not KML. Save the list as CSV or xlsx');
  return placemarks;
}

/** The placemarks of KML documents, in whatever folders. They may link only to `parts`, their own names in a KMZ. */
export function kmlLayer(texts: string[], name: string, parts: string[] = []): Layer {
  return { features: texts.flatMap((text) => placemarksOf(text, name, parts)), isAlwaysWgs84: true };
}
