/** Helmert shifts to WGS 84 (EPSG's, good to a few metres), for datums whose packaged definition needs a grid file. */
const SHIFTS: [RegExp, string][] = [
  [/Ordnance_Survey_of_Great_Britain_1936/, '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [/Deutsches_Hauptdreiecksnetz/, '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [/New_Zealand_Geodetic_Datum_1949/, '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [/North_American_Datum_1927/, '-8,160,176'],
];

export function withDatumShift(definition: string, wkt: string): string {
  const shift = SHIFTS.find(([datum]) => datum.test(wkt))?.[1];
  if (shift) return `${definition.replace(/\+nadgrids=\S+/, '')} +towgs84=${shift}`;
  if (/\+nadgrids=(?!@null)/.test(definition)) throw new Error('needs a grid file');
  return definition;
}
