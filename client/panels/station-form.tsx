import type { JSX } from 'preact';
import { isSame, type KeyPath, valueAt } from '../../server/contract/scenario/key-path.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import type { StationInput } from '../../server/contract/scenario/station.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { measure } from '../model/format.js';
import { openRecord } from '../state/applications.js';
import { edit, form } from '../state/form.js';
import { stationPresets } from '../state/presets.js';
import { editSelected, select, selectedIndex, selectedResult } from '../state/selection.js';
import { Choice, Toggle } from '../ui/entry.js';
import { captionOf, NumberField, NumberFields, ToggleField } from '../ui/fields.js';
import { EmissionMaskField } from '../ui/mask-field.js';
import { Fold, Section } from '../ui/section.js';
import { EmissionFields } from './antenna-fields.js';
import { FarEndFields } from './far-end.js';
import { NameField } from './name-field.js';
import { PlaceField } from './place-field.js';

type Equipment = Omit<StationInput, 'id' | 'lat' | 'lon'>;

/** What a preset decides. Where the station stands and points is not its business. */
function equipmentOf({ heightAglM, frequencyMhz, bandwidthMhz, powerDbm, antenna }: Equipment): unknown[] {
  return [heightAglM, frequencyMhz, bandwidthMhz, powerDbm, antenna.pattern, antenna.gainDbi];
}

function PresetChoice({ station }: { station: StationInput }): JSX.Element {
  const current = stationPresets.value.find(({ values }) => isSame(equipmentOf(values), equipmentOf(station)));
  const options = stationPresets.value.map(({ id, label }): [string, string] => [id, label]);
  const choose = (id: string): void => {
    const values = stationPresets.value.find((preset) => preset.id === id)?.values;
    const { azimuthDeg, elevationDeg } = station.antenna;
    if (values) editSelected({ ...values, antenna: { azimuthDeg, elevationDeg, ...values.antenna } });
  };
  return (
    <Choice
      label="Preset"
      value={current?.id ?? ''}
      options={current ? options : [['', 'Its own figures'], ...options]}
      onChoose={choose}
    />
  );
}

/** A group of keys that a station has all of, or none. */
function Extra(props: { path: KeyPath; label: string; help: string; keys: string[] }): JSX.Element {
  const { path, keys } = props;
  const isOn = valueAt(form.value, path) !== undefined;
  return (
    <>
      <Toggle {...captionOf(props)} isOn={isOn} onToggle={(next) => edit(path, next ? {} : undefined)} />
      {isOn && <NumberFields at={path} keys={keys} />}
    </>
  );
}

export function StationForm({ station }: { station: StationInput }): JSX.Element {
  const at = ['stations', selectedIndex.value];
  const groundM = selectedResult.value?.groundAmslM ?? null;
  const ground = groundM === null ? '' : ` The ground is ${measure(groundM, 'm', 0)} above mean sea level.`;
  // A typed place may correct a slip, and then the listed ground level still holds.
  const move = (place: LatLon): void => editSelected({ ...place, groundAmslM: station.groundAmslM });
  return (
    <>
      <Section title="Transmitter">
        <PresetChoice station={station} />
        <PlaceField at={at} place={station} more={ground} onMove={move} />
        {station.antenna.pattern !== 'isotropic' && (
          <>
            <NumberField path={[...at, 'antenna', 'azimuthDeg']} placeholder={station.farEnd ? 'far end' : 'worst'} />
            <NumberField
              path={[...at, 'antenna', 'elevationDeg']}
              placeholder={station.farEnd?.heightAglM ? 'far end' : 'worst'}
            />
          </>
        )}
        <EmissionFields at={at} />
        <NumberField path={[...at, 'groundAmslM']} placeholder="none" />
        {station.positionErrorM !== undefined && <NumberField path={[...at, 'positionErrorM']} placeholder="none" />}
        {!openRecord.value && <NameField at={at} onRenamed={select} />}
        {!(openRecord.value && station.proposed) && <ToggleField path={[...at, 'proposed']} />}
      </Section>
      <FarEndFields station={station} at={at} />
      <Fold
        title="Mask, pulses and receiver"
        manual="effects#pulsed-stations"
        places={['emissionMask', 'pulse', 'receiver'].map((key) => placeOf([...at, key]))}
      >
        <EmissionMaskField at={at} bandwidthMhz={station.bandwidthMhz} />
        <Extra
          path={[...at, 'pulse']}
          label="Pulsed"
          help="Its power is then the peak, and its mean joins the sum"
          keys={['widthUs', 'ratePps']}
        />
        <Extra
          path={[...at, 'receiver']}
          label="Has a receiver"
          help="Assesses the radar as a source of interference to it"
          keys={['noiseFigureDb', 'inDb', 'frequencyMhz', 'bandwidthMhz']}
        />
      </Fold>
    </>
  );
}
