import type { StationField, StationFile } from '../../contract/scenario/station-file.js';
import { plainSigns } from '../../contract/wording.js';
import { AXES, type Axis, readCoordinate } from '../../geo/coordinates.js';
import { readNumber, type WrittenNumber } from '../numbers.js';
import type { Cell, Row } from '../tables/table.js';
import { quoted } from '../text.js';
import type { Column } from './columns.js';
import { designatorMhz, NAMES_DESIGNATOR } from './designator.js';
import { FIELDS } from './fields.js';
import { type Layout, textOf } from './layout.js';
import type { RemarkKind } from './remarks.js';
import { squashed, type Unit, unitNamed, unitNames } from './units.js';

export interface Fault {
  field?: StationField;
  heading?: string;
  message: string;
}

const PLAIN_NUMBER = /^-?\d{1,15}(?:\.\d{1,20})?$/;
const NO_VALUE = /^(?:[-–—?]*|n\/?a|null|none|nan|unknown)$/i;
/** Two columns of one field may differ by their rounding: 100 m of position, or a thousandth of a quantity. */
const AGREEMENT = 1e-3;

function valueIn(cell: Cell | undefined): Cell | undefined {
  if (typeof cell !== 'string' || PLAIN_NUMBER.test(cell)) return cell;
  const text = textOf(cell);
  return NO_VALUE.test(text) ? undefined : text;
}

/**
 * Reads the fields of one row. A value is undefined where it is absent, and NaN where it is refused; the fault is then
 * in `faults`, and matters only if the row is to be kept.
 */
export class RowReader {
  readonly faults: Fault[] = [];
  readonly remarks: RemarkKind[] = [];
  /** The fields in which a mark that may be a decimal one was taken to set off thousands. */
  readonly thousands: StationField[] = [];
  readonly layout: Layout;
  readonly options: StationFile;
  readonly cells: Row['cells'];
  /** The cells that have been looked at, since most are several times. Null for one with no value. */
  private readonly values: (Cell | null)[] = [];

  constructor(layout: Layout, options: StationFile, cells: Row['cells']) {
    this.layout = layout;
    this.options = options;
    this.cells = cells;
  }

  /** The same row, with no faults or remarks, for a reading that must leave none on this one. */
  anew(): RowReader {
    return new RowReader(this.layout, this.options, this.cells);
  }

  /** The column that gives a field in this row. */
  column(field: StationField): Column | undefined {
    const columns = this.layout.byField[field];
    if (columns) for (const column of columns) if (this.cell(column.index) !== undefined) return column;
    return undefined;
  }

  /** Records a fault. The message follows the cell's own text, or "is missing". */
  refuse(field: StationField, message: string, column = this.column(field)): number {
    const heading = (column ?? this.layout.byField[field]?.[0])?.heading;
    const given = column ? `is ${quoted(this.wholeText(column))}` : 'is missing';
    this.faults.push({ field, heading, message: given + message });
    return Number.NaN;
  }

  text(field: StationField): string | undefined {
    const column = this.column(field);
    return column && String(this.cell(column.index));
  }

  /** An id may be any text, even "NA". */
  id(): string | undefined {
    for (const { index } of this.layout.byField.id ?? []) {
      const id = String(this.cells[index] ?? '').trim();
      if (id !== '' && id !== '-') return (id.startsWith('="') ? id.replace(/^="([^"]+)"$/, '$1') : id).normalize();
    }
    return undefined;
  }

  /** In the unit of the station's key. */
  quantity(field: StationField): number | undefined {
    const columns = this.layout.byField[field];
    if (!columns) return undefined;
    const { unit } = columns[0];
    const value = unit && this.layout.decimalMark === '.' ? unit.convert(this.plainNumber(columns)) : Number.NaN;
    return Number.isFinite(value) ? value : this.agreed(field, (column) => this.quantityIn(column), true);
  }

  coordinate(field: StationField, axis: Axis): number | undefined {
    return this.agreed(field, (column) => this.coordinateIn(column, axis), false);
  }

  /** The unit that the cell, a column of units or the heading gives, in that order. */
  statedUnit(column: Column): Unit | undefined {
    const { units } = FIELDS[column.field];
    const cell = this.cell(column.index);
    const suffix = typeof cell === 'string' && !PLAIN_NUMBER.test(cell) ? readNumber(cell)?.suffix : undefined;
    const written = suffix || this.cell(column.companions.unit);
    if (written) return units && unitNamed(String(written), units);
    const type = this.cell(column.companions.type);
    return (type && units && unitNamed(String(type), units)) || column.unit;
  }

  cell(index: number | undefined): Cell | undefined {
    if (index === undefined) return undefined;
    this.values[index] ??= valueIn(this.cells[index]) ?? null;
    return this.values[index] ?? undefined;
  }

  /** The short way for most cells: a bare number in a field's only column. NaN for anything else. */
  private plainNumber(columns: Column[]): number {
    const { index, companions } = columns[0];
    if (columns.length > 1 || companions.unit !== undefined || companions.type !== undefined) return Number.NaN;
    const cell = this.cells[index] ?? '';
    return typeof cell === 'number' || PLAIN_NUMBER.test(cell) ? Number(cell) : Number.NaN;
  }

