import { computed, effect } from '@preact/signals';
import type { Feature } from 'geojson';
import type { MapLibreMap } from 'maplibre-gl';
import { GROUND_CHANGES } from '../../server/contract/result/comparison.js';
import type { ZoneFeature, ZoneKind, ZoneProperties } from '../../server/contract/result/study.js';
import { tierColour, tierLimitInWords } from '../../server/contract/result/tiers.js';
import { polygonsIn } from '../../server/contract/scenario/polygon.js';
import { airportCentre } from '../../server/geo/airport-centre.js';
import { circleAround } from '../../server/geo/bounds.js';
import { isComparing, shownChanges } from '../state/comparison.js';
import { draft } from '../state/draft.js';
import { areZonesStale, zonedRun } from '../state/runs.js';
import { isTrying } from '../state/surfaces.js';
import { hiddenClasses, hiddenKinds, sketch } from '../state/view.js';
import { INK, STALE, zoneColour } from '../ui/palette.js';
import { lineFeature, pointFeature, setFeatures, unwrapped } from './geometry.js';

export const KIND_LABELS: Record<ZoneKind, string> = {
  exclusion: 'Exact zone',
  'general-contour': 'General contour',
  rectangle: 'Runway-aligned rectangle',
  'remaining-budget': 'Against the remaining budget',
  'eirp-level': 'EIRP levels',
  'in-level': 'I/N levels',
  tier: 'Tiers',
  deployment: 'Deployment zone',
  'not-assessed': 'Ground not assessed',
};

/** Ground that was not assessed cannot be switched off. */
function isShown({ properties: { kind, transmitter } }: ZoneFeature): boolean {
  if (kind === 'not-assessed') return true;
  // Classes share their tiers, so one class's switch hides them only where there are several sets to tell apart.
  const isShared = kind === 'tier' && zonedRun.value?.result.tierRules?.length === 1;
  return !hiddenKinds.value.includes(kind) && (isShared || !hiddenClasses.value.includes(transmitter ?? ''));
}

function colourOf({ transmitter, tier }: ZoneProperties): string {
  const count = zonedRun.value?.result.tierRules?.[0].tiers.length;
  return tier && count ? tierColour(String(tier), count) : zoneColour(transmitter);
}

function captionOf({ kind, transmitter, eirpDbm, inDb, tier, limitEirpDbm }: ZoneProperties): string {
  if (kind === 'tier') return `Inside ${tier}: ${tierLimitInWords(limitEirpDbm as number | null)}`;
  if (kind === 'eirp-level') return `${transmitter}, ${eirpDbm} dBm`;
  return kind === 'in-level' ? `${transmitter}, I/N ${inDb} dB` : (transmitter ?? '');
}

/** Largest first, so that a small zone lies on top. While the slider's zone is drawn, the others make way for it. */
const drawn = computed(() =>
  (zonedRun.value?.zones?.features ?? [])
    .filter((feature) => isShown(feature) && !(isTrying.value && feature.properties.kind !== 'not-assessed'))
    .toSorted((a, b) => b.properties.areaKm2 - a.properties.areaKm2)
    .map(({ geometry, properties }): Feature => {
      const { kind, transmitter } = properties;
      const colour = areZonesStale.value ? STALE : colourOf(properties);
      return { type: 'Feature', geometry, properties: { kind, transmitter, colour, caption: captionOf(properties) } };
    }),
);

/** A contour has too many corners for its name to follow it, so the name stands at the east of its largest part. */
const tierNames = computed(() =>
  drawn.value.flatMap(({ geometry, properties }) => {
    const shell = properties?.kind === 'tier' && geometry.type === 'MultiPolygon' && geometry.coordinates[0]?.[0];
    if (!shell) return [];
    const [lon, lat] = shell.reduce((east, corner) => (corner[0] > east[0] ? corner : east));
    return pointFeature({ lat, lon }, { ...properties, kind: 'tier-name' });
  }),
);

const MAP_EDGE_LAT_DEG = 89;
const RADIUS_CORNERS = 360;

/** The radius of the study, if a zone is cut short. */
const cutRadiusKm = computed(() => {
  const run = zonedRun.value;
  const isCut = run?.zones?.features.some(({ properties }) => properties.truncated);
  return isCut ? run?.result.scenario.zones?.radiusKm : undefined;
});

export const radiusCaption = computed(() => cutRadiusKm.value && `Not assessed beyond ${cutRadiusKm.value} km`);

/** The circle, and all the world outside it. */
const beyondRadius = computed((): Feature[] => {
  const airport = zonedRun.value?.result.scenario.airport;
  if (!airport || cutRadiusKm.value === undefined) return [];
  const centre = airportCentre(airport);
  const circle = circleAround(centre, 1000 * cutRadiusKm.value, RADIUS_CORNERS);
  const ring = unwrapped([centre, ...circle, circle[0]]).slice(1);
  const world = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([east, north]) => [centre.lon + 180 * east, MAP_EDGE_LAT_DEG * north]);
  const caption = radiusCaption.value;
  return [
    {
      type: 'Feature',
      properties: { kind: 'radius', caption, colour: INK },
      geometry: { type: 'LineString', coordinates: ring },
    },
    {
      type: 'Feature',
      properties: { kind: 'beyond-radius' },
      geometry: { type: 'Polygon', coordinates: [world, ring.toReversed()] },
    },
  ];
});

const deployments = computed(() => draft.value.deployments);

export function drawZones(map: MapLibreMap): void {
  effect(() =>
    setFeatures(map, 'zones', isComparing.value ? [] : [...drawn.value, ...tierNames.value, ...beyondRadius.value]),
  );

  effect(() => {
    const changes = shownChanges.value.map((feature): Feature => {
      const { change } = feature.properties;
      return { ...feature, properties: { change, colour: GROUND_CHANGES[change].colour } };
    });
    setFeatures(map, 'ground-changes', changes);
  });

  effect(() => {
    const areas = (deployments.value ?? []).map(({ area }): Feature => {
      const coordinates = polygonsIn(area.coordinates).map((rings) =>
        rings.map((ring) => unwrapped(ring.map(([lon, lat]) => ({ lat, lon })))),
      );
      return { type: 'Feature', properties: {}, geometry: { type: 'MultiPolygon', coordinates } };
    });
    const corners = sketch.value ?? [];
    const outline = corners.length > 1 ? [lineFeature([...corners, corners[0]])] : [];
    setFeatures(map, 'deployments', [...areas, ...outline, ...corners.map((corner) => pointFeature(corner))]);
  });
}
