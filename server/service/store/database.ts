import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '../../base/sqlite.js';
import { inputError } from '../../contract/errors.js';
import { setAside } from './data-folder.js';

const DATABASE_FILE = 'glideguard.sqlite';

/** Migration n takes a database from format n - 1 to format n. One that has been released is never edited. */
const MIGRATIONS: readonly string[] = [
  `CREATE TABLE studies (
     id TEXT PRIMARY KEY,
     name TEXT NOT NULL,
     revision INTEGER NOT NULL,
     demonstration INTEGER NOT NULL,
     created_at TEXT NOT NULL,
     updated_at TEXT NOT NULL,
     scenario TEXT NOT NULL
   ) STRICT;
   CREATE TABLE runs (
     number INTEGER PRIMARY KEY,
     id TEXT NOT NULL UNIQUE,
     study_id TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
     status TEXT NOT NULL,
     attempts INTEGER NOT NULL DEFAULT 0,
     created_at TEXT NOT NULL,
     finished_at TEXT,
     problems TEXT NOT NULL DEFAULT '[]',
     outcome TEXT,
     scenario TEXT NOT NULL
   ) STRICT;
   CREATE INDEX runs_by_study ON runs (study_id);
   CREATE INDEX runs_by_status ON runs (status);
   CREATE TABLE terrain_layers (id TEXT PRIMARY KEY, definition TEXT NOT NULL) STRICT;
   CREATE TABLE milestones (name TEXT PRIMARY KEY) STRICT;`,
  `CREATE TABLE applications (
     number INTEGER PRIMARY KEY,
     id TEXT NOT NULL UNIQUE,
     study_id TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
     reference TEXT NOT NULL,
     applicant TEXT NOT NULL,
     received_on TEXT NOT NULL,
     status TEXT NOT NULL,
     kind TEXT NOT NULL,
     subject TEXT NOT NULL,
     applied TEXT NOT NULL,
     approved TEXT,
     decided TEXT,
     scenario TEXT,
     letter BLOB
   ) STRICT;
   CREATE INDEX applications_by_study ON applications (study_id);
   CREATE UNIQUE INDEX open_applications ON applications (study_id, kind, subject) WHERE status = 'open';
   CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,
  `ALTER TABLE runs ADD COLUMN name TEXT;
   CREATE TABLE transmitter_classes (id TEXT PRIMARY KEY, name TEXT NOT NULL UNIQUE, figures TEXT NOT NULL) STRICT;`,
];

function migrate(database: Database, dataDir: string): void {
  const format = database.prepare('PRAGMA user_version').pluck().get() as number;
  if (format > MIGRATIONS.length) {
    throw inputError(
      dataDir,
      `holds data of format ${format}, from a later glideguard. Upgrade, or choose another --data`,
    );
  }
  for (let next = format; next < MIGRATIONS.length; next++) {
    database.exec(MIGRATIONS[next]);
    database.exec(`PRAGMA user_version = ${next + 1}`);
  }
}

/** SQLite erases a journal that it finds without its database, and the latest work is in it. Returns where it now is. */
export async function setAsideLoneJournal(dataDir: string): Promise<string | undefined> {
  const path = join(dataDir, DATABASE_FILE);
  return existsSync(`${path}-wal`) && !existsSync(path) ? setAside(dataDir, `${path}-wal`) : undefined;
}

/** Opens the folder's database, and so locks the folder until this process ends, however it ends. */
export function openDatabase(dataDir: string): Database {
  const database = new Database(join(dataDir, DATABASE_FILE), { timeoutMs: 1000 });
  try {
    database.exec('PRAGMA locking_mode = EXCLUSIVE');
    database.exec('PRAGMA journal_mode = WAL');
    database.exec('PRAGMA synchronous = FULL'); // a write that has returned is on the disk
    database.exec('PRAGMA foreign_keys = ON');
    database.transaction(() => migrate(database, dataDir))();
    return database;
  } catch (error) {
    database.close();
    const { code } = Object(error);
    if (code === 'SQLITE_BUSY')
      throw inputError(dataDir, 'is in use by another server. Stop it, or choose another --data');
    if (code === 'SQLITE_NOTADB' || code === 'SQLITE_CORRUPT') {
      throw inputError(database.path, 'is damaged. Restore it from a copy, or choose another --data');
    }
    throw error;
  }
}

export function isFirstStart(database: Database): boolean {
  return !database.prepare(`SELECT 1 FROM milestones WHERE name = 'first-start'`).get();
}

/** The mark and whatever `fill` stores are kept together, or not at all. */
export function recordFirstStart<Value>(database: Database, fill: () => Value): Value {
  return database.transaction(() => {
    database.exec(`INSERT INTO milestones VALUES ('first-start')`);
    return fill();
  })();
}
