import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { LayerFeature } from '../../server/contract/layer-features.js';
import { openMapLayers } from '../dialogs/map-layers.js';
import { ownLayers } from '../state/layers.js';
import { Button } from '../ui/button.js';
import { Choice } from '../ui/entry.js';
import { ProblemList } from '../ui/section.js';
import { useTask } from '../ui/use-task.js';

/** With more names than this, a layer is offered only whole. */
const MOST_NAMES = 3000;

interface Offer {
  label: string;
  name: string;
  features: LayerFeature[];
}

/** Each layer that has areas, and then its areas by name. */
function offers(): Offer[] {
  return ownLayers.value.flatMap(({ layer: { id }, features: all = [] }) => {
    const features = all.filter(({ polygons }) => polygons.length > 0);
    const byName = new Map<string, LayerFeature[]>();
    for (const feature of features) if (!byName.get(feature.name)?.push(feature)) byName.set(feature.name, [feature]);
    const names = byName.size > 1 && byName.size <= MOST_NAMES ? [...byName.keys()].filter(Boolean) : [];
    const parts = names
      .sort((a, b) => a.localeCompare(b))
      .map((name) => ({ label: `${id}: ${name}`, name, features: byName.get(name) ?? [] }));
    return features.length > 0
      ? [{ label: parts.length > 0 ? `${id}: all of it` : id, name: id, features }, ...parts]
      : [];
  });
}

/** Takes a deployment's area from one of the user's map layers. */
export function LayerAreaChoice({ onArea }: { onArea: (area: object, name: string) => void }): JSX.Element {
  const task = useTask();
  const [remark, setRemark] = useState('');
  const [label, setLabel] = useState('');
  const all = offers();
  if (all.length === 0) {
    return (
      <Button kind="link" onClick={() => openMapLayers()}>
        Or add a map layer to take an area from
      </Button>
    );
  }
  const chosen = all.find((offer) => offer.label === label) ?? all[0];
  const take = async (): Promise<void> => {
    setRemark('');
    const { areaOfPolygons } = await import('../model/layer-area.js');
    const { area, toleranceM } = areaOfPolygons(
      chosen.features.flatMap(({ polygons }) => polygons),
      chosen.name,
    );
    onArea(area, chosen.name);
    if (toleranceM > 0) setRemark(`The edge of ${chosen.name} was simplified, by up to ${toleranceM} m.`);
  };
  return (
    <>
      <Choice
        label="Or take an area from a layer"
        value={chosen.label}
        options={all.map((offer) => [offer.label, offer.label])}
        onChoose={setLabel}
      />
      <Button icon="layers" onClick={() => task.run(take)}>
        Use this area
      </Button>
      {remark && <p role="status">{remark}</p>}
      <ProblemList list={task.problems} />
    </>
  );
}
