export const NO_VALUE = '–';

const formats = new Map<string, Intl.NumberFormat>();

/** A true minus sign, and thin spaces between thousands, which no reader takes for a decimal mark. */
function written(value: number, least: number, most: number): string {
  const key = `${least} ${most}`;
  const format =
    formats.get(key) ?? new Intl.NumberFormat('en', { minimumFractionDigits: least, maximumFractionDigits: most });
  formats.set(key, format);
  const digits = format.format(Math.abs(value)).replaceAll(',', Math.abs(value) < 10_000 ? '' : '\u202f');
  return value < 0 ? `−${digits}` : digits;
}

/** A computed figure, to a fixed number of decimals. A small negative one keeps its sign: a margin of −0.0 fails. */
export function fixed(value: number | null | undefined, decimals = 1, unit = ''): string {
  if (value === null || value === undefined) return NO_VALUE;
  return withUnit(written(value, decimals, decimals), unit);
}

export function signed(value: number | null | undefined, unit = ''): string {
  return `${value && value > 0 ? '+' : ''}${fixed(value, 1, unit)}`;
}

/** A figure that was given, or that must be obeyed to the digit. */
export function exact(value: number | null | undefined, unit = ''): string {
  return value === null || value === undefined ? NO_VALUE : withUnit(written(value, 0, 6), unit);
}

/** The same with at least one decimal, so that a column of them lines up. */
export function given(value: number | null | undefined, unit = ''): string {
  return value === null || value === undefined ? NO_VALUE : withUnit(written(value, 1, 6), unit);
}

function withUnit(digits: string, unit: string): string {
  return unit === '' || unit === '°' ? digits + unit : `${digits}\u00a0${unit}`;
}

export function area(km2: number | undefined, unit = ''): string {
  return fixed(km2, km2 && km2 < 10 ? 2 : 1, unit);
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${exact(count)} ${count === 1 ? singular : plural}`;
}

export function shortened(text: string, maxLength: number): string {
  const characters = [...text];
  if (characters.length <= maxLength) return text;
  // Ids in a register often differ only at their ends.
  const tail = Math.floor(maxLength / 3);
  return `${characters.slice(0, maxLength - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
}

/** "a, b and c", or "a, b, c and 9 more". */
export function listed(names: readonly string[], most = 4): string {
  const shown = names.slice(0, most).map((name) => shortened(name, 40));
  const last = names.length > most ? `${exact(names.length - most)} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}

/** The least of 1, 2 or 5 times a power of ten that is not below `rough`. */
export function niceStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

export function multiplesBetween(low: number, high: number, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step + 0);
}
