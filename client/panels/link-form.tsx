import type { JSX } from 'preact';
import { END_NAMES, type LinkInput, RASTER, returnChannelMhz } from '../../server/contract/scenario/link.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import { measure, powerAndMast } from '../model/format.js';
import { openRecord } from '../state/applications.js';
import { editEnd, onChannel, replaceLink, selectedLinkIndex, selectedLinkResult } from '../state/links.js';
import { select } from '../state/selection.js';
import { Choice } from '../ui/entry.js';
import { NumberField, ToggleField } from '../ui/fields.js';
import { EmissionMaskField } from '../ui/mask-field.js';
import { Fold, Section } from '../ui/section.js';
import { EmissionFields } from './antenna-fields.js';
import { NameField } from './name-field.js';
import { PlaceField } from './place-field.js';

const CHANNELS = [false, true].flatMap((isHigh) =>
  RASTER.map(({ channel, lowMhz, highMhz }): [string, string] => {
    const [sentMhz, returnMhz] = isHigh ? [highMhz, lowMhz] : [lowMhz, highMhz];
    return [String(sentMhz), `${channel}${isHigh ? '′' : ''}: A sends ${sentMhz} MHz, B ${returnMhz} MHz`];
  }),
);

function ChannelChoice({ link }: { link: LinkInput }): JSX.Element {
  const [a, b] = link.ends;
  const isOnRaster = returnChannelMhz(a.frequencyMhz) === b.frequencyMhz;
  return (
    <Choice
      label="Channel"
      help="On the 28 MHz raster. Any other frequency can be typed under each end."
      value={isOnRaster ? String(a.frequencyMhz) : ''}
      options={isOnRaster ? CHANNELS : [['', 'Off the raster'], ...CHANNELS]}
      onChoose={(frequencyMhz) => replaceLink(onChannel(link, Number(frequencyMhz)))}
    />
  );
}

function EndFields({ link, end }: { link: LinkInput; end: number }): JSX.Element {
  const at = ['links', selectedLinkIndex.value, 'ends', end];
  const { lat, lon } = link.ends[end];
  const aim = selectedLinkResult.value?.ends[end];
  const aimed = aim ? ` It is aimed at ${measure(aim.azimuthDeg, '°')}, and ${measure(aim.elevationDeg, '°')} up.` : '';
  return (
    <Fold title={`End ${END_NAMES[end]}`} gist={powerAndMast(link.ends[end])} places={[placeOf(at)]}>
      <PlaceField at={at} place={{ lat, lon }} more={aimed} onMove={(place) => editEnd(end, place)} />
      <EmissionFields at={at} keys={['heightAglM', 'powerDbm', 'frequencyMhz']} />
      <NumberField path={[...at, 'thresholdDbm']} placeholder="-70" />
      <NumberField path={[...at, 'groundAmslM']} placeholder="none" />
      {link.ends[end].positionErrorM !== undefined && (
        <NumberField path={[...at, 'positionErrorM']} placeholder="none" />
      )}
      <EmissionMaskField at={at} bandwidthMhz={link.bandwidthMhz} />
    </Fold>
  );
}

export function LinkForm({ link }: { link: LinkInput }): JSX.Element {
  const at = ['links', selectedLinkIndex.value];
  return (
    <>
      <Section title="Figures">
        <ChannelChoice link={link} />
        <NumberField path={[...at, 'bandwidthMhz']} />
      </Section>
      <EndFields link={link} end={0} />
      <EndFields link={link} end={1} />
      <Fold title="Name and standing" places={[placeOf([...at, 'id'])]}>
        <ToggleField path={[...at, 'oneWay']} />
        {!openRecord.value && <NameField at={at} onRenamed={(id) => select(id, 'link')} />}
        {!(openRecord.value && link.proposed) && <ToggleField path={[...at, 'proposed']} />}
      </Fold>
    </>
  );
}
