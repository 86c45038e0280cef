import { inputError } from '../../errors.js';
import type { MeasuredPattern } from '../../radio/measured-pattern.js';
import { decodeText } from '../text.js';

/** Reads a table of angle and gain in dBi, from -180 to 180 degrees. */
export function readPattern(bytes: Uint8Array, name: string): MeasuredPattern {
  const lines = decodeText(bytes, name).trim().split('\n').slice(1);
  const points = lines.map((line) => line.split(',').map(Number));
  const isTable = points.every((point) => point.length === 2 && point.every(Number.isFinite));
  if (!isTable || points[0]?.[0] !== -180) throw inputError(name, 'must list angle and gain from -180 to 180 degrees');
  const peakGainDbi = Math.max(...points.map(([, gainDbi]) => gainDbi));
  const cut = { anglesDeg: points.map(([angle]) => angle), lossesDb: points.map(([, gain]) => peakGainDbi - gain) };
  return { peakGainDbi, horizontal: cut, vertical: cut };
}
