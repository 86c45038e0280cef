import type { JSX } from 'preact';
import {
  antennaKindOf,
  DEFAULT_RADAR,
  figuresOf,
  RADAR_IDS,
  RADARS,
  type RadarFigures,
  type RadarId,
} from '../../server/contract/radars.js';
import { type KeyPath, valueAt } from '../../server/contract/scenario/key-path.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import { counted } from '../model/format.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { ChoiceField, captionOf, NumberField, NumberListField } from '../ui/fields.js';
import { MaskField, SpectralMaskField } from '../ui/mask-field.js';
import { Fold, Section } from '../ui/section.js';

const AVERAGING = { 'worst-instant': 'None: the worst instant', sweep: 'Over the chirp or the channels' };
const RECEIVER_KEYS = [
  'ifBandwidthMhz',
  'noiseFigureDb',
  'gainDbi',
  'scanHalfWidthDeg',
  'scanRateDegPerS',
  'overloadDbm',
  'peakPowerW',
];
const ANTENNA_KEYS = { array: [], dish: ['beamwidthDeg', 'minTiltDeg', 'maxTiltDeg'] };
const TYPES = RADAR_IDS.map((id): [RadarId, string] => [id, RADARS[id].label]);

function OneRadar({ at, radar }: { at: KeyPath; radar: { id?: RadarId } & Partial<RadarFigures> }): JSX.Element {
  const { id = DEFAULT_RADAR, ...overrides } = radar;
  const emissionKey = RADARS[id].figures.pulseWidthUs === undefined ? 'chirpMhz' : 'pulseSuppressionDb';
  const changes = Object.keys(overrides).length;
  const own = figuresOf({ id });
  const figure = (key: string): JSX.Element => (
    <NumberField key={key} path={[...at, key]} placeholder={String(valueAt(own, [key]) ?? '')} />
  );
  return (
    <>
      <Choice
        {...captionOf({
          path: [...at, 'id'],
          label: 'Type',
          help: 'As ITU-R M.1466-1 describes it. Choosing another drops any overrides.',
        })}
        value={id}
        options={TYPES}
        onChoose={(next) => edit(at, { id: next })}
      />
      <Fold
        title="Override its figures"
        manual="method#the-radars"
        gist={changes > 0 ? counted(changes, 'override') : undefined}
        places={[placeOf(at)]}
      >
        <NumberField path={[...at, 'frequencyMhz']} label="Tuning" placeholder="worst" />
        <NumberListField
          path={[...at, 'channelsMhz']}
          placeholder={own.channelsMhz?.join(', ') ?? 'None: it tunes freely'}
        />
        {!own.channelsMhz && ['minFrequencyMhz', 'maxFrequencyMhz'].map(figure)}
        <ChoiceField
          path={[...at, 'averaging']}
          options={AVERAGING}
          help="Averaging lowers the level of a narrow emission"
        />
        {[...RECEIVER_KEYS, ...ANTENNA_KEYS[antennaKindOf(id)], emissionKey].map(figure)}
        <SpectralMaskField
          path={[...at, 'ifResponse']}
          widthMhz={overrides.ifBandwidthMhz ?? own.ifBandwidthMhz}
          help="In place of a rectangle as wide as the IF. The last point’s level holds at all greater offsets."
        />
        {(['azimuthMask', 'elevationMask'] as const).map(
          (key) =>
            own[key] && (
              <MaskField
                key={key}
                path={[...at, key]}
                keys={['fromDeg', 'gainDb']}
                start={own[key]}
                help="In place of its own. Each gain holds from its angle up to the next."
              />
            ),
        )}
      </Fold>
    </>
  );
}

export function RadarSetup(): JSX.Element {
  const written = draft.value.radar ?? {};
  const radars = [written].flat();
  const unused = RADAR_IDS.find((id) => radars.every((radar) => (radar.id ?? DEFAULT_RADAR) !== id));
  const add = unused && (
    <Button kind="quiet" icon="add" onClick={() => edit(['radar'], [...radars, { id: unused }])}>
      Add a radar
    </Button>
  );
  return (
    <Section title={radars.length > 1 ? 'Radars: the worst governs' : 'Radar'} action={add}>
      {radars.map((radar, i) => (
        <div key={i} class="stack">
          <OneRadar at={Array.isArray(written) ? ['radar', i] : ['radar']} radar={radar} />
          {radars.length > 1 && (
            <Button kind="link" onClick={() => edit(['radar', i], undefined)}>
              Remove this radar
            </Button>
          )}
        </div>
      ))}
    </Section>
  );
}
