import type { InputProblem } from '../../contract/errors.js';
import { MIN_DISH_GAIN_DBI, type Station, stationSchema } from '../../contract/scenario/station.js';
import type { StationFile } from '../../contract/scenario/station-file.js';
import { round } from '../../contract/units.js';
import type { LatLon } from '../../geo/geodesic.js';
import { quoted } from '../text.js';
import { byDefault, readGainDbi, readPowerDbm } from './emission.js';
import { columnName, type Layout } from './layout.js';
import { describesFarEnd, otherReadings, ownFarEnd, readAs, sentBack } from './other-readings.js';
import { type Position, readPosition, type Systems } from './position.js';
import type { RowReader } from './row-reader.js';
import type { Bands, Scope } from './scope.js';
import { frequencyInOtherUnit, isReceiver, likelySlip, wantedByFrequency } from './screen.js';
import { readStation } from './station.js';
import type { Fate, LeftOut } from './tally.js';

/** What all the rows of a table are read with. */
export interface Reading {
  layout: Layout;
  options: StationFile;
  systems: Systems;
  scope: Scope;
  bands: Bands;
}

const POSITION_FIELDS = ['lat', 'position', 'easting'] as const;
const HIGHEST_RADIO_MHZ = 300_000;
/** No emission below 100 MHz is this wide. */
const MICROWAVE_BANDWIDTH_MHZ = 1;
/** A tall mast, and a width that is of no account to overload. */
const FOR_FAULTY_ROWS = { heightAglM: 100, bandwidthMhz: 1 };

export function problemsOf(reader: RowReader, rowName: string): InputProblem[] {
  const id = reader.id();
  const place = `${reader.layout.table.name}, ${rowName}${id === undefined ? '' : ` (${quoted(id)})`}`;
  return reader.faults.map(({ field, heading, message }) => {
    if (heading) return { place: `${place}, ${columnName(heading, reader.layout)}`, message };
    return { place, message: field ? `the ${field} ${message}` : message };
  });
}

export function labelOf(reader: RowReader, rowName: string): string {
  const id = reader.id();
  return id === undefined ? rowName : `${rowName} ${quoted(id)}`;
}

function readFrequencyMhz(reader: RowReader): number {
  const frequencyMhz = reader.quantity('frequency') ?? byDefault(reader, reader.options.defaults?.frequencyMhz);
  if (frequencyMhz === undefined) return reader.refuse('frequency', '. Give the centre frequency');
  if (frequencyMhz > 0 && frequencyMhz <= HIGHEST_RADIO_MHZ) return frequencyMhz;
  if (Number.isNaN(frequencyMhz)) return frequencyMhz;
  return reader.refuse(
    'frequency',
    `, or ${round(frequencyMhz / 1000, 6)} GHz, where nothing transmits. Check its unit`,
  );
}

function readPlace(reader: RowReader, systems: Systems): Position {
  const place = readPosition(reader, 'near', systems);
  if (place) return place;
  const field = POSITION_FIELDS.find((name) => reader.layout.byField[name]) ?? 'lat';
  return { lat: reader.refuse(field, '. Give the station’s position, as one point'), lon: Number.NaN };
}

const isKnown = (place: LatLon | undefined): place is LatLon =>
  place !== undefined && !Number.isNaN(place.lat + place.lon);

/** A row of another band, if either end is strong and near enough to overload a radar. */
function overloading(
  reader: RowReader,
  id: string,
  frequencyMhz: number,
  { scope, systems }: Reading,
): Station | undefined {
  if (!scope.mayOverload || !stationSchema.shape.frequencyMhz.safeParse(frequencyMhz).success) return undefined;
  const place = readPosition(reader, 'near', systems);
  if (!isKnown(place)) return undefined;
  const gainDbi = readGainDbi(reader, frequencyMhz);
  const powerDbm = readPowerDbm(reader, gainDbi);
  const eirpDbm = (powerDbm ?? Number.NaN) + (gainDbi ?? Number.NaN);
  const farPlace = readPosition(reader, 'far', systems);
  if (![place, farPlace].some((end) => isKnown(end) && scope.mayOverload?.(end, frequencyMhz, eirpDbm)))
    return undefined;
  const station = readStation(reader, { id, place, farPlace, frequencyMhz });
  const pattern = (gainDbi ?? 0) < MIN_DISH_GAIN_DBI ? 'isotropic' : 'f699';
  if (!station) {
    const known = { id, lat: place.lat, lon: place.lon, frequencyMhz, powerDbm, antenna: { pattern, gainDbi } };
    const { data } = stationSchema.safeParse({ ...known, ...FOR_FAULTY_ROWS });
    return data && readAs(data, 'of another band, faulty, and aimed the worst way');
  }
  // The pattern files of other bands are seldom at hand.
  const { file, ...antenna } = station.antenna;
  return readAs(file ? { ...station, antenna: { ...antenna, pattern } } : station, 'of another band');
}

function keptFate(reader: RowReader, station: Station): Fate | undefined {
  const far = ownFarEnd(reader, station);
  if (far && reader.faults.length === 0 && !stationSchema.safeParse(far).success) {
    const field = (['farGain', 'farPower', 'farEirp'] as const).find((name) => reader.column(name)) ?? 'farGain';
    reader.refuse(field, ', and no station has the far end’s power and gain. Correct them');
  }
  if (reader.faults.length > 0) return undefined;
  return {
    as: 'kept',
    station,
    tried: [...otherReadings(reader, station)],
    farTransmitter: far && readAs(far, 'far end'),
    isFarDescribed: far && describesFarEnd(reader, far),
  };
}

