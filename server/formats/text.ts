import { inputError } from '../errors.js';

/** Text from a user's file, without its byte-order mark. `name` is the file's, for messages. */
export function decodeText(bytes: Uint8Array, name = 'the file', encoding?: string): string {
  const marked = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : undefined;
  try {
    return new TextDecoder(marked ?? encoding ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw inputError(name, 'is not text in UTF-8. Save it as UTF-8');
  }
}
