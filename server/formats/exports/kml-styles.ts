import { encode } from 'fast-png';
import type { ZoneKind } from '../../contract/result/study.js';
import { clamp } from '../../contract/units.js';
import { element, textElement } from './xml.js';

export const ICON_FILE = 'files/dot.png';

/** Opacity of the fill, and width of the line in pixels. */
const ZONE_PAINT: Record<ZoneKind, [number, number]> = {
  exclusion: [0.45, 0],
  'general-contour': [0, 2.5],
  rectangle: [0, 1.5],
  'remaining-budget': [0.3, 0],
  'eirp-level': [0.2, 0],
  'in-level': [0.2, 0],
  tier: [0.15, 2.5],
  deployment: [0.35, 0],
  'not-assessed': [0.55, 1],
};

/** KML writes opacity, blue, green, red. */
function colourElement(colour: string, opacity = 1): string {
  const alpha = Math.round(opacity * 255).toString(16);
  return textElement('color', alpha.padStart(2, '0') + colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3));
}

/** The styles that a document uses. Each method gives the element that refers to one. */
export class KmlStyles {
  private readonly ids = new Map<string, string>();

  zone(kind: ZoneKind, colour: string): string {
    return this.shape(colour, ...ZONE_PAINT[kind]);
  }

  shape(colour: string, fillOpacity: number, widthPixels: number): string {
    return this.use(
      element('LineStyle', colourElement(colour), textElement('width', widthPixels)),
      element(
        'PolyStyle',
        colourElement(colour, fillOpacity),
        textElement('fill', Number(fillOpacity > 0)),
        textElement('outline', Number(widthPixels > 0)),
      ),
    );
  }

  /** Only prominent points are labelled: a register's worth of names would hide the map. */
  point(colour: string, isProminent: boolean): string {
    const icon = element('Icon', textElement('href', ICON_FILE));
    return this.use(
      element('IconStyle', colourElement(colour), textElement('scale', isProminent ? 0.8 : 0.5), icon),
      element('LabelStyle', textElement('scale', isProminent ? 0.8 : 0)),
      element('LineStyle', colourElement(colour)),
    );
  }

  definitions(): string {
    return [...this.ids].map(([body, id]) => element(`Style id="${id}"`, body)).join('\n');
  }

  private use(...parts: string[]): string {
    const body = parts.join('');
    if (!this.ids.has(body)) this.ids.set(body, `style-${this.ids.size + 1}`);
    return textElement('styleUrl', `#${this.ids.get(body)}`);
  }
}

/** A white disc with a dark rim, for styles to tint. It is packed in, so that the file needs no network. */
export function iconPng(): Uint8Array {
  const size = 48;
  const data = new Uint8Array(4 * size * size);
  for (let i = 0; i < size * size; i++) {
    const insidePixels = size / 2 - Math.hypot((i % size) + 0.5 - size / 2, Math.floor(i / size) + 0.5 - size / 2);
    data.fill(60 + 195 * clamp(insidePixels - 5, 0, 1), 4 * i, 4 * i + 3);
    data[4 * i + 3] = 255 * clamp(insidePixels - 1, 0, 1);
  }
  return encode({ width: size, height: size, data });
}
