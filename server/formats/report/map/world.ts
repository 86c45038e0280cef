import type { LonLat, WorldMap } from '../../../contract/world.js';
import type { Bounds } from '../../../geo/bounds.js';
import { alongRing } from '../../../geo/published-outline.js';
import { innerPlaces } from '../../../geo/spans.js';
import { worldWithin } from '../../../world/world.js';
import { shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import type { Box } from '../layout/theme.js';
import { trace } from './furniture.js';
import { drawLabel, overlap } from './labels.js';
import { drawMarker, type MapSymbol, paint, traceRings } from './symbols.js';
import type { View } from './view.js';

const SEA: MapSymbol = { label: 'Sea', shape: 'area', colour: '#d5e6f2' };
const COAST: MapSymbol = { label: 'Coast', shape: 'line', colour: '#5f8fb3', width: 0.5 };
const BORDER: MapSymbol = {
  label: 'Border (approximate)',
  shape: 'line',
  colour: '#6d4c85',
  width: 1.2,
  dash: [6, 2, 1.2, 2],
};
const TOWN: MapSymbol = { label: 'Town', shape: 'square', colour: '#4a5361', radius: 1.6 };

/** A named town keeps this much room about it, so that names thin out evenly over a crowded map. */
const TOWN_ROOM_POINTS = 34;
const MOST_TOWNS_TRIED = 400;
const MOST_PLACES_TRIED = 150;

/** Borders, coasts and place names on one map. Each step gives the symbols that it used. */
export class WorldLayers {
  private readonly bounds: Bounds;
  private readonly world: WorldMap;

  constructor(
    private readonly pages: Pages,
    private readonly view: View,
  ) {
    this.bounds = view.bounds();
    this.world = worldWithin(this.bounds, { mostTowns: MOST_TOWNS_TRIED });
  }

  /** With no coast to go by, an airport is on land that the map lacks. */
  drawSea(landColour: string): MapSymbol[] {
    const { pages, view, world } = this;
    if (world.coasts.length === 0) return [];
    const { x, y, width, height } = view.box;
    paint(pages.doc, SEA, () => pages.doc.rect(x, y, width, height));
    const rings = world.countries
      .flatMap(({ polygons }) => polygons.flat())
      .map((ring) => alongRing(view.origin, ring, view.project));
    paint(pages.doc, { label: 'Land', shape: 'area', colour: landColour }, () => traceRings(pages.doc, view, rings));
    return [SEA];
  }

  drawLines(): MapSymbol[] {
    const { pages, view, world } = this;
    const draw = (symbol: MapSymbol, lines: LonLat[][]): void => {
      for (const line of lines) {
        const points = line.map(([lon, lat]) => view.at({ lat, lon }));
        paint(pages.doc, symbol, () => trace(pages.doc, points));
      }
    };
    draw(COAST, world.coasts);
    draw(BORDER, world.borders);
    return world.borders.length > 0 ? [BORDER] : [];
  }

  /** In the room that the study's own marks have left. Countries are named where there is more than one. */
  drawNames(taken: Box[]): MapSymbol[] {
    const { pages, view, world } = this;
    const named: [number, number][] = [];
    for (const town of world.towns) {
      const at = view.at(town);
      if (!view.shows(at) || named.some(([x, y]) => Math.hypot(x - at[0], y - at[1]) < TOWN_ROOM_POINTS)) continue;
      const mark = { x: at[0] - 2, y: at[1] - 2, width: 4, height: 4 };
      if (taken.some((room) => overlap(room, mark))) continue;
      const label = { at, text: shortened(town.name, 30), colour: TOWN.colour, font: 'regular' as const, gaps: [3] };
      if (!drawLabel(pages, view, label, taken)) continue;
      drawMarker(pages.doc, TOWN, at);
      taken.push(mark);
      named.push(at);
    }
    const countries = world.countries
      .map(({ name, polygons }) => ({ name, places: innerPlaces(polygons.flat(), this.bounds) }))
      .filter(({ places }) => places.length > 0);
    for (const { name, places } of countries.length > 1 ? countries : []) {
      const label = { text: name.toUpperCase(), colour: BORDER.colour, isCentred: true };
      places
        .slice(0, MOST_PLACES_TRIED)
        .some((place) => drawLabel(pages, view, { ...label, at: view.at(place) }, taken));
    }
    return named.length > 0 ? [TOWN] : [];
  }
}
