import type { Database } from 'better-sqlite3';
import type { LayerDefinition } from '../compute/terrain-layer.js';
import { Refusal } from '../refusal.js';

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
