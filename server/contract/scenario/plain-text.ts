import { withoutUploadFolders, withPlainCredit } from '../wording.js';
import { isScenarioKey } from './field-info.js';
import { labelOf } from './labels.js';

/** The keys that messages put in quotes. Other text in quotes is the user's own. */
const QUOTED_KEY =
  /"(columns|defaults|epsg|sheet|encoding|decimalMark|heightUnit|noData|band|offsetM|m(?:in|ax)FrequencyMhz|maxDistanceKm)"(: )?/g;
const QUOTED_OR_BARE_WORD = /"[^"]*"|(?<=^|[ (])[a-z]\w*(?:\.[a-z]\w*)*(?=[ ,;)]|\.?$|\.\s)/g;
const FOR_COMMAND_LINE = /,? in terrain \(--[\w-]+ for the elevation command\)/g;

const asLabel = (key: string): string => `“${labelOf(key)}”`;

/** `zones.radiusKm` and `radiusKm` are keys. `radius` is a word, and `terrain.tif` a file. */
function keyAsLabel(word: string): string {
  const keys = word.split('.');
  return /[.A-Z]/.test(word) && keys.every(isScenarioKey) ? asLabel(keys[keys.length - 1]) : word;
}

/** A text written for the author of a scenario file, reworded for someone who sees only the form or the report. */
export function plainText(text: string): string {
  return withPlainCredit(withoutUploadFolders(text))
    .replace(FOR_COMMAND_LINE, ' under Set-up')
    .replace(QUOTED_KEY, (_, key: string, colon?: string) => asLabel(key) + (colon ? ' set to ' : ''))
    .replace(QUOTED_OR_BARE_WORD, keyAsLabel)
    .replace(/\bradar-(\d)\b/g, 'radar $1');
}
