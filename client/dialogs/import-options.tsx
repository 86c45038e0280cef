import type { JSX } from 'preact';
import type { PreviewRequest } from '../../server/contract/api/uploads.js';
import { fieldInfo } from '../../server/contract/scenario/field-info.js';
import { type KeyPath, valueAt, withValue } from '../../server/contract/scenario/key-path.js';
import { labelOf, unitOf } from '../../server/contract/scenario/labels.js';
import { STANDARD_RANGE, STATION_FIELDS, type StationField } from '../../server/contract/scenario/station-file.js';
import type { ColumnReading } from '../../server/contract/station-preview.js';
import { Choice, Entry } from '../ui/entry.js';
import { numberOrText } from '../ui/fields.js';
import { Fold } from '../ui/section.js';

export type ListOptions = PreviewRequest['stations'];

interface OptionsProps {
  options: ListOptions;
  onChange: (options: ListOptions) => void;
}

const FIELD_LABELS: Partial<Record<StationField, string>> = {
  height: 'Mast height',
  eirp: 'EIRP',
  erp: 'ERP',
  position: 'Latitude and longitude',
  farLat: 'Far latitude',
  farLon: 'Far longitude',
  farEirp: 'Far EIRP',
  role: 'Transmitter or receiver',
};

export function ColumnTable({ columns, options, onChange }: OptionsProps & { columns: ColumnReading[] }): JSX.Element {
  const assign = ({ name, field }: ColumnReading, next: string, unit?: string): void => {
    const freed = field ? withValue(options, ['columns', field], null) : options;
    onChange(next ? withValue(freed, ['columns', next], unit ? { name, unit } : name) : freed);
  };
  return (
    <table class="columns" aria-label="Columns">
      <thead>
        <tr>
          {['Heading in the file', 'First value', 'Read as', 'Unit'].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns.map((column, i) => (
          <tr key={i} class={column.field ? '' : 'unread'}>
            <th scope="row">{column.name}</th>
            <td>{column.example}</td>
            <td>
              <select
                aria-label={`Read ${column.name} as`}
                value={column.field ?? ''}
                onChange={({ currentTarget }) => assign(column, currentTarget.value)}
              >
                <option value="">Not read</option>
                {STATION_FIELDS.map((field) => (
                  <option key={field} value={field}>
                    {FIELD_LABELS[field] ?? labelOf(field)}
                  </option>
                ))}
              </select>
            </td>
            <td>
              {column.unitChoices.length > 0 && (
                <select
                  aria-label={`Unit of ${column.name}`}
                  value={column.unit ?? ''}
                  onChange={({ currentTarget }) => assign(column, column.field ?? '', currentTarget.value)}
                >
                  <option value="">As written</option>
                  {column.unitChoices.map((unit) => (
                    <option key={unit}>{unit}</option>
                  ))}
                </select>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const DEFAULT_KEYS = ['heightAglM', 'frequencyMhz', 'bandwidthMhz', 'powerDbm', 'gainDbi'];
const DECIMAL_MARKS: [string, string][] = [
  ['', 'Found automatically'],
  ['.', 'Point: 1.5'],
  [',', 'Comma: 1,5'],
];

export function ReadingOptions({ options, onChange }: OptionsProps): JSX.Element {
  const option = (
    path: KeyPath,
    parse: (text: string) => unknown,
    label = labelOf(String(path.at(-1))),
  ): JSX.Element => {
    const { help, fallback } = fieldInfo(['stations', ...path]);
    const followsRadar = Object.hasOwn(STANDARD_RANGE, path[0]);
    return (
      <Entry
        key={label}
        label={label}
        help={followsRadar ? 'Left empty, it lies 800 MHz outside the radar’s range' : help}
        unit={unitOf(String(path.at(-1)))}
        text={String(valueAt(options, path) ?? (followsRadar ? '' : (fallback ?? '')))}
        onApply={(text) => void onChange(withValue(options, path, parse(text)))}
      />
    );
  };
  const asText = (text: string): string | undefined => text.trim() || undefined;
  return (
    <div>
      <Fold title="How to read it" gist="Coordinates, sheet, band">
        {option(['epsg'], numberOrText)}
        {option(['sheet'], asText, 'Sheet or layer')}
        {option(['encoding'], asText)}
        <Choice
          label="Decimal mark"
          value={options.decimalMark ?? ''}
          options={DECIMAL_MARKS}
          onChoose={(mark) => onChange(withValue(options, ['decimalMark'], asText(mark)))}
        />
        {option(['maxDistanceKm'], numberOrText, 'Farthest from the paths')}
        {option(['minFrequencyMhz'], numberOrText, 'Lowest frequency')}
        {option(['maxFrequencyMhz'], numberOrText, 'Highest frequency')}
      </Fold>
      <Fold title="Defaults" gist="For what the file leaves out">
        {DEFAULT_KEYS.map((key) => option(['defaults', key], numberOrText))}
      </Fold>
    </div>
  );
}
