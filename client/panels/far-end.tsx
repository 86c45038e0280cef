import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import type { KeyPath } from '../../server/contract/scenario/key-path.js';
import type { StationInput } from '../../server/contract/scenario/station.js';
import { courseBetween, type LatLon } from '../../server/geo/geodesic.js';
import { farEndStation } from '../model/far-end.js';
import { compassPoint, distance, typedPlace } from '../model/format.js';
import { freeName } from '../model/inputs.js';
import { readPlace } from '../model/place.js';
import { assessment } from '../state/assessment.js';
import { edit, stations } from '../state/form.js';
import { editSelected, select } from '../state/selection.js';
import { Button } from '../ui/button.js';
import { Entry } from '../ui/entry.js';
import { captionOf, NumberField, ToggleField } from '../ui/fields.js';
import { Section } from '../ui/section.js';

const isAt = (a: LatLon, b?: LatLon): boolean => a.lat === b?.lat && a.lon === b.lon;

/** The other end of a station's link, and the two ways to settle whether it transmits. */
export function FarEndFields({ station, at }: { station: StationInput; at: KeyPath }): JSX.Element | null {
  const { farEnd } = station;
  const list = stations.value ?? [];
  if (!farEnd)
    return station.oneWay ? (
      <Section title="Far end">
        <ToggleField path={[...at, 'oneWay']} />
      </Section>
    ) : null;
  const { distanceM, startAzimuthDeg } = courseBetween(station, farEnd);
  const partner = list.find((other) => isAt(other, farEnd) && isAt(station, other.farEnd));
  const isAnyUnlisted = assessment.value?.result.warnings.some(({ code }) => code === 'far-end-unlisted');
  const move = (text: string): string | undefined => {
    const place = readPlace(text);
    if (typeof place === 'string') return place;
    editSelected({ farEnd: { ...farEnd, ...place } });
    return undefined;
  };
  const add = (): void => {
    const added = farEndStation(station, farEnd, freeName(`${station.id.slice(0, 100)} far end`, list));
    batch(() => {
      edit(['stations', list.length], added);
      select(added.id);
    });
  };
  return (
    <Section title="Far end">
      <Entry
        {...captionOf({
          path: [...at, 'farEnd', 'lat'],
          label: 'Coordinates of the far end',
          help: `${distance(distanceM)} to the ${compassPoint(startAzimuthDeg)}. An azimuth or elevation that is given does not follow it.`,
        })}
        wide
        text={typedPlace(farEnd)}
        onApply={move}
      />
      <NumberField path={[...at, 'farEnd', 'heightAglM']} label="Its mast height" placeholder="the same" />
      <NumberField path={[...at, 'farEnd', 'frequencyMhz']} label="Its frequency" placeholder="the same" />
      <NumberField path={[...at, 'farEnd', 'groundAmslM']} label="Its ground level" placeholder="none" />
      <ToggleField path={[...at, 'oneWay']} />
      {partner && (
        <Button kind="link" onClick={() => select(partner.id)}>
          Go to {partner.id}
        </Button>
      )}
      {!partner && !station.oneWay && isAnyUnlisted && (
        <Button icon="add" onClick={add}>
          Add the far end as a station
        </Button>
      )}
    </Section>
  );
}
