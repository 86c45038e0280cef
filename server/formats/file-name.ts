const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\p{N}|lpt\p{N}) *(\.|$)/iu;
const MAX_BYTES = 200;
const KEPT_ENDING_CHARACTERS = 15;

/**
 * A user's file name as one that is safe on every system. It keeps what readers go by: the extension, an SRTM tile's
 * corner, and the spelling by which a station list names a pattern. A name that it gives once, it leaves alone.
 */
export function safeFileName(name: string): string {
  const characters = [
    ...name
      .replace(/^.*[/\\]/s, '')
      .replace(/[^\p{L}\p{M}\p{N} _.,+&()=#-]+/gu, '_')
      .replace(/[. ]+$/, ''),
  ];
  if (!/[\p{L}\p{N}_]/u.test(characters[0] ?? '') || WINDOWS_DEVICE.test(characters.join(''))) characters.unshift('_');
  while (Buffer.byteLength(characters.join('')) > MAX_BYTES) characters.splice(-KEPT_ENDING_CHARACTERS - 1, 1);
  return characters.join('');
}
