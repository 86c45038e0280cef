import { computed, effect } from '@preact/signals';
import type { Feature } from 'geojson';
import type { MapLibreMap } from 'maplibre-gl';
import type { SubjectKind } from '../../server/contract/scenario/subjects.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { GRADES, type Grade, gradeOfStation } from '../model/levels.js';
import { assessment, entries, isOutOfDate } from '../state/assessment.js';
import { links, stations } from '../state/form.js';
import { selectedLink } from '../state/links.js';
import { steady } from '../state/resource.js';
import { isDragging, selection } from '../state/selection.js';
import { INK, STALE } from '../ui/palette.js';
import { isPlace, lineFeature, pointFeature, setFeatures } from './geometry.js';

/** What matters more is drawn on top, and is named first where names collide. */
const URGENCY: Record<Grade | 'stale', number> = {
  stale: 0,
  silent: 0,
  clear: 1,
  pulsed: 2,
  close: 3,
  unknown: 4,
  over: 5,
};
/** In a list longer than this, those that need no attention are drawn small and unnamed. */
const CROWD = 200;

/** A station has one mast, and a link two. */
interface Mark {
  id: string;
  kind: SubjectKind;
  icon: Grade | 'stale';
  masts: LatLon[];
}

const placeOnly = ({ lat, lon }: LatLon): LatLon => ({ lat, lon });

const all = computed<Mark[]>(() => {
  if (assessment.value && !isOutOfDate.value) {
    return entries.value.map(({ result, link }) => ({
      id: result.id,
      kind: link ? 'link' : 'station',
      icon: gradeOfStation(result),
      masts: (link?.link.ends ?? [result]).map(placeOnly),
    }));
  }
  return [
    ...(stations.value ?? []).map((s): Mark => ({ id: s.id, kind: 'station', icon: 'stale', masts: [placeOnly(s)] })),
    ...links.value.map(({ id, ends }): Mark => ({ id, kind: 'link', icon: 'stale', masts: ends.map(placeOnly) })),
  ].filter(({ masts }) => masts.every(isPlace));
});

/** The chosen one has markers of its own, so dragging it leaves these alone. */
const others = steady(() =>
  all.value.filter(({ id, kind }) => id !== selection.value?.id || kind !== selection.value.kind),
);

/** During a drag the link's marker draws its line, so that the whole map is not drawn again at every move. */
const chosenEnds = steady(() =>
  isDragging.value ? [] : (selectedLink.value?.ends.map(placeOnly).filter(isPlace) ?? []),
);

export function drawStations(map: MapLibreMap): void {
  effect(() => {
    const isCrowded = others.value.length > CROWD;
    const [points, lines]: Feature[][] = [[], []];
    for (const { id, kind, icon, masts } of others.value) {
      const urgency = URGENCY[icon];
      const isNotable = !isCrowded || urgency >= URGENCY.unknown;
      const scale = isNotable ? 0.85 : 0.5;
      points.push(
        ...masts.map((mast, i) =>
          pointFeature(mast, { id, kind, icon, urgency, isNamed: isNotable && i === 0, scale }),
        ),
      );
      const colour = icon === 'stale' ? STALE : GRADES[icon].colour;
      if (kind === 'link') lines.push(lineFeature(masts, { id, kind, colour, widthPx: isNotable ? 2 : 1 }));
    }
    setFeatures(map, 'stations', points);
    setFeatures(map, 'links', lines);
  });
  effect(() => {
    const ends = chosenEnds.value;
    setFeatures(map, 'chosen-link', ends.length === 2 ? [lineFeature(ends, { colour: INK, widthPx: 3 })] : []);
  });
}