  private wholeText({ index, companions: { minutes, seconds, hemisphere } }: Column): string {
    return [index, minutes, seconds, hemisphere].flatMap((part) => this.cell(part) ?? []).join(' ');
  }

  private agreed(field: StationField, read: (column: Column) => number, isRelative: boolean): number | undefined {
    const first = this.column(field);
    if (!first) return undefined;
    const value = read(first);
    for (const other of this.layout.byField[field] ?? []) {
      if (other === first || other.rank !== first.rank || this.cell(other.index) === undefined) continue;
      const tolerance = AGREEMENT * (isRelative ? Math.abs(value) : 1);
      if (Math.abs(read(other) - value) > tolerance) {
        const rival = `${quoted(other.heading)} is ${quoted(this.wholeText(other))}`;
        return this.refuse(field, `, but ${rival}. Keep one of them, or choose one in "columns"`);
      }
    }
    return value;
  }

  private coordinateIn(column: Column, axis: Axis): number {
    const { minutes, seconds, hemisphere } = column.companions;
    const cell = this.cell(column.index);
    const isWhole = (minutes ?? seconds ?? hemisphere) === undefined;
    const isPlain = isWhole && (typeof cell === 'number' || PLAIN_NUMBER.test(cell ?? ''));
    const degrees = isPlain ? Number(cell) : readCoordinate(this.wholeText(column), axis);
    const { name, limit, example } = AXES[axis];
    if (degrees === undefined || Math.abs(degrees) > limit) {
      const forms = `decimal degrees from -${limit} to ${limit}, or a form like ${example}`;
      return this.refuse(column.field, `, which is not a ${name}. Write ${forms}`, column);
    }
    if (minutes !== undefined && this.cell(minutes) === undefined && Number.isInteger(Number(cell))) {
      return this.refuse(column.field, ', without its minutes. Fill them in', column);
    }
    const nextHeading = this.layout.headings[column.index + 1] ?? '';
    if (
      isPlain &&
      Number.isInteger(degrees) &&
      nextHeading === '' &&
      PLAIN_NUMBER.test(String(this.cell(column.index + 1)))
    ) {
      return this.refuse(column.field, ', beside a number with no heading. If that is minutes, head it "Min"', column);
    }
    if (hemisphere !== undefined && degrees > 0 && !/[NE]/i.test(this.wholeText(column))) {
      return this.refuse(column.field, ', without its hemisphere. Fill it in', column);
    }
    if (/dms/i.test(column.heading) && /^[-+\d.,]+$/.test(plainSigns(this.wholeText(column)))) {
      return this.refuse(column.field, `, which may be decimal or DD.MMSS. Write a form like ${example}`, column);
    }
    return degrees;
  }

  private quantityIn(column: Column): number {
    const { field, index } = column;
    const { units, usualUnit = '' } = FIELDS[field];
    const cell = this.cell(index) ?? '';
    if (field === 'bandwidth' || field === 'receiverBandwidth') {
      const widthMhz = designatorMhz(String(cell));
      if (widthMhz !== undefined) return widthMhz;
      if (column.rank > 0 && NAMES_DESIGNATOR.test(squashed(column.heading))) {
        return this.refuse(field, ', but must be one emission designator with its bandwidth, such as 56M0D7W', column);
      }
    }
    const isClear = typeof cell === 'number' || (this.layout.decimalMark === '.' && PLAIN_NUMBER.test(cell));
    const written: WrittenNumber | undefined = isClear ? { value: Number(cell), suffix: '' } : readNumber(cell);
    if (!written || !Number.isFinite(written.value) || /^[-+]/.test(written.suffix))
      return this.refuse(field, ', which is not a number', column);
    if (!units && written.suffix !== '' && written.suffix !== 'm') {
      return this.refuse(field, ', but must be a plain number', column);
    }
    const isStated = written.suffix !== '' || this.cell(column.companions.unit) !== undefined;
    const unit = this.statedUnit(column) ?? (isStated ? undefined : units?.get(usualUnit));
    if (units && !unit) return this.refuse(field, `, with no clear unit. Give it in ${unitNames(units)}`, column);
    const convert = unit?.convert ?? Number;
    if (!Number.isFinite(convert(written.value)))
      return this.refuse(field, `, which cannot be in ${unit?.name}`, column);
    return this.withMarkSettled(written, column, convert);
  }

  /** 31,829 is 31.829 or 31829: the file's other numbers say which, or else only one of them makes sense. */
  private withMarkSettled(
    { value, mark, asThousands }: WrittenNumber,
    column: Column,
    convert: Unit['convert'],
  ): number {
    const { decimalMark, hasBothMarks } = this.layout;
    const decimal = convert(value);
    if (asThousands === undefined || mark === (decimalMark ?? (hasBothMarks ? undefined : '.'))) return decimal;
    const whole = convert(asThousands);
    if (this.options.decimalMark) return whole;
    const [low, high] = FIELDS[column.field].likely ?? [0, 0];
    const [canBeDecimal, canBeWhole] = [decimal, whole].map((reading) => reading >= low && reading <= high);
    if (!canBeWhole) return decimal;
    if (!canBeDecimal) return whole;
    if (decimalMark) {
      this.remarks.push('thousands');
      this.thousands.push(column.field);
      return whole;
    }
    return this.refuse(column.field, `, which may be ${value} or ${asThousands}. Give the "decimalMark"`, column);
  }
}
