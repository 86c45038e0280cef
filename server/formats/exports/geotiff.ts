import type { StudyResult } from '../../contract/result/result.js';
import type { LimitSurface } from '../../contract/result/study.js';
import { gridPoint, type LocalGrid } from '../../geo/local-grid.js';
import type { FullStudy } from '../../study/context.js';
import { type OutputFile, uniqueNameParts } from './output-file.js';
import { studyNotices } from './presentation.js';
import { floatTiff, type TiffField } from './tiff.js';
import { element, escapeXml, textElement } from './xml.js';

const NO_DATA = -9999;
const USER_DEFINED = 32767;
const TAGS = { pixelScale: 33550, tiePoint: 33922, keys: 34735, doubles: 34736, text: 34737, gdalMetadata: 42112 };

const MEANINGS: Record<LimitSurface['kind'], string> = {
  eirp: 'Highest permitted EIRP toward the approaches',
  mast: 'Highest mast above the ground that passes, of those tried; 0 where none does',
};

/** The grid's own projection, in the keys of OGC GeoTIFF 1.1, so that no value is resampled. */
function georeference(grid: LocalGrid): TiffField[] {
  const { eastM, northM } = gridPoint(grid, 0, 0);
  const citation = 'WGS 84 / azimuthal equidistant about the airport|';
  const keys = [
    [1024, 0, 1, 1], // a projected system
    [1025, 0, 1, 1], // a pixel is an area
    [1026, TAGS.text, citation.length, 0],
    [2048, 0, 1, 4326], // on WGS 84
    [2054, 0, 1, 9102], // angles in degrees
    [3072, 0, 1, USER_DEFINED],
    [3074, 0, 1, USER_DEFINED],
    [3075, 0, 1, 12], // azimuthal equidistant
    [3076, 0, 1, 9001], // lengths in metres
    [3082, TAGS.doubles, 1, 0], // false easting
    [3083, TAGS.doubles, 1, 1], // false northing
    [3088, TAGS.doubles, 1, 2], // the centre's longitude
    [3089, TAGS.doubles, 1, 3], // and its latitude
  ];
  return [
    { tag: TAGS.pixelScale, type: 'double', value: [grid.cellM, grid.cellM, 0] },
    { tag: TAGS.tiePoint, type: 'double', value: [0, 0, 0, eastM, northM, 0] },
    { tag: TAGS.keys, type: 'short', value: [1, 1, 0, keys.length, ...keys.flat()] },
    { tag: TAGS.doubles, type: 'double', value: [0, 0, grid.centre.lon, grid.centre.lat] },
    { tag: TAGS.text, type: 'text', value: citation },
  ];
}

function metadata({ kind, transmitter, unit }: LimitSurface, result: StudyResult): TiffField {
  const { zones } = result.scenario;
  const transmitterClass = zones?.transmitters.find(({ id }) => id === transmitter);
  const facts = {
    airport: result.scenario.airport.id,
    transmitter,
    criterionDb: result.zones.find((zone) => zone.transmitter === transmitter)?.criterionDb,
    frequencyMhz: transmitterClass?.frequencyMhz,
    bandwidthMhz: transmitterClass?.bandwidthMhz,
    ...(kind === 'eirp'
      ? { heightAglM: transmitterClass?.heightAglM }
      : { powerDbm: transmitterClass?.powerDbm, mastHeightsAglM: zones?.mastHeightsAglM.join(' ') }),
    notice: studyNotices(result).join(' '),
  };
  // GDAL unescapes an item once more after it has parsed the XML.
  const items = Object.entries(facts)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => textElement(`Item name="${name}"`, escapeXml(String(value))));
  const band = [
    textElement('Item name="UNITTYPE" sample="0" role="unittype"', unit),
    textElement('Item name="DESCRIPTION" sample="0" role="description"', MEANINGS[kind]),
  ];
  return { tag: TAGS.gdalMetadata, type: 'text', value: element('GDALMetadata', ...items, ...band) };
}

/** A GeoTIFF for each limit surface. */
export async function geoTiffFiles({ surfaces, result }: FullStudy): Promise<OutputFile[]> {
  const nameParts = uniqueNameParts(surfaces.map(({ transmitter }) => transmitter));
  const files: OutputFile[] = [];
  for (const surface of surfaces) {
    const fields = [...georeference(surface.grid), metadata(surface, result)];
    files.push({
      name: `limit-${surface.kind}-${nameParts.get(surface.transmitter)}.tif`,
      mediaType: 'image/tiff',
      bytes: await floatTiff(surface.values, surface.grid.size, NO_DATA, fields),
    });
  }
  return files;
}
