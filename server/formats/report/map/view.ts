import type { MultiPolygon } from 'geojson';
import { type Bounds, boundsOf } from '../../../geo/bounds.js';
import type { LatLon } from '../../../geo/geodesic.js';
import { type EastNorth, fromLocal, quickToLocal } from '../../../geo/local-grid.js';
import { alongRing } from '../../../geo/published-outline.js';
import type { Box } from '../layout/theme.js';

/** What a map shows, in metres on the azimuthal equidistant projection about `origin`. */
export interface Extent {
  origin: LatLon;
  westM: number;
  eastM: number;
  southM: number;
  northM: number;
}

export type PagePoint = [x: number, y: number];

const MIN_SPAN_M = 2000;

export function extentOf(origin: LatLon, points: readonly EastNorth[]): Extent {
  const extent = { origin, westM: Infinity, eastM: -Infinity, southM: Infinity, northM: -Infinity };
  for (const { eastM, northM } of points) {
    extent.westM = Math.min(extent.westM, eastM);
    extent.eastM = Math.max(extent.eastM, eastM);
    extent.southM = Math.min(extent.southM, northM);
    extent.northM = Math.max(extent.northM, northM);
  }
  return extent;
}

export function spanM({ westM, eastM, southM, northM }: Extent): number {
  return Math.max(eastM - westM, northM - southM, MIN_SPAN_M);
}

/** Projects each shape once, however many maps show it. */
export class Projector {
  readonly origin: LatLon;
  readonly place: (place: LatLon) => EastNorth;
  private readonly known = new Map<MultiPolygon, EastNorth[][]>();

  constructor(origin: LatLon) {
    this.origin = origin;
    this.place = quickToLocal(origin);
  }

  rings(shape: MultiPolygon): EastNorth[][] {
    const rings =
      this.known.get(shape) ??
      shape.coordinates.flat().map((ring) => alongRing(this.origin, ring.slice(0, -1), this.place));
    this.known.set(shape, rings);
    return rings;
  }
}

/** An extent fitted into a box on the page, with some room round it. */
export class View {
  readonly origin: LatLon;
  readonly box: Box;
  readonly mPerPoint: number;
  readonly project: (place: LatLon) => EastNorth;
  private readonly middle: EastNorth;

  constructor({ origin, westM, eastM, southM, northM }: Extent, box: Box) {
    this.origin = origin;
    this.box = box;
    this.project = quickToLocal(origin);
    this.mPerPoint =
      1.14 * Math.max((eastM - westM) / box.width, (northM - southM) / box.height, MIN_SPAN_M / box.width);
    this.middle = { eastM: (westM + eastM) / 2, northM: (southM + northM) / 2 };
  }

  toPage({ eastM, northM }: EastNorth): PagePoint {
    const { box, middle, mPerPoint } = this;
    return [
      box.x + box.width / 2 + (eastM - middle.eastM) / mPerPoint,
      box.y + box.height / 2 - (northM - middle.northM) / mPerPoint,
    ];
  }

  fromPage(x: number, y: number): EastNorth {
    const { box, middle, mPerPoint } = this;
    return {
      eastM: middle.eastM + (x - box.x - box.width / 2) * mPerPoint,
      northM: middle.northM - (y - box.y - box.height / 2) * mPerPoint,
    };
  }

  at(place: LatLon): PagePoint {
    return this.toPage(this.project(place));
  }

  /** A little more than it shows. */
  bounds(): Bounds {
    const { box } = this;
    const shares = [0.5, -0.02, 1.02];
    const rim = shares.flatMap((u) => shares.map((v) => this.fromPage(box.x + u * box.width, box.y + v * box.height)));
    return boundsOf([this.origin, ...rim.map((point) => fromLocal(this.origin, point))]);
  }

  shows([x, y]: PagePoint): boolean {
    const { box } = this;
    return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
  }
}
