import { isUtf8 } from 'node:buffer';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Libsql from 'libsql';

// The one door to SQLite. libsql installs with no compiler, but must not be called directly: it cuts text at a NUL,
// ends the whole process on text that is not UTF-8 or on a boolean, hides the error of a transaction that SQLite has
// rolled back itself, and keeps a closed file locked until its statements are garbage-collected.

type SqlValue = string | number | Uint8Array | null;

const [TEXT_MARK, BLOB_MARK] = ['t', 'b'];

/** Has a query give its text as bytes. A first letter tells those from a BLOB's. */
function withTextAsBytes(sql: string, columnCount: number): string {
  const names = Array.from({ length: columnCount }, (_, i) => `c${i}`);
  const cells = names.map(
    (name) => `CASE typeof(${name}) WHEN 'text' THEN CAST('${TEXT_MARK}' || ${name} AS BLOB)
      WHEN 'blob' THEN CAST('${BLOB_MARK}' || ${name} AS BLOB) ELSE ${name} END`,
  );
  return `WITH glideguard_query (${names.join(', ')}) AS (${sql}) SELECT ${cells.join(', ')} FROM glideguard_query`;
}

function unmarked(cell: unknown): unknown {
  if (typeof cell !== 'object' || cell === null) return cell;
  const bytes = Buffer.isBuffer(cell) ? cell : Buffer.from(cell as ArrayBuffer);
  return bytes[0] === TEXT_MARK.charCodeAt(0) ? bytes.toString('utf8', 1) : bytes.subarray(1);
}

function bound(values: readonly unknown[]): unknown[] {
  return values.flat().map((value) => {
    if (value === null || typeof value === 'string' || typeof value === 'number' || value instanceof Uint8Array)
      return value;
    throw new TypeError(`SQLite cannot store a value of type ${typeof value}`);
  });
}

class Statement<Values extends unknown[], Row> {
  constructor(
    private readonly statement: Libsql.Statement<unknown[]>,
    private readonly rowOf: (cells: unknown[]) => unknown,
  ) {}

  /** Gives each row's first value in place of the row. */
  pluck(): Statement<Values, Row> {
    return new Statement(this.statement, (cells) => Object.values(Object(this.rowOf(cells)))[0]);
  }

  run(...values: Values): { changes: number } {
    return { changes: this.statement.run(bound(values)).changes };
  }

  all(...values: Values): Row[] {
    return this.statement.all(bound(values)).map((cells) => this.rowOf(cells as unknown[]) as Row);
  }

  /** For a query of one row or none. */
  get(...values: Values): Row | undefined {
    return this.all(...values)[0];
  }
}

/** Connections that could not give up their lock, as on a full disk. This process takes them up again. */
const stillLocked = new Map<string, Libsql.Database>();

export class Database {
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Statement<unknown[], unknown>>();
  private depth = 0;
  private isOpen = true;

  /** `isPackaged` is for data that came with the product: its text is sound, and is read the quicker way. */
  constructor(
    readonly path: string = ':memory:',
    private readonly options: { timeoutMs?: number; isPackaged?: boolean } = {},
  ) {
    this.connection = stillLocked.get(path) ?? new Libsql(path, { timeout: options.timeoutMs ?? 0 });
    stillLocked.delete(path);
  }

  private get open(): Libsql.Database {
    if (!this.isOpen) throw new TypeError('The database is closed');
    return this.connection;
  }

  exec(sql: string): this {
    this.open.exec(sql);
    return this;
  }

  private compile(sql: string): Statement<unknown[], unknown> {
    const plain = this.open.prepare(sql);
    const names = plain.columns().map(({ name }) => name);
    if (names.length === 0) return new Statement(plain, () => undefined);
    const asBytes = !this.options.isPackaged && /^\s*(SELECT|WITH)\b/i.test(sql);
    const statement = asBytes ? this.open.prepare(withTextAsBytes(sql, names.length)) : plain;
    return new Statement(statement.raw(), (cells) =>
      Object.fromEntries(names.map((name, i) => [name, asBytes ? unmarked(cells[i]) : cells[i]])),
    );
  }

  prepare<Values extends unknown[] = (SqlValue | SqlValue[])[], Row = unknown>(sql: string): Statement<Values, Row> {
    const statement = this.statements.get(sql) ?? this.compile(sql);
    this.statements.set(sql, statement);
    return statement as Statement<Values, Row>;
  }

  /** Gives a function that does all of `work`, or none. It may be called inside another. */
  transaction<Value>(work: () => Value): () => Value {
    return () => {
      const isInner = this.depth > 0;
      this.exec(isInner ? 'SAVEPOINT inner' : 'BEGIN IMMEDIATE');
      this.depth++;
      try {
        const value = work();
        this.exec(isInner ? 'RELEASE inner' : 'COMMIT');
        return value;
      } catch (error) {
        if (this.connection.inTransaction) this.exec(isInner ? 'ROLLBACK TO inner; RELEASE inner' : 'ROLLBACK');
        throw error;
      } finally {
        this.depth--;
      }
    };
  }

  /** The bytes that the database would have as a file. */
  serialize(): Uint8Array {
    return Buffer.concat(this.prepare<[], Buffer>('SELECT data FROM sqlite_dbpage ORDER BY pgno').pluck().all());
  }

  /**
   * Only leaving WAL mode frees its lock, and moves the journal into the file. The mode is then written down again, so
   * that the next opening has nothing to write, and works on a full disk.
   */
  private unlock(): void {
    if (this.prepare('PRAGMA journal_mode').pluck().get() !== 'wal') return;
    this.exec('PRAGMA journal_mode = DELETE; PRAGMA locking_mode = NORMAL; PRAGMA journal_mode = WAL');
  }

  close(): void {
    if (!this.isOpen) return;
    try {
      if (this.statements.size > 0) this.unlock();
      this.connection.close();
    } catch {
      stillLocked.set(this.path, this.connection);
    }
    this.statements.clear();
    this.isOpen = false;
  }
}

/** Reads a file that nothing changes meanwhile. Nothing is written to it or beside it, and it is let go at the end. */
export function readSqliteFile<Value>(path: string, read: (database: Database) => Value, isPackaged = false): Value {
  const database = new Database(':memory:', { isPackaged });
  try {
    database.exec('PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON');
    database.prepare('ATTACH ? AS file').run(`${pathToFileURL(path).href}?immutable=1`);
    try {
      return read(database);
    } finally {
      database.exec('DETACH file');
    }
  } finally {
    database.close();
  }
}

/**
 * Reads a user's file. Its tables go by their own names, and the list of them is `file.sqlite_master`. Damage throws an
 * error whose `code` begins with SQLITE_. A view can be endless, so query only tables.
 */
export function readSqlite<Value>(bytes: Uint8Array, read: (database: Database) => Value): Value {
  const folder = mkdtempSync(join(tmpdir(), 'glideguard-'));
  try {
    const path = join(folder, 'copy.sqlite');
    writeFileSync(path, bytes);
    return readSqliteFile(path, (database) => {
      const definitions = `SELECT CAST(name || ifnull(sql, '') AS BLOB) FROM file.sqlite_master`;
      if (database.prepare<[], Buffer>(definitions).pluck().all().every(isUtf8)) return read(database);
      throw Object.assign(new Error('the names of its tables or columns are not UTF-8'), { code: 'SQLITE_CORRUPT' });
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
