import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Database, readSqlite } from '../../server/base/sqlite.js';
import { openDatabase } from '../../server/service/store/database.js';
import { scratchDir } from '../support/cli.js';

const values = (database: Database): unknown[] => database.prepare('SELECT a FROM t ORDER BY rowid DESC').pluck().all();

test('text, BLOBs and numbers come back as they were stored, also from the bytes of the file', () => {
  const stored = ['Łąka\0after a NUL', '', 'b', Buffer.from([116, 0, 255]), Buffer.alloc(0), 1.5, 2 ** 53 - 1, null];
  const database = new Database().exec('CREATE TABLE t (a)');
  for (const value of stored) database.prepare('INSERT INTO t VALUES (?)').run(value);
  expect(values(database).reverse()).toEqual(stored);
  expect(readSqlite(database.serialize(), values).reverse()).toEqual(stored);
  expect(database.prepare(`SELECT CAST(x'ff41' AS TEXT) AS text`).get()).toEqual({ text: '\ufffdA' });
  expect(() => database.prepare<[boolean]>('SELECT ?').get(true)).toThrow('of type boolean');
});

test('a transaction that fills the disk is undone, says why, and leaves the database usable', () => {
  const database = new Database().exec('CREATE TABLE t (a); PRAGMA max_page_count = 5');
  const insert = (text: string): unknown => database.prepare('INSERT INTO t VALUES (?)').run(text);
  const overfill = database.transaction(() => ['undone', 'x'.repeat(1e5)].map(insert));
  expect(overfill).toThrow(expect.objectContaining({ code: 'SQLITE_FULL' }));
  const inner = database.transaction(() => [insert('inner'), database.exec('nonsense')]);
  database.transaction(() => [insert('outer'), expect(inner).toThrow('syntax error')])();
  expect(values(database)).toEqual(['outer']);
});

test('a closed data folder is unlocked at once, and is whole in one file', () => {
  const folder = scratchDir();
  const first = openDatabase(folder);
  first.prepare(`INSERT INTO settings VALUES ('office', ?)`).run('Kept');
  first.close();
  expect(readdirSync(folder)).toEqual(['glideguard.sqlite']);
  const second = new Database(join(folder, 'glideguard.sqlite'));
  second.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT');
  expect(second.prepare('SELECT value FROM settings').pluck().get()).toBe('Kept');
  expect(second.prepare('PRAGMA journal_mode').pluck().get()).toBe('wal');
  second.close();
});

test('a damaged file is read or refused, and never ends the process', () => {
  const sound = new Database()
    .exec(`PRAGMA page_size = 512; CREATE TABLE t (a TEXT, name TEXT); INSERT INTO t VALUES ('one', 'two')`)
    .serialize();
  const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 12 });
  const outcomes = new Set<string>();
  for (const changes of fc.sample(damage, { seed: 1, numRuns: 400 })) {
    const bytes = Uint8Array.from(sound);
    for (const [at, byte] of changes) bytes[at] = byte;
    try {
      readSqlite(bytes, (database) => database.prepare('SELECT * FROM t').all());
      outcomes.add('read');
    } catch (error) {
      outcomes.add(String(Object(error).code).startsWith('SQLITE_') ? 'refused' : String(error));
    }
  }
  expect([...outcomes].sort()).toEqual(['read', 'refused']);
});
