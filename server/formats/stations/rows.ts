import { isFilled, type Row } from '../tables/table.js';
import { quoted } from '../text.js';
import { fateOf, labelOf, type Reading } from './fate.js';
import { isMostlyNumbers, rowName } from './layout.js';
import { RowReader } from './row-reader.js';
import { isShort, shapeOf } from './row-shape.js';
import type { Tally } from './tally.js';
import { looksLikeStation } from './unread.js';

const SHAPE_FAULTS = {
  otherHeadings: 'has other headings than the first. Put each table in a file or sheet of its own',
  overlong: 'has more cells than there are headings. Put quotation marks round any cell that holds the separator',
  shifted: 'has fewer cells than there are headings, and seems to have lost one. Give every cell, even an empty one',
  unsplit: 'has all its values in one cell. Separate them as the headings are separated',
};

/** Whether a short row that is left out would be kept, or come into the band, had it one more cell. */
function seemsShifted({ cells }: Row, reading: Reading): boolean {
  const { layout, options } = reading;
  const frequencyAt = layout.byField.frequency?.[0].index ?? 0;
  return layout.columns.some(({ index }) => {
    const reader = new RowReader(layout, options, cells.toSpliced(index, 0, ''));
    const { as } = fateOf(reader, '', reading);
    const movesIntoBand = index < frequencyAt && !reader.faults.some(({ field }) => field === 'frequency');
    return as === 'kept' || (as === 'refused' && movesIntoBand);
  });
}

function readRow(row: Row, reading: Reading, tally: Tally): void {
  const { layout, options } = reading;
  const reader = new RowReader(layout, options, row.cells);
  const name = rowName(row, layout);
  const shape = shapeOf(row, layout, options);
  const label = (): string => labelOf(reader, name);
  const refuse = (fault: keyof typeof SHAPE_FAULTS): void =>
    tally.record({
      as: 'refused',
      problems: [{ place: `${layout.table.name}, ${name}`, message: SHAPE_FAULTS[fault] }],
    });
  if (shape === 'note') {
    tally.remarks.add('notes', () => `${name} ${quoted(reader.id() ?? row.cells.find(isFilled) ?? '')}`);
  } else if (shape === 'station') {
    const fate = fateOf(reader, name, reading);
    // A lost cell moves the others, so that a row may only seem to be of another band or place.
    const hasLostCell = isShort(row.cells, layout);
    if (hasLostCell) tally.remarks.add('short', label);
    const isLeftOut = (fate.as === 'otherBand' || fate.as === 'far') && !fate.remark;
    if (hasLostCell && isLeftOut && seemsShifted(row, reading)) refuse('shifted');
    else tally.record(fate);
    if (fate.as === 'kept' && reader.remarks.length > 0) {
      for (const kind of new Set(reader.remarks)) tally.remarks.add(kind, label);
    }
  } else if (shape !== 'sameHeadings' && shape !== 'rule') {
    refuse(shape);
  }
}

/** Goes through the rows under the headings. With `canRead` false, they are only counted as refused. */
export function readRows(reading: Reading, tally: Tally, canRead: boolean): void {
  const { layout, bands, scope } = reading;
  tally.hasLowBands ||= layout.register?.name === 'Ofcom';
  let rowsAtTop = layout.top.length;
  layout.table.scan((row) => {
    if (rowsAtTop-- > 0) {
      const kind = looksLikeStation(row, bands, scope.isNear) ? 'passedOver' : 'aboveHeadings';
      if (isMostlyNumbers(row.cells)) tally.remarks.add(kind, () => rowName(row, layout));
    } else if (canRead) {
      readRow(row, reading, tally);
    } else {
      tally.record({ as: 'refused', problems: [] });
    }
    return true;
  });
}
