import type { ZoneSummary } from '../../../contract/result/result.js';
import type { ZoneFeature } from '../../../contract/result/study.js';
import type { TransmitterClass } from '../../../contract/scenario/zones.js';
import { BORDER_CAVEAT, countriesInWords, TOWN_CAVEAT, townsInWords } from '../../../contract/world.js';
import type { FullStudy } from '../../../study/context.js';
import { zoneColour, zoneKindLabel } from '../../exports/presentation.js';
import { hasCorners } from '../../exports/tables.js';
import { area, exact, fixed, NO_VALUE, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, table, textColumn } from '../layout/table.js';
import { INK } from '../layout/theme.js';
import type { Atlas } from '../map/map.js';
import { DASHED, type MapSymbol, tint } from '../map/symbols.js';
import { unassessedGround } from './overview.js';

const MAP_HEIGHT = 276;
const MOST_TOWNS = 24;

function pointingOf({ antenna, pointing }: TransmitterClass): string {
  if (antenna.pattern === 'isotropic') return NO_VALUE;
  const azimuth =
    pointing.avoidAzimuthDeg > 0 ? `${exact(pointing.avoidAzimuthDeg, '°')} or more off the paths` : 'Any azimuth';
  return `${azimuth}; ${exact(pointing.minElevationDeg, '°')} to ${exact(pointing.maxElevationDeg, '°')}`;
}

function symbolOf({ result }: FullStudy, { properties }: ZoneFeature): MapSymbol {
  const label = zoneKindLabel(properties);
  if (properties.kind === 'general-contour') return { label, shape: 'line', colour: INK.text, width: 0.8 };
  if (properties.kind === 'rectangle') return { label, shape: 'line', colour: INK.muted, width: 0.7, dash: DASHED };
  return { label, shape: 'area', colour: tint(zoneColour(result, properties)) };
}

/** One class's zone with the shapes round it, or one deployment's zone. */
export function drawZoneMap(
  pages: Pages,
  study: FullStudy,
  atlas: Atlas,
  features: ZoneFeature[],
  caption: string,
): void {
  if (features.every(({ geometry }) => geometry.coordinates.length === 0)) return;
  const zones = [
    ...unassessedGround(study),
    ...features.map((feature) => ({ feature, symbol: symbolOf(study, feature) })),
  ];
  atlas.draw(pages, { extent: atlas.extentWith(features, []), height: MAP_HEIGHT, zones, stations: [], caption });
}

function classTable(pages: Pages, classes: TransmitterClass[]): void {
  table<TransmitterClass>(pages, classes, [
    textColumn('Class', ({ id }) => id),
    figureColumn('Power\ndBm', ({ powerDbm }) => exact(powerDbm)),
    figureColumn('Gain\ndBi', ({ antenna }) => exact(antenna.gainDbi)),
    figureColumn('Mast\nm', ({ heightAglM }) => exact(heightAglM)),
    figureColumn('Frequency\nMHz', ({ frequencyMhz }) => exact(frequencyMhz)),
    figureColumn('Width\nMHz', ({ bandwidthMhz }) => exact(bandwidthMhz)),
    textColumn('Pattern', ({ antenna }) => antenna.pattern),
    textColumn('Pointing\nazimuth; elevation', pointingOf),
  ]);
}

function areaTable(pages: Pages, zones: ZoneSummary[], features: ZoneFeature[]): void {
  const shapeArea = ({ transmitter, areaKm2 }: ZoneSummary, kind: string): string => {
    const shape = features.find(({ properties }) => properties.transmitter === transmitter && properties.kind === kind);
    return shape ? `${area(shape.properties.areaKm2)} (+${area(shape.properties.areaKm2 - areaKm2)})` : NO_VALUE;
  };
  table<ZoneSummary>(pages, zones, [
    textColumn('Class', ({ transmitter }) => transmitter),
    figureColumn('I/N limit\ndB', ({ criterionDb }) => exact(criterionDb)),
    figureColumn('Reach\nkm', ({ reachKm }) => fixed(reachKm)),
    figureColumn('Exact zone\nkm²', ({ areaKm2 }) => ({ text: area(areaKm2), font: 'bold' })),
    figureColumn('General contour\nkm² (extra)', (zone) => shapeArea(zone, 'general-contour')),
    figureColumn('Rectangle\nkm² (extra)', (zone) => shapeArea(zone, 'rectangle')),
    textColumn('Extent', ({ truncated }) =>
      truncated ? { text: 'Cut off', font: 'bold', colour: INK.caution } : 'Whole',
    ),
  ]);
  if (zones.some(({ truncated }) => truncated)) {
    pages.footnote(
      'A zone that is cut off reaches the radius of the study or the end of the terrain. Ground beyond is not cleared.',
    );
  }
}

function territoryTable(pages: Pages, zones: ZoneSummary[]): void {
  const placed = zones.flatMap(({ transmitter, territory }) => (territory ? { transmitter, ...territory } : []));
  if (placed.every(({ countries, nearCountries }) => countries.length + nearCountries.length === 0)) return;
  table<(typeof placed)[number]>(
    pages,
    placed,
    [
      textColumn('Class', ({ transmitter }) => transmitter, 0.2),
      textColumn('Countries, and the exact zone’s area in each', countriesInWords, 0.36),
      textColumn('Towns inside it, largest first', ({ towns }) => townsInWords(towns, MOST_TOWNS)),
    ],
    { title: 'Countries and towns' },
  );
  pages.footnote(`${BORDER_CAVEAT} ${TOWN_CAVEAT} The full result lists them all.`);
}

export function zonesSection(pages: Pages, study: FullStudy, atlas: Atlas): void {
  const { zones: settings } = study.result.scenario;
  if (!settings || !study.zones) return;
  const features = study.zones.features.filter(({ properties }) => properties.kind !== 'tier');
  pages.section('Exclusion zones', 190);
  pages.paragraph(
    'A class is a transmitter with no place. Its exclusion zone is all the ground where one such transmitter, on the ' +
      'radar’s channel and aimed as badly as the class allows, would exceed the limit. The general contour and the ' +
      'runway-aligned rectangle each contain the exact zone, and are simple enough to write into a rule. Their corners ' +
      'are listed at the end of this report.',
  );
  classTable(pages, settings.transmitters);
  areaTable(pages, study.result.zones, features);
  territoryTable(pages, study.result.zones);
  const isMain = (feature: ZoneFeature): boolean => feature.properties.kind === 'exclusion' || hasCorners(feature);
  const further = features.filter((feature) => !isMain(feature) && feature.properties.kind !== 'deployment');
  table<ZoneFeature>(
    pages,
    further,
    [
      textColumn('Class', ({ properties }) => properties.transmitter ?? NO_VALUE),
      textColumn('Kind', ({ properties }) => zoneKindLabel(properties)),
      figureColumn('Area\nkm²', ({ properties }) => area(properties.areaKm2)),
      textColumn('', ({ properties }) => ({ text: properties.truncated ? 'Cut off' : '', colour: INK.caution })),
    ],
    { title: 'Further areas in zones.geojson' },
  );
  for (const { transmitter, truncated } of study.result.zones) {
    const own = features.filter((feature) => isMain(feature) && feature.properties.transmitter === transmitter);
    const caption = `The zone of ${shortened(transmitter, 80)}${truncated ? ', cut off at the edge of the study' : ''}.`;
    drawZoneMap(pages, study, atlas, own, caption);
  }
}
