import { z } from 'zod';
import { InputError } from '../../contract/errors.js';
import { parseWith } from '../../contract/scenario/parse.js';
import { type Station, stationSchema } from '../../contract/scenario/station.js';
import type { StationField } from '../../contract/scenario/station-file.js';
import { round } from '../../contract/units.js';
import type { LatLon } from '../../geo/geodesic.js';
import { byDefault, readAntennaPattern, readGainDbi, readPowerDbm } from './emission.js';
import { aimedByLevels, aimsElsewhere } from './far-ends.js';
import { readElevationDeg, readFarEnd, readGroundAmslM } from './pointing.js';
import type { Position } from './position.js';
import type { RowReader } from './row-reader.js';
import { squashed } from './units.js';

/** The fields that each key of a station may come from. */
const SOURCES: Record<string, StationField[]> = {
  id: ['id'],
  lat: ['lat', 'position', 'northing'],
  lon: ['lon', 'position', 'easting'],
  heightAglM: ['height'],
  frequencyMhz: ['frequency'],
  bandwidthMhz: ['bandwidth'],
  powerDbm: ['power', 'eirp', 'erp'],
  'antenna.gainDbi': ['gain', 'diameter'],
  'antenna.file': ['patternFile'],
  'antenna.azimuthDeg': ['azimuth'],
  'antenna.elevationDeg': ['elevation', 'downtilt'],
  'antenna.array': ['arrayRows', 'arrayColumns', 'arraySpacing', 'steerAzimuth', 'steerElevation'],
  'antenna.array.rows': ['arrayRows'],
  'antenna.array.columns': ['arrayColumns'],
  'antenna.array.spacingWavelengths': ['arraySpacing'],
  'antenna.array.steerAzimuthDeg': ['steerAzimuth'],
  'antenna.array.steerElevationDeg': ['steerElevation'],
  groundAmslM: ['groundLevel'],
  positionErrorM: ['positionError'],
  'farEnd.heightAglM': ['farHeight'],
  'farEnd.groundAmslM': ['farGroundLevel'],
  'farEnd.frequencyMhz': ['receiverFrequency'],
  emissionMask: ['emissionMask'],
  pulse: ['pulseWidth'],
  'pulse.widthUs': ['pulseWidth'],
  'pulse.ratePps': ['pulseRate'],
  'receiver.noiseFigureDb': ['noiseFigure'],
  'receiver.inDb': ['receiverCriterion'],
  'receiver.frequencyMhz': ['receiverFrequency'],
  'receiver.bandwidthMhz': ['receiverBandwidth'],
};

const YES = /^(?:true|yes|y|1|x|wahr|ja|vrai|oui|si|tak|prawda)$/;
const NO = /^(?:false|no|n|0|falsch|nein|faux|non|nie|falsz)$/;
/** The words that answer a column beside yes and no. */
const ANSWERS = {
  proposed: { yes: /^(?:proposed|planned)$/, no: /^(?:existing|licensed)$/ },
  oneWay: { yes: /^(?:oneway|simplex|unidirectional)$/, no: /^(?:twoway|duplex|bidirectional)$/ },
};

/** Several times quicker than the schema itself, with the same outcome. */
const compiledSchema = z.compile(stationSchema);

type Loose = Record<string, unknown>;

/** Leaves out what is absent, and rounds off what converting units adds: 31.829 GHz is 31829 MHz exactly. */
function tidy(values: Loose): Loose | undefined {
  let kept: Loose | undefined;
  for (const key in values) {
    const value = values[key];
    if (value === undefined) continue;
    kept ??= {};
    kept[key] = typeof value === 'number' ? round(value, 9) : value;
  }
  return kept;
}

function readYesOrNo(row: RowReader, field: keyof typeof ANSWERS): boolean | undefined {
  const written = row.text(field);
  if (written === undefined) return undefined;
  const word = squashed(written);
  const isYes = YES.test(word) || ANSWERS[field].yes.test(word);
  if (!isYes && !NO.test(word) && !ANSWERS[field].no.test(word)) row.refuse(field, ', but must be yes or no');
  return isYes;
}

