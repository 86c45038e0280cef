import type { ExpressionSpecification, LayerSpecification, MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { GRADES } from '../model/levels.js';
import { CORRIDOR, DEPLOYMENT, INK, MUTED, STALE } from '../ui/palette.js';
import { collection } from './geometry.js';

const SOURCES = [
  'zones',
  'ground-changes',
  'deployments',
  'corridor',
  'runways',
  'paths',
  'ray',
  'links',
  'chosen-link',
  'stations',
];

const isKind = (...kinds: string[]): ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];
const colour: ExpressionSpecification = ['get', 'colour'];
export const FONT = ['Inter Variable', 'sans-serif'];
export const PAPER = '#f6f6f0';
const halo = { 'text-color': INK, 'text-halo-color': '#ffffff', 'text-halo-width': 1.6 };
const round = { 'line-cap': 'round', 'line-join': 'round' } as const;

/** Lines on a white casing, each with its own colour and width. */
function linkLayers(source: string): LayerSpecification[] {
  const width: ExpressionSpecification = ['get', 'widthPx'];
  const casing = { 'line-color': '#ffffff', 'line-opacity': 0.7 };
  return [
    { id: `${source}-casings`, type: 'line', source, paint: { ...casing, 'line-width': ['*', width, 3] } },
    { id: source, type: 'line', source, paint: { 'line-color': colour, 'line-width': width } },
  ];
}

/** Bottom first. The ground goes in under the first of them. */
const LAYERS: LayerSpecification[] = [
  {
    id: 'not-assessed',
    type: 'fill',
    source: 'zones',
    filter: isKind('not-assessed', 'beyond-radius'),
    paint: { 'fill-pattern': 'hatch', 'fill-opacity': 0.6 },
  },
  {
    id: 'zones',
    type: 'fill',
    source: 'zones',
    filter: isKind('exclusion', 'deployment', 'remaining-budget'),
    paint: { 'fill-color': colour, 'fill-opacity': 0.18, 'fill-antialias': false },
  },
  {
    id: 'zone-edges',
    type: 'line',
    source: 'zones',
    filter: isKind('exclusion', 'deployment', 'remaining-budget', 'eirp-level', 'in-level'),
    paint: {
      'line-color': colour,
      'line-opacity': 0.85,
      'line-width': ['interpolate', ['linear'], ['zoom'], 8, 0.5, 13, 1.2],
    },
  },
  {
    id: 'contours',
    type: 'line',
    source: 'zones',
    filter: isKind('general-contour'),
    paint: { 'line-color': colour, 'line-width': 1.4, 'line-dasharray': [4, 2.5] },
  },
  {
    id: 'tiers',
    type: 'line',
    source: 'zones',
    filter: isKind('tier'),
    paint: { 'line-color': colour, 'line-width': 2.4 },
  },
  {
    id: 'radius',
    type: 'line',
    source: 'zones',
    filter: isKind('radius'),
    paint: { 'line-color': colour, 'line-width': 1.4 },
  },
  {
    id: 'rectangles',
    type: 'line',
    source: 'zones',
    filter: isKind('rectangle'),
    paint: { 'line-color': colour, 'line-width': 1.8 },
  },
  {
    id: 'ground-changes',
    type: 'fill',
    source: 'ground-changes',
    paint: {
      'fill-color': colour,
      'fill-opacity': ['match', ['get', 'change'], 'kept', 0.25, 0.6],
      'fill-antialias': false,
    },
  },
  {
    id: 'deployment-areas',
    type: 'fill',
    source: 'deployments',
    filter: ['==', ['geometry-type'], 'Polygon'],
    paint: { 'fill-color': DEPLOYMENT, 'fill-opacity': 0.12 },
  },
  {
    id: 'deployment-edges',
    type: 'line',
    source: 'deployments',
    layout: round,
    paint: { 'line-color': DEPLOYMENT, 'line-width': 2 },
  },
  {
    id: 'deployment-corners',
    type: 'circle',
    source: 'deployments',
    filter: ['==', ['geometry-type'], 'Point'],
    paint: {
      'circle-radius': 4,
      'circle-color': '#ffffff',
      'circle-stroke-color': DEPLOYMENT,
      'circle-stroke-width': 2,
    },
  },
  {
    id: 'corridor',
    type: 'fill',
    source: 'corridor',
    paint: { 'fill-color': CORRIDOR, 'fill-opacity': 0.25, 'fill-antialias': false },
  },
  {
    id: 'runways',
    type: 'line',
    source: 'runways',
    paint: { 'line-color': INK, 'line-width': ['interpolate', ['exponential', 2], ['zoom'], 10, 5, 13, 9, 17, 60] },
  },
  { id: 'runway-lines', type: 'line', source: 'runways', paint: { 'line-color': '#ffffff', 'line-dasharray': [4, 4] } },
  {
    id: 'path-casings',
    type: 'line',
    source: 'paths',
    layout: round,
    paint: { 'line-color': '#ffffff', 'line-width': ['+', ['get', 'widthPx'], 3] },
  },
  {
    id: 'paths',
    type: 'line',
    source: 'paths',
    layout: { ...round, 'line-sort-key': ['get', 'widthPx'] },
    paint: { 'line-color': colour, 'line-width': ['get', 'widthPx'] },
  },
  ...linkLayers('links'),
  ...linkLayers('chosen-link'),
  { id: 'ray', type: 'line', source: 'ray', paint: { 'line-color': INK, 'line-width': 1.6, 'line-dasharray': [2, 2] } },
  {
    id: 'zone-names',
    type: 'symbol',
    source: 'zones',
    filter: isKind('general-contour', 'rectangle', 'eirp-level', 'in-level', 'radius'),
    layout: {
      'symbol-placement': 'line',
      'symbol-spacing': 700,
      'text-pitch-alignment': 'viewport',
      'text-field': ['get', 'caption'],
      'text-font': FONT,
      'text-size': 11,
    },
    paint: { ...halo, 'text-color': colour },
  },
  {
    id: 'tier-names',
    type: 'symbol',
    source: 'zones',
    filter: isKind('tier-name'),
    layout: {
      'text-field': ['get', 'caption'],
      'text-font': FONT,
      'text-size': 12,
      'text-variable-anchor': ['right', 'top', 'left'],
      'text-radial-offset': 0.4,
    },
    paint: halo,
  },
  {
    id: 'station-names',
    type: 'symbol',
    source: 'stations',
    layout: {
      'text-field': ['get', 'id'],
      'text-font': FONT,
      'text-size': 11.5,
      'text-variable-anchor': ['left', 'right', 'top', 'bottom'],
      'text-radial-offset': 1,
      'text-max-width': 14,
      'symbol-sort-key': ['-', ['get', 'urgency']],
    },
    filter: ['get', 'isNamed'],
    paint: halo,
  },
  {
    id: 'runway-names',
    type: 'symbol',
    source: 'runways',
    filter: ['has', 'name'],
    layout: { 'text-field': ['get', 'name'], 'text-font': FONT, 'text-size': 12, 'text-offset': [0, 1.2] },
    paint: halo,
  },
  {
    id: 'stations',
    type: 'symbol',
    source: 'stations',
    layout: {
      'icon-image': ['get', 'icon'],
      'icon-size': ['interpolate', ['linear'], ['zoom'], 8, ['*', 0.65, ['get', 'scale']], 11, ['get', 'scale']],
      'icon-allow-overlap': true,
      'icon-padding': 0,
      'symbol-sort-key': ['get', 'urgency'],
    },
  },
];

