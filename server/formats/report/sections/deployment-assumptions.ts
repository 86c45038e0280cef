import { isDeepStrictEqual } from 'node:util';
import { type Deployment, deploymentSchema } from '../../../contract/scenario/deployment.js';
import { exact } from '../layout/figures.js';
import type { Assumption, Provenance } from './assumption-table.js';

function range(values: number[], unit: string): string {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low === high ? exact(low, unit) : `${exact(low)} to ${exact(high, unit)}`;
}

function oneOf(values: number[], unit: string): string {
  if (values.length > 4) return `${values.length} values from ${range(values, unit)}`;
  return `${values.map((value) => exact(value)).join(' or ')} ${unit}`;
}

function clutterText(hasClutter: boolean): string {
  return hasClutter ? 'ITU-R P.2108, drawn for each site' : 'No credit';
}

/** Each row is the product's illustrative default while the same row, written from the defaults, reads the same. */
function equipmentRows({ links, cells }: Deployment): [name: string, value: string][] {
  if (links) {
    const classes = links.classes && `Those of a class, drawn from: ${links.classes.join(', ')}`;
    return [
      ['Power and height', classes ?? `${range(links.powerDbm, 'dBm')}, at ${range(links.heightAglM, 'm')}`],
      [
        'Antennas',
        classes ? 'That of the class, facing the far end' : `${links.pattern}, ${oneOf(links.gainsDbi, 'dBi')}`,
      ],
      ['Hops', `${range(links.hopKm, 'km')}, sending from ${links.bothEnds ? 'both ends' : 'one end'}`],
      ['Channels', `${oneOf(links.frequenciesMhz, 'MHz')}, returning ${exact(links.duplexMhz, 'MHz')} higher`],
      ['Bandwidth', classes ? 'That of the class' : oneOf(links.bandwidthsMhz, 'MHz')],
      ['Clutter', clutterText(links.clutter)],
    ];
  }
  if (!cells) return [];
  const { rows, columns, spacingWavelengths, downtiltDeg, radiusM, sectorDeg, userHeightAglM } = cells;
  return [
    [
      'EIRP and height',
      `${exact(cells.eirpDbm, 'dBm')} in ${exact(cells.bandwidthMhz, 'MHz')}, at ${exact(cells.heightAglM, 'm')}`,
    ],
    [
      'Panel',
      `m2101, ${rows} × ${columns} at ${exact(spacingWavelengths)} wavelengths, ${exact(downtiltDeg, '°')} down`,
    ],
    ['Channels', oneOf(cells.frequenciesMhz, 'MHz')],
    ['Activity', `${exact(cells.loadPercent, '%')} load, ${exact(cells.downlinkPercent, '%')} downlink`],
    [
      'Users',
      `Out to ${exact(radiusM, 'm')} in a sector of ${exact(sectorDeg, '°')}, ${exact(userHeightAglM, 'm')} high`,
    ],
    ['Clutter', clutterText(cells.clutter)],
  ];
}

export function deploymentAssumptions(deployment: Deployment): Assumption[] {
  const { id, area, kind, densityPerKm2, draws, withStations } = deployment;
  const usualRows = equipmentRows(deploymentSchema.parse({ id, area, kind, densityPerKm2, draws }));
  const sourceOf = (row: string[], i: number): Provenance =>
    isDeepStrictEqual(row, usualRows[i]) ? '[Ours]' : 'Scenario';
  return [
    ['Density', `${exact(densityPerKm2)} ${kind === 'links' ? 'links' : 'sites'} per km²`, 'Scenario'],
    [
      'The study’s stations',
      withStations ? 'Added to every draw' : 'Left out of the draws',
      withStations ? 'Scenario' : '[Ours]',
    ],
    ...equipmentRows(deployment).map((row, i): Assumption => [...row, sourceOf(row, i)]),
  ];
}
