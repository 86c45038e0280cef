import { basename } from 'node:path';
import { type Approach, approachId, approachSchema, type Route } from '../../../contract/scenario/airport.js';
import { radarChoices } from '../../../contract/scenario/check.js';
import type { ResolvedEnd, ResolvedScenario } from '../../../contract/scenario/schema.js';
import { scenarioSchema } from '../../../contract/scenario/schema.js';
import type { AntennaType } from '../../../contract/scenario/station.js';
import { corridorInWords, uncertaintyInWords } from '../../../contract/scenario/tolerances.js';
import { wrapDeg } from '../../../contract/units.js';
import { withPlainCredit } from '../../../contract/wording.js';
import { meanElevationM } from '../../../flight/tracks.js';
import { courseBetween } from '../../../geo/geodesic.js';
import { standardAtmosphere } from '../../../propagation/atmosphere.js';
import type { FullStudy } from '../../../study/context.js';
import { counted, exact, fixed, listed, NO_VALUE, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { figureColumn, table, textColumn } from '../layout/table.js';
import { type Assumption, assumptionTable, type Provenance } from './assumption-table.js';
import { deploymentAssumptions } from './deployment-assumptions.js';
import { radarAssumptions } from './radar-assumptions.js';

type Rows = (Assumption | false)[];

const DEFAULTS = scenarioSchema.parse({ version: 1, airport: 'any' });
const DEFAULT_APPROACH = approachSchema.parse({ runway: 'any' });

const PATTERNS: Record<AntennaType['pattern'], Assumption> = {
  f699: ['Pattern f699', 'ITU-R F.699, the envelope of a dish’s sidelobe peaks', '[2nd]'],
  class2: ['Pattern class2', 'EN 302 217-4, the envelope of class 2', '[2nd]'],
  class3: ['Pattern class3', 'EN 302 217-4, the envelope of class 3B', '[2nd]'],
  class4: ['Pattern class4', 'EN 302 217-4, the envelope of class 4', '[2nd]'],
  f1245: ['Pattern f1245', 'ITU-R F.1245, a dish’s average sidelobes', '[2nd]'],
  m2101: ['Pattern m2101', 'ITU-R M.2101, a steered array; the band is not identified for 5G', '[2nd]'],
  isotropic: ['Pattern isotropic', 'The stated gain in every direction', '[Ours]'],
  measured: ['Pattern measured', 'From the pattern files listed with the inputs', 'Scenario'],
};

/** A value that is the default has the default's provenance. */
function sourceOf<Group>(group: Group, defaults: Group, usual: Provenance, ...keys: (keyof Group)[]): Provenance {
  return keys.every((key) => group[key] === defaults[key]) ? usual : 'Scenario';
}

function flightRows({ protection, operation, routes, uncertainty }: ResolvedScenario): Rows {
  const { mode, ceilingM, floorM, spacingM, crabDeg, pitchDeg, rollOut, goAround, groundSpeedMps, aircraft } =
    operation;
  const [corridor, siting] = [corridorInWords(operation), uncertaintyInWords(uncertainty)];
  const ifAny = (name: string, value: string | false | undefined, otherwise: string): Assumption =>
    value ? [name, value, 'Scenario'] : [name, otherwise, '[Ours]'];
  const ours = (...keys: (keyof typeof operation)[]): Provenance =>
    sourceOf(operation, { ...DEFAULTS.operation, spacingM: mode === 2 ? 50 : 1000 }, '[Ours]', ...keys);
  return [
    [
      'Criterion',
      `I/N of ${exact(protection.inDb, 'dB')} for the sum of all stations`,
      sourceOf(protection, DEFAULTS.protection, '[Rec]', 'inDb'),
    ],
    [
      'Safety margin',
      exact(protection.safetyMarginDb, 'dB'),
      sourceOf(protection, DEFAULTS.protection, '[Ours]', 'safetyMarginDb'),
    ],
    [
      'Operation',
      `Mode ${mode}, up to ${exact(ceilingM, 'm')}`,
      ceilingM === (mode === 2 ? 300 : 9000) ? '[Rec]' : 'Scenario',
    ],
    [
      'Samples',
      `Every ${exact(spacingM, 'm')}, down to ${exact(floorM, 'm')} above the runway`,
      ours('spacingM', 'floorM'),
    ],
    ['Between samples', 'Searched for every station that could come within 20 dB of the limit', '[Ours]'],
    ['Attitude', `Crab up to ${exact(crabDeg, '°')}, pitch ${exact(pitchDeg, '°')}`, ours('crabDeg', 'pitchDeg')],
    ifAny('Corridor', corridor && `Anywhere within ${corridor}`, 'None: the aircraft is exactly on its path'),
    ifAny('Roll-out', rollOut && `To the runway’s far end, ${exact(floorM, 'm')} above it`, 'Not protected'),
    ifAny(
      'Go-around',
      goAround &&
        `Straight ahead from ${exact(goAround.fromM, 'm')}, climbing at ${exact(goAround.gradientPercent, '%')}`,
      'Not protected',
    ),
    ifAny('Uncertainty of masts', siting && `Each at its worst within ${siting}`, 'None: each is exactly as given'),
    ['Traffic', `${exact(aircraft)} aircraft at ${exact(groundSpeedMps, 'm/s')}`, ours('aircraft', 'groundSpeedMps')],
    routes.length > 0 && [
      'Routes',
      listed(
        routes.map(({ id }) => id),
        12,
      ),
      'Scenario',
    ],
  ];
}

function terrainText({ terrain: { files, flatM, source } }: ResolvedScenario): string {
  if (files)
    return listed(files.map((file) => (typeof file === 'string' ? file : file.path)).map((path) => basename(path)));
  return flatM === undefined
    ? `Copernicus DEM, ${source === 'copernicus-30' ? 30 : 90} m`
    : `Level, at ${exact(flatM, 'm')}`;
}

function airRow({ airport, propagation: { pressureHpa, temperatureC } }: ResolvedScenario): Assumption {
  const standard = standardAtmosphere(meanElevationM(airport));
  const isStandard =
    Math.abs(standard.pressureHpa - pressureHpa) + Math.abs(standard.temperatureC - temperatureC) < 0.01;
  const air = `${fixed(pressureHpa, 1, 'hPa')} dry, ${fixed(temperatureC, 1, '°C')}`;
  return isStandard ? ['Air', `${air}: the standard atmosphere at the airport`, '[Ours]'] : ['Air', air, 'Scenario'];
}

function propagationRows(scenario: ResolvedScenario): Rows {
  const { propagation, operation } = scenario;
  const ours = (...keys: (keyof typeof propagation)[]): Provenance =>
    sourceOf(propagation, DEFAULTS.propagation, '[Ours]', ...keys);
  const terrain: Assumption = ['Terrain', terrainText(scenario), 'Scenario'];
  if (propagation.model === 'free-space')
    return [['Model', 'Free space, with no credit for terrain or gases', 'Scenario'], terrain];
  const model =
    operation.mode === 2
      ? 'ITU-R P.452-18 in full, vertical polarisation'
      : 'Free space, the diffraction of ITU-R P.452-18, and gases along the slant path. Within 1000 m of the ground, where ducts lie, P.452-18 in full if its loss is lower';
  return [
    ['Model', model, '[Ours]'],
    [
      'Share of time',
      `The loss is lower than computed for ${exact(propagation.timePercent, '%')} of the time`,
      ours('timePercent'),
    ],
    ['Refractivity', `ΔN ${exact(propagation.deltaN)} N-units/km, N₀ ${exact(propagation.n0)}`, ours('deltaN', 'n0')],
    airRow(scenario),
    [
      'Surface',
      propagation.surface === 'auto' ? 'Sea, coast and inland, found from the coastline' : 'All inland',
      ours('surface'),
    ],
    terrain,
    [
      'Terrain profiles',
      `Steps of ${exact(propagation.profileStepM, 'm')}; unknown ground never shields`,
      ours('profileStepM'),
    ],
    ['Rain and clutter', 'No credit for either at a named station or in a class’s zone', '[Ours]'],
  ];
}

function transmitterRows({ stations, result }: FullStudy): Rows {
  const { zones } = result.scenario;
  const patterns = new Set([...stations, ...(zones?.transmitters ?? [])].map(({ antenna }) => antenna.pattern));
  const unaimed = stations.filter(
    ({ antenna }) =>
      antenna.pattern !== 'isotropic' && (antenna.azimuthDeg === undefined || antenna.elevationDeg === undefined),
  );
  const masked = stations.filter(({ emissionMask }) => emissionMask).length;
  return [
    ...[...patterns].map((pattern) => PATTERNS[pattern]),
    masked < stations.length && ['Spectrum', 'A rectangle as wide as the bandwidth, with nothing outside it', '[Ours]'],
    masked > 0 && ['Emission masks', `Given for ${counted(masked, 'station')}`, 'Scenario'],
    unaimed.length > 0 && [
      'Missing azimuth or elevation',
      `Taken as the worst, for ${counted(unaimed.length, 'station')}`,
      '[Ours]',
    ],
    zones !== undefined && [
      'Grid of the zones',
      `Cells of ${exact(result.zones[0]?.cellM ?? zones.cellM, 'm')}, out to ${exact(zones.radiusKm, 'km')}`,
      'Scenario',
    ],
    zones !== undefined && [
      'Apportionment',
      zones.apportionmentDb > 0
        ? `${exact(zones.apportionmentDb, 'dB')} is kept for others`
        : 'None: a zone lets one transmitter use the whole limit',
      zones.apportionmentDb > 0 ? 'Scenario' : '[Ours]',
    ],
  ];
}

function runwayTable(pages: Pages, { airport, approaches }: ResolvedScenario): void {
  const approachesTo = (end: ResolvedEnd): Approach[] => approaches.filter(({ runway }) => runway === end.id);
  const each = (end: ResolvedEnd, text: (approach: Approach) => string): string =>
    approachesTo(end).map(text).join('\n') || NO_VALUE;
  table<ResolvedEnd>(
    pages,
    airport.runways.flatMap(({ ends }) => ends),
    [
      textColumn('Runway end', ({ id }) => id),
      figureColumn('Latitude', ({ lat }) => fixed(lat, 6)),
      figureColumn('Longitude', ({ lon }) => fixed(lon, 6)),
      figureColumn('Elevation\nm', ({ elevationM }) => fixed(elevationM)),
      figureColumn('Displaced\nthreshold, m', ({ displacedThresholdM }) => fixed(displacedThresholdM, 0)),
      figureColumn('Glide slope', (end) => each(end, ({ glideSlopeDeg }) => exact(glideSlopeDeg, '°'))),
      figureColumn('Crossing\nheight, m', (end) => each(end, ({ crossingHeightM }) => exact(crossingHeightM))),
    ],
  );
  const { glideSlopeDeg, crossingHeightM } = DEFAULT_APPROACH;
  const unstudied = airport.runways.some(({ ends }) => ends.some((end) => approachesTo(end).length === 0));
  pages.footnote(
    `Runways are ${airport.source ? `from ${withPlainCredit(airport.source)}` : 'the scenario’s'}. A slope of ${glideSlopeDeg}° and a crossing height of ${crossingHeightM} m are the defaults [Ours].` +
      (unstudied ? ` ${NO_VALUE} marks an end whose straight approach was not studied.` : ''),
  );
}

function routeShape({ runway, line }: Route): string {
  const places = line.coordinates.map(([lon, lat]) => ({ lat, lon }));
  const coursesDeg = places.slice(1).map((place, i) => courseBetween(places[i], place).startAzimuthDeg);
  const turnDeg = coursesDeg
    .slice(1)
    .reduce((sum, courseDeg, i) => sum + Math.abs(wrapDeg(courseDeg - coursesDeg[i])), 0);
  return `Route${runway ? ` to ${runway}` : ''}${turnDeg >= 1 ? `, turning through ${fixed(turnDeg, 0, '°')}` : ''}`;
}

/** Which path stands for which published procedures, and what could not be flown. */
function finalsTable(pages: Pages, { airport, approaches, routes }: ResolvedScenario): void {
  const paths = [
    ...approaches.map((approach) => ({
      id: approachId(approach),
      shape: `Straight in to ${approach.runway}, at ${exact(approach.glideSlopeDeg, '°')}`,
      procedures: approach.procedures,
    })),
    ...routes.map((route) => ({ id: route.id, shape: routeShape(route), procedures: route.procedures })),
  ].filter(({ procedures }) => procedures);
  if (paths.length > 0) {
    const columns = [
      textColumn<(typeof paths)[number]>('Path', ({ id }) => id),
      textColumn<(typeof paths)[number]>('Flown as', ({ shape }) => shape),
      textColumn<(typeof paths)[number]>('Procedures', ({ procedures = [] }) => listed(procedures, 20)),
    ];
    table(pages, paths, columns, { title: 'Published finals' });
  }
  for (const words of airport.finalsLeftOut ?? []) pages.bullet(`Not flown: ${words}.`);
}

export function assumptionsSection(pages: Pages, study: FullStudy): void {
  const { scenario } = study.result;
  pages.section('Assumptions');
  pages.paragraph(
    '[Rec] is stated in Recommendation ITU-R M.1466-1. [2nd] is second-hand: taken from independent implementations, not ' +
      'from the ITU’s text. [Ours] is an assumption of glideguard. “Scenario” was chosen for this study.',
  );
  assumptionTable(pages, 'Criterion and flight', flightRows(scenario));
  runwayTable(pages, scenario);
  finalsTable(pages, scenario);
  for (const choice of radarChoices(scenario)) {
    const title = choice.name ? `${shortened(choice.name, 40)} (${choice.id})` : choice.id;
    assumptionTable(pages, `Radar: ${title}`, radarAssumptions(choice));
  }
  assumptionTable(pages, 'Propagation', propagationRows(scenario));
  assumptionTable(pages, 'Transmitters', transmitterRows(study));
  for (const deployment of scenario.deployments) {
    assumptionTable(pages, `Deployment: ${shortened(deployment.id, 40)}`, deploymentAssumptions(deployment));
  }
}
