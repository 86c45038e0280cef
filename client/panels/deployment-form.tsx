import type { JSX } from 'preact';
import { KEYS_OF_CLASSES } from '../../server/contract/scenario/deployment.js';
import { PATTERNS } from '../../server/contract/scenario/labels.js';
import { placeOf } from '../../server/contract/scenario/parse.js';
import { problems } from '../state/assessment.js';
import { draft } from '../state/draft.js';
import { edit } from '../state/form.js';
import { Choice, Toggle } from '../ui/entry.js';
import { ChoiceField, captionOf, NumberField, NumberFields, NumberListField, ToggleField } from '../ui/fields.js';
import { Fold, ProblemList } from '../ui/section.js';
import { NameField } from './name-field.js';

const KINDS = { links: 'Point-to-point links', cells: '5G cells (illustrative what-if)' };
const LINK_PATTERNS = { f699: PATTERNS.f699, f1245: PATTERNS.f1245, isotropic: PATTERNS.isotropic };
const LINK_LISTS = ['powerDbm', 'heightAglM', 'hopKm', 'gainsDbi', 'bandwidthsMhz', 'frequenciesMhz'];
const isOfClasses = (key: string): boolean => KEYS_OF_CLASSES.some((other) => other === key);
const CELL_KEYS = [
  'eirpDbm',
  'heightAglM',
  'downtiltDeg',
  'bandwidthMhz',
  'rows',
  'columns',
  'loadPercent',
  'downlinkPercent',
  'radiusM',
];

/** A class that has since been renamed or removed stays in the list, so that it can be switched off. */
function ClassChoice({ index }: { index: number }): JSX.Element {
  const at = ['deployments', index, 'links'];
  const links = draft.value.deployments?.[index].links ?? {};
  const { classes = [] } = links;
  const ids = new Set([...(draft.value.zones?.transmitters.map(({ id }) => id) ?? []), ...classes]);
  const choose = (next: string[]): void => {
    const kept = Object.entries(links).filter(([key]) => key !== 'classes' && !isOfClasses(key));
    edit(at, Object.fromEntries(next.length > 0 ? [...kept, ['classes', next]] : kept));
  };
  return (
    <>
      {[...ids].map((id) => (
        <Toggle
          key={id}
          label={`Use the class ${id}`}
          isOn={classes.includes(id)}
          onToggle={(isOn) => choose(isOn ? [...classes, id] : classes.filter((other) => other !== id))}
        />
      ))}
      <ProblemList list={problems.value.filter(({ place }) => place === placeOf([...at, 'classes']))} />
    </>
  );
}

export function DeploymentForm({ index }: { index: number }): JSX.Element {
  const at = ['deployments', index];
  const { kind = 'links', links, cells: _cells, ...rest } = draft.value.deployments?.[index] ?? {};
  const equipment = [...at, kind];
  return (
    <>
      <Choice
        {...captionOf({ path: [...at, 'kind'], help: '' })}
        value={kind}
        options={KINDS}
        onChoose={(next) => edit(at, { ...rest, kind: next })}
      />
      <NumberField path={[...at, 'densityPerKm2']} step={0.1} />
      <NumberField path={[...at, 'draws']} step={100} />
      <NumberField
        path={[...at, 'targetProbability']}
        step={0.01}
        help="The highest acceptable chance of exceeding the limit: 0.05 is 5 %"
      />
      <ToggleField path={[...at, 'withStations']} label="With the stations" />
      <div>
        <Fold
          title="Equipment"
          gist={links?.classes?.join(', ') ?? 'Illustrative until changed'}
          places={[placeOf(equipment)]}
        >
          {kind === 'links' ? (
            <>
              <ClassChoice index={index} />
              {LINK_LISTS.filter((key) => !(links?.classes && isOfClasses(key))).map((key) => (
                <NumberListField key={key} path={[...equipment, key]} />
              ))}
              {!links?.classes && <ChoiceField path={[...equipment, 'pattern']} options={LINK_PATTERNS} help="" />}
              <ToggleField path={[...equipment, 'bothEnds']} />
            </>
          ) : (
            <NumberFields at={equipment} keys={CELL_KEYS} />
          )}
          <ToggleField path={[...equipment, 'clutter']} />
        </Fold>
        <Fold
          title="Name, seed and zone"
          places={['id', 'seed', 'cellM', 'minApportionmentDb'].map((key) => placeOf([...at, key]))}
        >
          <NameField at={at} />
          <NumberFields at={at} keys={['seed', 'cellM', 'minApportionmentDb']} />
        </Fold>
      </div>
    </>
  );
}
