import { z } from 'zod';
import type { BaseMap } from '../contract/api/reference.js';
import { InputError } from '../contract/errors.js';
import { repeatedIds } from '../contract/scenario/check.js';
import { parseWith } from '../contract/scenario/parse.js';

export const DEFAULT_BASE_MAPS: BaseMap[] = [
  {
    id: 'streets',
    name: 'Streets',
    tiles: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    credit: '© OpenStreetMap contributors',
    creditUrl: 'https://www.openstreetmap.org/copyright',
    maxZoom: 19,
    tileSize: 256,
  },
];

/** The host goes into the content security policy, so it must be a plain name, with no password or placeholder. */
const WEB_ADDRESS = /^https?:\/\/[a-z\d][a-z\d.-]*(:\d{1,5})?([/?]\S*)?$/i;
const WMTS_PLACEHOLDERS: Record<string, string> = { tilematrix: 'z', tilecol: 'x', tilerow: 'y' };

const text = z.string().min(1).max(300);
const address = z
  .string()
  .max(2000)
  .refine(
    (url) => WEB_ADDRESS.test(url) && URL.canParse(url),
    'must start with http:// or https:// and one host’s name',
  );

const entrySchema = z.strictObject({
  name: text,
  url: address,
  credit: text,
  creditUrl: address.optional(),
  maxZoom: z.int().min(0).max(24).default(19),
  tileSize: z.literal([256, 512]).default(256),
  wmts: z
    .strictObject({
      layer: text,
      tileMatrixSet: text,
      tileMatrixPrefix: z.string().max(300).default(''),
      style: z.string().max(300).default('default'),
      format: text.default('image/png'),
    })
    .optional(),
});

/** The address of a tile with {z}, {x} and {y}, from a template of either kind or from a WMTS service's own address. */
function tilesOf({ url, wmts }: z.output<typeof entrySchema>): string {
  if (!wmts) return url.replace(/\{(\w+)\}/g, (_, key: string) => `{${WMTS_PLACEHOLDERS[key.toLowerCase()] ?? key}}`);
  const { origin, pathname, searchParams } = new URL(url);
  const { layer, style, format, tileMatrixSet } = wmts;
  const request = {
    SERVICE: 'WMTS',
    REQUEST: 'GetTile',
    VERSION: '1.0.0',
    LAYER: layer,
    STYLE: style,
    FORMAT: format,
    TILEMATRIXSET: tileMatrixSet,
  };
  const kept = [...searchParams].filter(([key]) => !(key.toUpperCase() in request));
  const query = new URLSearchParams([...kept, ...Object.entries(request)]);
  return `${origin}${pathname}?${query}&TILEMATRIX=${encodeURIComponent(wmts.tileMatrixPrefix)}{z}&TILEROW={y}&TILECOL={x}`;
}

const baseMapSchema = entrySchema.superRefine((entry, context) => {
  if (context.issues.length > 0) return;
  if ([...new Set(tilesOf(entry).match(/\{[^}]*\}/g))].sort().join('') === '{x}{y}{z}') return;
  const message =
    'must hold {z}, {x} and {y}, or {TileMatrix}, {TileCol} and {TileRow}, and no other braces. For a WMTS service’s own address, add "wmts"';
  context.addIssue({ code: 'custom', path: ['url'], message });
});

/** The operator's list of base maps, as the file of --base-maps has it. */
export function baseMapsFrom(list: unknown): BaseMap[] {
  const { baseMaps } = parseWith(z.strictObject({ baseMaps: z.array(baseMapSchema).max(20) }), { baseMaps: list });
  const problems = repeatedIds(
    'baseMaps',
    baseMaps.map(({ name }) => name),
    'Give each its own name',
  );
  if (problems.length > 0) throw new InputError(problems);
  return baseMaps.map((entry) => {
    const { name, credit, creditUrl, maxZoom, tileSize } = entry;
    return { id: name, name, tiles: tilesOf(entry), credit, creditUrl, maxZoom, tileSize };
  });
}
