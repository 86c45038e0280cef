/** A file that a study gives. `name` has no folder in it, and is safe on every system. */
export interface OutputFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

export const RESULT_FILE = 'result.json';

/** Every name that a study's files can have. None is a likely name for an input, such as stations.csv. */
export const OUTPUT_NAME =
  /^(result\.json|report\.pdf|zones\.(geojson|kmz|gpkg)|limit-(eirp|mast)-.+\.tif|result-(stations|samples|zones|corners|remedies)\.csv)$/;

export function textFile(name: string, mediaType: string, text: string): OutputFile {
  return { name, mediaType, bytes: Buffer.from(text) };
}
