import type { CellEquipment, Deployment, LinkEquipment } from '../../contract/scenario/deployment.js';
import type { Station } from '../../contract/scenario/station.js';
import type { TransmitterClass } from '../../contract/scenario/zones.js';
import { DEG_PER_RAD, RAD_PER_DEG } from '../../contract/units.js';
import { ALIGNMENT_RADIUS_M } from '../../geo/earth.js';
import { type LatLon, travel } from '../../geo/geodesic.js';
import { Clutter } from '../../propagation/clutter.js';
import { oneDirection } from '../../radio/angles.js';
import { GroundAntenna, type PatternFiles, patternOf } from '../../radio/ground-antenna.js';
import { type ArrayLayout, steeredArrayPattern } from '../../radio/steered-array.js';
import type { Terrain } from '../../terrain/raster.js';
import { groundHeightM } from '../../terrain/surface.js';
import type { Area } from './area.js';
import { drawAmong, drawBetween, type Random, randomFor } from './statistics.js';

/** A station, and for a drawn one what else lies between it and the sky. Both are read along the direct ray. */
export interface DrawnTransmitter {
  station: Station;
  /** A cell's steered panel. Its station is then isotropic, at 0 dBi. */
  panel?: GroundAntenna;
  clutter?: Clutter;
}

/** A hop is drawn up to this many times for its far end to fall in the area. */
const HOP_TRIES = 12;

function drawLink(
  links: LinkEquipment,
  classes: readonly TransmitterClass[],
  area: Area,
  terrain: Terrain,
  random: Random,
): DrawnTransmitter[] {
  const near = area.drawPlace(random);
  let hopM: number;
  let azimuthDeg: number;
  let far: ReturnType<typeof travel>;
  let isFarHeard: boolean;
  let tries = links.bothEnds ? HOP_TRIES : 1;
  do {
    hopM = 1000 * drawBetween(random, links.hopKm);
    azimuthDeg = 360 * random();
    far = travel(near, azimuthDeg, hopM);
    isFarHeard = links.bothEnds && area.contains(far);
  } while (!isFarHeard && --tries > 0);

  const own = classes.length > 0 ? drawAmong(random, classes) : undefined;
  const heightsAglM = [0, 1].map(() => own?.heightAglM ?? drawBetween(random, links.heightAglM));
  const climbM = groundHeightM(terrain, far.lat, far.lon) - groundHeightM(terrain, near.lat, near.lon);
  const riseRad = Math.atan(((climbM || 0) + heightsAglM[1] - heightsAglM[0]) / hopM);
  const powerDbm = own?.powerDbm ?? drawBetween(random, links.powerDbm);
  const { pattern, gainDbi, file, array }: Station['antenna'] = own?.antenna ?? {
    pattern: links.pattern,
    gainDbi: drawAmong(random, links.gainsDbi),
  };
  const bandwidthMhz = own?.bandwidthMhz ?? drawAmong(random, links.bandwidthsMhz);
  const lowerMhz = drawAmong(random, links.frequenciesMhz);
  const upperEnd = random() < 0.5 ? 0 : 1;
  const endAt = ({ lat, lon }: LatLon, end: number): DrawnTransmitter => {
    const frequencyMhz = lowerMhz + (end === upperEnd ? links.duplexMhz : 0);
    const antenna = {
      pattern,
      gainDbi,
      file,
      array,
      azimuthDeg: end === 0 ? azimuthDeg : far.azimuthDeg + 180,
      elevationDeg: ((end === 0 ? riseRad : -riseRad) - hopM / (2 * ALIGNMENT_RADIUS_M)) * DEG_PER_RAD,
    };
    return {
      station: { id: '', lat, lon, heightAglM: heightsAglM[end], frequencyMhz, bandwidthMhz, powerDbm, antenna },
      clutter: links.clutter ? new Clutter(frequencyMhz, random()) : undefined,
    };
  };
  return (isFarHeard ? [near, far] : [near]).map(endAt);
}