export const FIRST_LAYER = LAYERS[0].id;

export const STYLE: StyleSpecification = {
  version: 8,
  transition: { duration: 0 },
  sky: { 'sky-color': '#cfe0f0', 'horizon-color': '#f2f5f8', 'fog-color': '#f2f5f8', 'fog-ground-blend': 0.9 },
  sources: Object.fromEntries(SOURCES.map((id) => [id, { type: 'geojson', data: collection(), tolerance: 0.2 }])),
  layers: [{ id: 'paper', type: 'background', paint: { 'background-color': PAPER } }, ...LAYERS],
};

function addImage(map: MapLibreMap, id: string, sidePx: number, draw: (pen: CanvasRenderingContext2D) => void): void {
  const pixelRatio = 2;
  const side = sidePx * pixelRatio;
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  pen.scale(pixelRatio, pixelRatio);
  draw(pen);
  map.addImage(id, pen.getImageData(0, 0, side, side), { pixelRatio });
}

export function addImages(map: MapLibreMap): void {
  const icons = { ...GRADES, stale: { shape: 'M6 6H14V14H6Z', colour: STALE } };
  for (const [id, icon] of Object.entries(icons)) {
    addImage(map, id, 24, (pen) => {
      const shape = new Path2D(icon.shape);
      pen.translate(2, 2);
      Object.assign(pen, { lineWidth: 3.5, lineJoin: 'round', strokeStyle: '#ffffff', fillStyle: icon.colour });
      pen.stroke(shape);
      pen.fill(shape, 'evenodd');
    });
  }
  addImage(map, 'town', 7, (pen) => {
    Object.assign(pen, { strokeStyle: '#ffffff', fillStyle: MUTED });
    pen.strokeRect(1, 1, 5, 5);
    pen.fillRect(1.5, 1.5, 4, 4);
  });
  addImage(map, 'hatch', 8, (pen) => {
    pen.strokeStyle = '#566171';
    pen.stroke(new Path2D('M-1 9L9 -1M-1 1L1 -1M7 9L9 7'));
  });
}
