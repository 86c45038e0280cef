import { DxfWriter, point2d, point3d, Units } from '@tarikjabiri/dxf';
import type { Position } from 'geojson';
import type { StudyResult } from '../../contract/result/result.js';
import type { ZoneFeature } from '../../contract/result/study.js';
import { clamp, round } from '../../contract/units.js';
import { airportCentre } from '../../geo/airport-centre.js';
import type { Crs } from '../../geo/crs.js';
import type { LatLon } from '../../geo/geodesic.js';
import type { FullStudy } from '../../study/context.js';
import { type Layer, type LayerGeometry, studyLayers } from './layers.js';
import { type OutputFile, textFile, uniqueNameParts } from './output-file.js';
import { studyNotices, studyTitle, zoneKindLabel } from './presentation.js';
import { envelopeOf, exportCrs, reprojected } from './projection.js';
import type { Row } from './tables.js';

/** AutoCAD's colour numbers, by a zone's kind or another layer's name. Any other is 7: black, or white on black. */
const COLOURS: Record<string, number> = {
  exclusion: 1,
  'general-contour': 30,
  tier: 6,
  tier_corners: 6,
  'not-assessed': 8,
  stations: 3,
  links: 4,
  approaches: 5,
};
const CLOSED = 1;
const IN_THREE_DIMENSIONS = 8;
const TEXT_SHARE = 1 / 250;
/** A value of a DXF holds 250 bytes. */
const LINE_BYTES = 150;
const UNITS: [unitM: number, code: Units][] = [
  [1, Units.Meters],
  [0.3048, Units.Feet],
  [1200 / 3937, Units.USSurveyFeet],
];

/** A drawing wants lengths, and not degrees. */
function utmEpsg({ lat, lon }: LatLon): number {
  return (lat < 0 ? 32_700 : 32_600) + clamp(Math.floor((lon + 180) / 6) + 1, 1, 60);
}