/** The panel, with its beam on a user who is this far round from where it faces, and this far away. */
export function layoutToward(cells: CellEquipment, azimuthDeg: number, distanceM: number): ArrayLayout {
  const { rows, columns, spacingWavelengths } = cells;
  const tiltRad = cells.downtiltDeg * RAD_PER_DEG;
  const aheadM = distanceM * Math.cos(azimuthDeg * RAD_PER_DEG);
  const rightM = distanceM * Math.sin(azimuthDeg * RAD_PER_DEG);
  const riseM = cells.userHeightAglM - cells.heightAglM;
  const upM = riseM * Math.cos(tiltRad) + aheadM * Math.sin(tiltRad);
  const outM = aheadM * Math.cos(tiltRad) - riseM * Math.sin(tiltRad);
  const steerAzimuthDeg = Math.atan2(rightM, outM) * DEG_PER_RAD;
  const steerElevationDeg = Math.atan2(upM, Math.hypot(rightM, outM)) * DEG_PER_RAD;
  return { rows, columns, spacingWavelengths, steerAzimuthDeg, steerElevationDeg };
}

function drawCell(cells: CellEquipment, area: Area, random: Random): DrawnTransmitter[] {
  if (random() > (cells.loadPercent * cells.downlinkPercent) / 1e4) return [];
  const { heightAglM, bandwidthMhz } = cells;
  const { lat, lon } = area.drawPlace(random);
  const layout = layoutToward(cells, cells.sectorDeg * (random() - 0.5), cells.radiusM * Math.sqrt(random()));
  const pattern = steeredArrayPattern(layout);
  const frequencyMhz = drawAmong(random, cells.frequenciesMhz);
  const powerDbm = cells.eirpDbm - pattern.peakGainDbi;
  const antenna = { pattern: 'isotropic', gainDbi: 0 } as const;
  return [
    {
      station: { id: '', lat, lon, heightAglM, frequencyMhz, bandwidthMhz, powerDbm, antenna },
      panel: new GroundAntenna(pattern, oneDirection(360 * random(), -cells.downtiltDeg)),
      clutter: cells.clutter ? new Clutter(frequencyMhz, random()) : undefined,
    },
  ];
}

/** All that transmits in one draw. A fraction of a site is there in that share of the draws. */
export function drawTransmitters(
  deployment: Deployment,
  area: Area,
  terrain: Terrain,
  draw: number,
  classes: readonly TransmitterClass[] = [],
): DrawnTransmitter[] {
  const { links, cells } = deployment;
  const random = randomFor(deployment.seed, draw);
  const transmitters: DrawnTransmitter[] = [];
  for (let left = Math.floor(deployment.densityPerKm2 * area.areaKm2 + random()); left > 0; left--) {
    if (links) transmitters.push(...drawLink(links, classes, area, terrain, random));
    if (cells) transmitters.push(...drawCell(cells, area, random));
  }
  return transmitters;
}

/** The most harmful transmitter that can be drawn, aimed any way, and with no clutter. Its zone is the deployment's. */
export function worstClassOf(
  { id, links, cells }: Deployment,
  classes: readonly TransmitterClass[] = [],
  patterns: PatternFiles = new Map(),
): TransmitterClass {
  const pointing = { minElevationDeg: -90, maxElevationDeg: 90, avoidAzimuthDeg: 0 };
  if (links && classes.length > 0) {
    const eirpDbm = (one: TransmitterClass): number => one.powerDbm + patternOf(one.antenna, patterns).peakGainDbi;
    const { powerDbm, antenna } = classes.reduce((a, b) => (eirpDbm(b) > eirpDbm(a) ? b : a));
    return {
      id,
      heightAglM: Math.max(...classes.map((one) => one.heightAglM)),
      frequencyMhz: Math.min(...links.frequenciesMhz),
      bandwidthMhz: Math.min(...classes.map((one) => one.bandwidthMhz)),
      powerDbm,
      antenna,
      pointing,
    };
  }
  if (links) {
    return {
      id,
      heightAglM: links.heightAglM[1],
      frequencyMhz: Math.min(...links.frequenciesMhz),
      bandwidthMhz: Math.min(...links.bandwidthsMhz),
      powerDbm: links.powerDbm[1],
      antenna: { pattern: links.pattern, gainDbi: Math.max(...links.gainsDbi) },
      pointing,
    };
  }
  const { heightAglM, frequenciesMhz, bandwidthMhz, eirpDbm } = cells as CellEquipment;
  const antenna = { pattern: 'isotropic', gainDbi: 0 } as const;
  return {
    id,
    heightAglM,
    frequencyMhz: Math.min(...frequenciesMhz),
    bandwidthMhz,
    powerDbm: eirpDbm,
    antenna,
    pointing,
  };
}