/** A receiver is left out, but a far end that it names transmits to it. */
function receiverFate(reader: RowReader, rowName: string, { scope, bands, systems }: Reading): Fate {
  const fate: Fate = { as: 'receivers', label: () => labelOf(reader, rowName) };
  const farPlace = readPosition(reader, 'far', systems);
  if (!isKnown(farPlace) || !scope.isNear(farPlace)) return fate;
  const frequencyMhz = readFrequencyMhz(reader);
  if (wantedByFrequency(reader, frequencyMhz, bands) === 'no') return fate;
  const station = readStation(reader, {
    id: reader.id() ?? rowName,
    place: readPlace(reader, systems),
    farPlace,
    frequencyMhz,
  });
  const far = station && sentBack(station, { frequencyMhz, powerDbm: station.powerDbm });
  return { ...fate, farTransmitter: far ? readAs(far, 'its transmitter') : farPlace };
}

/** Leaves a row out on any one sound reason, whatever else is wrong with it; keeps it only if all of it is sound. */
export function fateOf(reader: RowReader, rowName: string, reading: Reading): Fate {
  const { layout, systems, scope, bands } = reading;
  if (isReceiver(reader)) return receiverFate(reader, rowName, reading);
  const id = reader.id() ?? rowName;
  const leftOut = (as: LeftOut, detail: () => string): Fate & { as: LeftOut } => ({
    as,
    label: () => labelOf(reader, rowName) + detail(),
  });
  const slip = (): { problem: InputProblem; label: string } => ({
    problem: problemsOf(reader, rowName)[reader.faults.length - 1],
    label: labelOf(reader, rowName),
  });

  const frequencyMhz = readFrequencyMhz(reader);
  const wanted = wantedByFrequency(reader, frequencyMhz, bands);
  const meantMhz = wanted === 'no' ? frequencyInOtherUnit(frequencyMhz, bands) : undefined;
  const otherBand = leftOut('otherBand', () => ` at ${round(frequencyMhz, 6)} MHz`);
  if (wanted === 'no' && !meantMhz) {
    const tried = overloading(reader, id, frequencyMhz, reading);
    return { ...otherBand, isLowBand: frequencyMhz > 100 && frequencyMhz < 1000, tried: tried && [tried] };
  }

  const place = readPlace(reader, systems);
  const farPlace = readPosition(reader, 'far', systems);
  const hasEnd = (isNear: Scope['isNear']): boolean =>
    !isKnown(place) || isNear(place) || (isKnown(farPlace) && isNear(farPlace));
  const isChosen = hasEnd(scope.isChosen ?? scope.isNear);
  const far = { ...leftOut('far', () => ` at ${round(place.lat, 4)}, ${round(place.lon, 4)}`), place };
  if (!isChosen && !(scope.isChosen && hasEnd(scope.isNear))) {
    const found = layout.register || meantMhz ? undefined : likelySlip(place, scope.isNear);
    if (!found) return far;
    const moved = { place: found.corrected(place), farPlace: farPlace && found.corrected(farPlace) };
    const meant = readStation(reader.anew(), { id, ...moved, frequencyMhz });
    const field = POSITION_FIELDS.find((name) => reader.column(name)) ?? 'lat';
    reader.refuse(field, `: far from the airport, but near it with ${found.slip}. Correct the row, or remove it`);
    return {
      as: 'misplaced',
      isPlain: found.isPlain,
      place,
      meant: meant && readAs(meant, `with ${found.slip}`),
      ...slip(),
    };
  }
  if (meantMhz) {
    const again = reader.anew();
    const isMicrowave =
      (again.quantity('bandwidth') ?? 0) >= MICROWAVE_BANDWIDTH_MHZ ||
      (readGainDbi(again, meantMhz) ?? 0) >= MIN_DISH_GAIN_DBI;
    const meant = isMicrowave ? readStation(again, { id, place, farPlace, frequencyMhz: meantMhz }) : undefined;
    const ghz = `${round(meantMhz / 1000, 6)} GHz`;
    const cure = 'Correct the value or its unit, or remove the row';
    reader.refuse('frequency', `, which is ${Number(frequencyMhz.toPrecision(9))} MHz. Was ${ghz} meant? ${cure}`);
    return { as: 'unitSlip', isMicrowave, meant: meant && readAs(meant, `at ${ghz}`), ...slip() };
  }

  const station = readStation(reader, { id, place, farPlace, frequencyMhz });
  if (wanted === 'yes' && isChosen) {
    return (station && keptFate(reader, station)) ?? { as: 'refused', problems: problemsOf(reader, rowName) };
  }
  const cutOff = isChosen ? otherBand : far;
  if (!station) return { ...cutOff, remark: 'cutOffUnread' };
  const farTransmitter = ownFarEnd(reader, station);
  const tried = [readAs(station, 'outside the list’s limits'), ...otherReadings(reader, station)];
  return { ...cutOff, remark: 'cutOff', tried, farTransmitter: farTransmitter && readAs(farTransmitter, 'far end') };
}
