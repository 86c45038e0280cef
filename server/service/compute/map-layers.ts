import { InputError } from '../../contract/errors.js';
import type { LayerFeatures } from '../../contract/layer-features.js';
import type { MapLayer } from '../../contract/scenario/layer.js';
import { readWithCompanions } from '../../run/files.js';
import { type Confinement, fileProblems, runOptions } from './confinement.js';

export async function uploadedLayer({
  confinement,
  layer,
}: {
  confinement: Confinement;
  layer: MapLayer;
}): Promise<LayerFeatures> {
  const problems = fileProblems(confinement, { layer });
  if (problems.length > 0) throw new InputError(problems);
  const { bytes, companions } = await readWithCompanions(layer.file, 'layer.file', runOptions(confinement, {}));
  const { readMapLayer } = await import('../../formats/map-layer.js');
  return readMapLayer(bytes, { ...layer, companions });
}
