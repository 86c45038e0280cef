import { randomUUID } from 'node:crypto';
import type { Database } from '../../base/sqlite.js';
import type { LibraryClass } from '../../contract/api/classes.js';
import { Refusal } from '../refusal.js';

/** The library of transmitter classes. A study takes a copy, so nothing done here changes one. */
export class ClassStore {
  constructor(private readonly database: Database) {}

  list(): LibraryClass[] {
    return this.database
      .prepare<[], { id: string; figures: string }>('SELECT id, figures FROM transmitter_classes ORDER BY name')
      .all()
      .map(({ id, figures }) => ({ id, values: JSON.parse(figures) }));
  }

  /** In place of any of the same name. */
  keep(values: LibraryClass['values']): void {
    this.database
      .prepare(
        'INSERT INTO transmitter_classes VALUES (?, ?, ?) ON CONFLICT (name) DO UPDATE SET figures = excluded.figures',
      )
      .run(randomUUID(), values.id, JSON.stringify(values));
  }

  delete(id: string): void {
    if (this.database.prepare('DELETE FROM transmitter_classes WHERE id = ?').run(id).changes === 0)
      throw new Refusal(404, 'The library has no such class. It may have been removed');
  }
}
