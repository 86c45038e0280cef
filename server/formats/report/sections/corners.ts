import type { ZoneCollection } from '../../../contract/result/study.js';
import { typeset } from '../../../contract/wording.js';
import { type Corner, cornersOf } from '../../../geo/dms.js';
import { zoneKindLabel } from '../../exports/presentation.js';
import { hasCorners } from '../../exports/tables.js';
import { area, counted, shortened } from '../layout/figures.js';
import type { Pages } from '../layout/pages.js';
import { INK, PAGE, TEXT_WIDTH } from '../layout/theme.js';

const COLUMNS = 4;
const ROW_HEIGHT = 9;
const STYLE = { size: 6.8 };

/** Down each column in turn, as much as the page has room for. */
function cornerColumns(pages: Pages, name: string, corners: Corner[], hasParts: boolean): void {
  const width = TEXT_WIDTH / COLUMNS;
  for (let first = 0; first < corners.length; ) {
    const rowsLeft = Math.ceil((corners.length - first) / COLUMNS);
    if (first > 0 || pages.y + ROW_HEIGHT > PAGE.bottom) {
      pages.newPage();
      pages.subheading(`${name} (continued)`);
    }
    const rows = Math.min(rowsLeft, Math.floor((PAGE.bottom - pages.y) / ROW_HEIGHT + 1e-6));
    for (const [i, { part, corner, latDms, lonDms }] of corners.slice(first, first + rows * COLUMNS).entries()) {
      const [x, y] = [PAGE.left + Math.floor(i / rows) * width, pages.y + (i % rows) * ROW_HEIGHT];
      const label = hasParts ? `${part}.${corner}` : String(corner);
      const emphasis = corner === 1 ? ({ font: 'bold', colour: INK.accent } as const) : { colour: INK.muted };
      pages.put(label, x + 20, y, { ...STYLE, ...emphasis, align: 'right' });
      pages.put(`${latDms}  ${lonDms}`, x + 24, y, STYLE);
    }
    first += rows * COLUMNS;
    pages.y += rows * ROW_HEIGHT;
  }
  pages.y += 6;
}

export function cornersSection(pages: Pages, zones: ZoneCollection | null): void {
  const shapes = (zones?.features ?? []).filter(
    (feature) => hasCorners(feature) && feature.geometry.coordinates.length > 0,
  );
  if (shapes.length === 0) return;
  pages.section('Corners for publication', PAGE.height);
  pages.paragraph(
    'Positions are on WGS 84. Join the corners in order, and the last to the first, by lines that are straight in ' +
      'longitude and latitude, as a GIS does. As printed, they contain the exact zone: do not round them further. Where ' +
      'a shape has several parts, 2.5 is the fifth corner of the second part.',
  );
  for (const { properties, geometry } of shapes) {
    const corners = cornersOf(geometry);
    const parts = geometry.coordinates.length;
    const size = `${counted(corners.length, 'corner')}${parts > 1 ? ` in ${parts} parts` : ''}, ${area(properties.areaKm2, 'km²')}`;
    const name = `${shortened(String(properties.transmitter), 80)}: ${zoneKindLabel(properties).replace(/^./, (first) => first.toLowerCase())}`;
    pages.subheading(`${name} (${size})`, Math.min(5, corners.length / COLUMNS + 1) * ROW_HEIGHT + 20);
    if (properties.rule) pages.paragraph(typeset(String(properties.rule)), { size: 8 });
    if (properties.truncated)
      pages.paragraph('This zone is cut off at the edge of the study.', { size: 8, colour: INK.caution });
    cornerColumns(pages, name, corners, parts > 1);
  }
}
