/** The headings of a column of emission designators, as a pattern over squashed text. */
export const DESIGNATOR_HEADINGS =
  '(?:itu)?(?:emissions?(?:designat(?:or|ion)s?|code|class|type)?|designator)|(?:designation|class)ofemission';
export const NAMES_DESIGNATOR = /emission(?!bandwidth|bw|mask)|designator/;

const MHZ_IN: Record<string, number> = { H: 1e-6, K: 1e-3, M: 1, G: 1000 };
const DESIGNATOR = /^(\d{0,4})([HKMG])(\d{0,3})[ -]?([NAHRJBCFGDPKLMQVWX][0-37-9X][NA-FWX][A-Z-]{0,2})?$/;

/**
 * The necessary bandwidth that begins an emission designator (Radio Regulations, Appendix 1): three figures, with the
 * unit's letter in place of the decimal point. Before a class of emission, registers also write fewer or more figures.
 */
export function designatorMhz(text: string): number | undefined {
  const [, whole = '', letter, fraction = '', emissionClass] = DESIGNATOR.exec(text.trim().toUpperCase()) ?? [];
  const figures = whole.length + fraction.length;
  if (emissionClass ? figures === 0 : figures !== 3) return undefined;
  return Number(`0${whole}.${fraction}0`) * MHZ_IN[letter];
}
