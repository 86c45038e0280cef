import type { Database } from '../../base/sqlite.js';
import type { TerrainChoice } from '../../contract/scenario/terrain.js';
import type { Bounds } from '../../geo/bounds.js';
import { Refusal } from '../refusal.js';

/** Enough to draw a layer's tiles in any process. */
export interface LayerDefinition {
  terrain: TerrainChoice;
  bounds: Bounds;
  stepM: number;
  /** Drawn where the ground is unknown. */
  fillM: number;
}

/** Kept so that a map that is open goes on drawing after the server restarts. */
export class TerrainLayerStore {
  constructor(private readonly database: Database) {}

  keep(id: string, definition: LayerDefinition): void {
    this.database.prepare('INSERT OR IGNORE INTO terrain_layers VALUES (?, ?)').run(id, JSON.stringify(definition));
  }

  read(id: string): LayerDefinition {
    const text = this.database.prepare('SELECT definition FROM terrain_layers WHERE id = ?').pluck().get(id);
    if (typeof text !== 'string') throw new Refusal(404, 'There is no such terrain layer');
    return JSON.parse(text);
  }
}