export function readMask(row: RowReader): unknown {
  const written = row.text('emissionMask');
  if (written === undefined) return undefined;
  try {
    return JSON.parse(written) ?? undefined;
  } catch {
    row.refuse('emissionMask', ', but must be a JSON list of {"offsetMhz", "levelDb"}');
    return undefined;
  }
}

/** Lists of links often give a receiving frequency; it takes a noise figure or a criterion to ask for an assessment. */
function readReceiver(row: RowReader): Loose | undefined {
  if (!row.column('noiseFigure') && !row.column('receiverCriterion')) return undefined;
  return tidy({
    noiseFigureDb: row.quantity('noiseFigure'),
    inDb: row.quantity('receiverCriterion'),
    frequencyMhz: row.quantity('receiverFrequency'),
    bandwidthMhz: row.quantity('receiverBandwidth'),
  });
}

/** Holds the values against the scenario's own schema, and lays each fault at the column that it came from. */
function checked(row: RowReader, values: Loose | undefined): Station | undefined {
  const outcome = compiledSchema.safeParse(values);
  if (outcome.success) return outcome.data;
  const hadFaults = row.faults.length > 0;
  try {
    parseWith(stationSchema, values);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { place, message } of error.problems) {
      const sources = SOURCES[place] ?? SOURCES[place.replace(/\[.*/, '')] ?? [];
      const isKnown = message.startsWith('is NaN') || row.faults.some(({ field }) => field && sources.includes(field));
      if (hadFaults && isKnown) continue;
      const columns = [...sources.map((field) => row.column(field)), ...sources.map((f) => row.layout.byField[f]?.[0])];
      const heading = columns.find(Boolean)?.heading;
      row.faults.push({
        heading,
        message: `${place} ${message.replace(/^is missing, and must be a number[^.]*/, 'is missing')}`,
      });
    }
  }
  return undefined;
}

/** The station of a row that is in the band and near. Undefined if the row has faults. */
export function readStation(
  row: RowReader,
  known: { id: string; place: Position; farPlace?: LatLon; frequencyMhz: number },
): Station | undefined {
  const { id, place, farPlace, frequencyMhz } = known;
  const { defaults } = row.options;
  const heightAglM = row.quantity('height') ?? byDefault(row, defaults?.heightAglM);
  const { pattern, file } = readAntennaPattern(row);
  const isRadiated = row.column('eirp') ?? row.column('erp');
  // An isotropic antenna radiates its EIRP every way, however that is split between power and gain.
  const gainDbi = readGainDbi(row, frequencyMhz) ?? (pattern === 'isotropic' && isRadiated ? 0 : undefined);
  const [azimuthDeg, elevationDeg] = [row.quantity('azimuth'), readElevationDeg(row)];
  const array = tidy({
    rows: row.quantity('arrayRows'),
    columns: row.quantity('arrayColumns'),
    spacingWavelengths: row.quantity('arraySpacing'),
    steerAzimuthDeg: row.quantity('steerAzimuth'),
    steerElevationDeg: row.quantity('steerElevation'),
  });
  const values = tidy({
    id,
    lat: place.lat,
    lon: place.lon,
    heightAglM,
    frequencyMhz,
    bandwidthMhz: row.quantity('bandwidth') ?? byDefault(row, defaults?.bandwidthMhz),
    powerDbm: readPowerDbm(row, gainDbi),
    antenna: tidy({ pattern, gainDbi, file, array, azimuthDeg, elevationDeg }),
    proposed: readYesOrNo(row, 'proposed') ?? defaults?.proposed,
    groundAmslM: readGroundAmslM(row, 'groundLevel'),
    positionErrorM: (place.errorM ?? 0) + (row.quantity('positionError') ?? 0) || undefined,
    farEnd: tidy({ ...readFarEnd(row, place, farPlace) }),
    oneWay: readYesOrNo(row, 'oneWay'),
    emissionMask: readMask(row),
    pulse: tidy({ widthUs: row.quantity('pulseWidth'), ratePps: row.quantity('pulseRate') }),
    receiver: readReceiver(row),
  });
  const station = checked(row, values);
  if (!station || row.faults.length > 0) return undefined;
  if (aimsElsewhere(station)) row.remarks.push('aimsElsewhere');
  else if (farPlace && elevationDeg === undefined && !row.column('farHeight')) row.remarks.push('noFarHeight');
  return aimedByLevels(station);
}