/** Text in lines that CAD takes for no format code and the file for no new value, in ASCII, which every reader agrees on. */
function textLines(text: string): string[] {
  const escaped = (character: string): string => {
    if (character.length > 1) return '\\U+FFFD';
    if (character > '~') return `\\U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    return character.replace(/[\\{}]/, '\\$&').replace('^', '^ ');
  };
  const lines = [''];
  for (const character of text.replace(/\p{Cc}+/gu, ' ').replace(/%(?=[%<])/g, '% ')) {
    const { length } = lines[lines.length - 1];
    if (length > LINE_BYTES && character === ' ') lines.push('');
    else if (length > 1.5 * LINE_BYTES) lines.push(escaped(character));
    else lines[lines.length - 1] += escaped(character);
  }
  return lines;
}

class Drawing {
  readonly writer = new DxfWriter();
  private readonly layers = new Set<string>();

  constructor(
    private readonly decimals: number,
    private readonly textHeight: number,
  ) {}

  useLayer(name: string, colour = 7): void {
    if (!this.layers.has(name)) this.writer.addLayer(name, colour, 'Continuous');
    this.layers.add(name);
    this.writer.setCurrentLayerName(name);
  }

  private rounded(position: Position): [number, number, number] {
    const [x, y, z = 0] = position;
    return [round(x, this.decimals), round(y, this.decimals), round(z, 3)];
  }

  /** Downward from a place. */
  write([x, y]: Position, texts: string[]): void {
    for (const [i, line] of texts.flatMap(textLines).entries())
      if (line)
        this.writer.addMText(point3d(...this.rounded([x, y - 1.6 * i * this.textHeight])), this.textHeight, line);
  }

  /** CAD has no holes, so they are outlines on a layer of their own. */
  draw(geometry: LayerGeometry, layer: string, colour?: number): void {
    const { writer } = this;
    this.useLayer(layer, colour);
    if (geometry.type === 'Point') writer.addPoint(...this.rounded(geometry.coordinates));
    for (const line of geometry.type === 'MultiLineString' ? geometry.coordinates : []) {
      const vertices = line.map((position) => ({ point: point3d(...this.rounded(position)) }));
      writer.addPolyline3D(vertices, { flags: IN_THREE_DIMENSIONS });
    }
    for (const rings of geometry.type === 'MultiPolygon' ? geometry.coordinates : []) {
      for (const [i, ring] of rings.entries()) {
        this.useLayer(i === 0 ? layer : `${layer}-holes`, colour);
        const vertices = ring.slice(0, -1).map((position) => this.rounded(position));
        writer.addLWPolyline(
          vertices.map(([x, y]) => ({ point: point2d(x, y) })),
          { flags: CLOSED },
        );
      }
    }
  }
}

/** Layers are named in plain letters, since CAD forbids many others. */
function zoneLayerName({ kind, transmitter, tier, eirpDbm, inDb }: Row, names: Map<string, string>): string {
  const level = kind === 'in-level' ? inDb : kind === 'eirp-level' ? eirpDbm : tier;
  return [kind, level, names.get(String(transmitter))].filter((part) => part !== undefined).join('_');
}

function labelOf(layer: Layer, properties: Row): string {
  const { transmitter, tier, part, corner, id } = properties;
  if (layer.name === 'tier_corners') return `${tier} ${part}.${corner}`;
  if (layer.name !== 'zones') return String(id);
  return [transmitter, zoneKindLabel(properties as ZoneFeature['properties'])].filter(Boolean).join(': ');
}

function notesOf(result: StudyResult, crs: Crs, epsg: number): string[] {
  return [
    studyTitle(result),
    `Coordinates: ${crs.name} (EPSG:${epsg}). Lines have heights in metres above mean sea level.`,
    ...studyNotices(result),
    ...result.zones
      .filter(({ truncated }) => truncated)
      .map(
        ({ transmitter }) =>
          `The zone of ${transmitter} is cut off where the study ends. Ground beyond is not cleared.`,
      ),
    ...(result.tierRules ?? []).flatMap(({ transmitter, tiers, outside, conditions }) => [
      '',
      `Rules by tier, as for ${transmitter}`,
      ...[...tiers, outside].map(({ rule }) => rule),
      ...conditions,
    ]),
  ];
}

/** A drawing for CAD, in the system with this EPSG code or else in the airport's UTM zone. */
export async function dxfFile(study: FullStudy, givenEpsg?: number): Promise<OutputFile> {
  const { result } = study;
  const epsg = givenEpsg ?? utmEpsg(airportCentre(result.scenario.airport));
  const crs = await exportCrs(epsg);
  const shapes = studyLayers(study).flatMap((layer) =>
    layer.features.map(({ geometry, properties }) => ({ layer, properties, geometry: reprojected(geometry, crs) })),
  );
  const [minX, maxX, minY, maxY] = envelopeOf(shapes.map(({ geometry }) => geometry)) ?? [0, 1, 0, 1];
  const span = Math.max(maxX - minX, maxY - minY);
  const textHeight = Number((span * TEXT_SHARE).toPrecision(2));
  const drawing = new Drawing(crs.isGeographic ? 9 : 3, textHeight);
  const names = uniqueNameParts(shapes.flatMap(({ properties }) => properties.transmitter?.toString() ?? []));
  for (const { layer, properties, geometry } of shapes) {
    const isZone = layer.name === 'zones';
    const name = isZone ? zoneLayerName(properties, names) : layer.name;
    const colour = COLOURS[isZone ? String(properties.kind) : name];
    drawing.draw(geometry, name, colour);
    const [x, y] = (geometry.coordinates as number[][][][]).flat(3);
    if (x === undefined) continue;
    drawing.useLayer(`${name}-text`, colour);
    drawing.write([x + textHeight / 2, y], [labelOf(layer, properties)]);
  }
  drawing.useLayer('notes');
  drawing.write([minX, minY - 6 * textHeight], notesOf(result, crs, epsg));

  const { writer } = drawing;
  const units = UNITS.find(([unitM]) => !crs.isGeographic && Math.abs(unitM / crs.unitM - 1) < 1e-8);
  writer.setUnits(units?.[1] ?? Units.Unitless);
  writer.setVariable('$EXTMIN', { 10: minX, 20: minY, 30: 0 });
  writer.setVariable('$EXTMAX', { 10: maxX, 20: maxY, 30: 0 });
  return textFile('zones.dxf', 'image/vnd.dxf', `${writer.stringify()}\n`);
}
