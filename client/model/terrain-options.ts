import type { Settings } from '../../server/contract/api/reference.js';
import type { TerrainChoice } from '../../server/contract/scenario/terrain.js';

/** Among the numbered options, the choice of the user's own files. */
export const OWN_FILES = 'own';

export interface TerrainOption {
  label: string;
  help: string;
  terrain: TerrainChoice;
}

/** At the lowest runway end, so that no path starts below the ground. */
export function levelGround(airport: { runways: { ends: { elevationM?: number }[] }[] } | null): TerrainChoice {
  const elevationsM = airport?.runways.flatMap(({ ends }) => ends.flatMap(({ elevationM }) => elevationM ?? [])) ?? [];
  return { flatM: elevationsM.length > 0 ? Math.min(...elevationsM) : 0 };
}

export function terrainOptions({ terrainSources }: Settings, level: TerrainChoice): TerrainOption[] {
  return [
    ...terrainSources.map(({ label, terrain }) => ({
      label,
      terrain,
      help: terrain.source
        ? 'The server downloads the study’s area once, and keeps it. That needs a network.'
        : 'Kept on the server.',
    })),
    {
      label: 'Level ground',
      terrain: level,
      help: 'For a first look only: no hill shields a transmitter, and none raises one.',
    },
  ];
}

export type TerrainFile = NonNullable<TerrainChoice['files']>[number];

export function terrainPath(file: TerrainFile): string {
  return typeof file === 'string' ? file : file.path;
}
