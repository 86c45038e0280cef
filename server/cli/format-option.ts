import { InvalidArgumentError } from 'commander';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/exports/index.js';

/** Parses `--format`, which may be given more than once. */
export function formatList(text: string, earlier: ExportFormat[]): ExportFormat[] {
  const names = [...earlier, ...(text.toLowerCase().match(/[^\s,]+/g) ?? [])];
  const formats = EXPORT_FORMATS.filter((format) => names.includes(format));
  if (formats.length === new Set(names).size) return formats;
  throw new InvalidArgumentError(`Choose among ${EXPORT_FORMATS.join(', ')}.`);
}
