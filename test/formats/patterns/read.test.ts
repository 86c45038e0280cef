import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../server/contract/errors.js';
import { lossAt } from '../../../server/formats/patterns/cut.js';
import { readPattern } from '../../../server/formats/patterns/read.js';
import { damaged } from '../stations/damage.js';

const read = (text) => readPattern(Buffer.from(text), 'antenna');
const losses = (cut, ...anglesDeg) => anglesDeg.map((angleDeg) => lossAt(cut, angleDeg));

// All invented. The MSI beam is tilted 10° down.
const MSI = `NAME Test
GAIN 20 dBi
HORIZONTAL 4
0 0
90 20.5
180 40
270 30
VERTICAL 5
0 3
10 0
90 25
180 40
350 12`;

const nsmaCut = (plane, polarisation, ...points) =>
  `PATCUT:,${plane}\nPOLARI:,${polarisation}\nNUPOIN:,${points.length}\nFSTLST:,-180,180\n${points.join(',\n')}\n`;
const NSMA = `REVNUM:,NSMA WG16.99.050\nGUNITS:,DBI/DBR\nMDGAIN:,38.5\nNUMCUT:,4
${nsmaCut('AZ', 'H/H', '-180,-60', '-10,-30', '0,0', '10,-30', '180,-60')}\
${nsmaCut('AZ', 'H/V', '-180,-65', '0,-30', '180,-65')}\
${nsmaCut('AZ', 'V/V', '-180,-62', '-10,-25', '0,0', '10,-35', '180,-62')}\
${nsmaCut('EL', 'V/V', '-5,-15', '0,0', '5,-20')}ENDFIL:,EOF`;

const TABLE = 'Angle (deg),Gain (dBi)\n0,38\n2,26.5\n20,3\n90,-10';

describe('Planet/MSI', () => {
  it('counts horizontal angles clockwise and vertical ones downward', () => {
    const { horizontal, vertical } = read(MSI);
    expect(losses(horizontal, -180, -90, 0, 90, 180)).toEqual([40, 30, 0, 20.5, 40]);
    expect(losses(vertical, -90, -10, 0, 10)).toEqual([25, 0, 3, 12]);
  });

  it.each([
    ['GAIN 20 dBi', 20],
    ['Gain (dBi)\t20,5', 20.5],
    ['GAIN 20dBd', 22.15],
    ['GAIN 20', 22.15],
    ['COMMENT none', null],
  ])('reads %s', (line, dbi) => {
    expect(read(MSI.replace('GAIN 20 dBi', line)).peakGainDbi).toBe(dbi);
  });

  it('reads decimal commas, tabs, and losses written with a minus sign', () => {
    expect(read(MSI.replace('.', ',').replaceAll('\n', '\r\n'))).toEqual(read(MSI));
    expect(read(MSI.replace(/^(\d+) /gm, '$1\t-'))).toEqual(read(MSI));
  });
});

describe('NSMA', () => {
  it('takes the envelope of the co-polar cuts, and holds the edge of a narrow one', () => {
    const { peakGainDbi, horizontal, vertical } = read(NSMA);
    expect(peakGainDbi).toBe(38.5);
    expect(losses(horizontal, -180, -10, 0, 10)).toEqual([60, 25, 0, 30]);
    expect(losses(vertical, -60, -5, 5, 60)).toEqual([15, 15, 20, 20]);
  });

  it.each([
    ['DBD/DBR', ['0,0', '180,-20'], 12.15],
    ['DBI/DBI', ['0,10', '180,-10'], 10],
    ['DBI/LIN', ['0,1', '180,0.1'], 10],
  ])('reads the units %s', (units, points, dbi) => {
    const pattern = read(`GUNITS:,${units}\nMDGAIN:,10\n${nsmaCut('H', 'V/V', ...points)}`);
    expect([pattern.peakGainDbi, ...losses(pattern.horizontal, 0, 180)]).toEqual([dbi, 0, 20]);
  });

  it('reads the older form, with its steps', () => {
    const pattern = read(
      'Maker\nModel\n38.5\nHH 6\n-180 -60\n-20 -60\n-20 -40\n0 0\n20 -40\n180 -60\nHV 2\n-180 -70\n180 -70',
    );
    expect(pattern.peakGainDbi).toBeNull();
    expect(losses(pattern.horizontal, -21, -19.999)).toEqual([60, 40]);
  });
});

describe('tables', () => {
  it('mirrors one side, holds the last level, and serves for both planes', () => {
    const { peakGainDbi, horizontal, vertical } = read(TABLE);
    expect(peakGainDbi).toBe(38);
    for (const cut of [horizontal, vertical]) expect(losses(cut, -20, 0, 2, 135, 180)).toEqual([35, 0, 11.5, 48, 48]);
  });

  it.each([
    TABLE.replaceAll(',', ';').replace('.', ','),
    TABLE.replaceAll(',', '  '),
    TABLE.replace(/$/gm, ',checked'),
    TABLE.replace(/^/gm, 'Dish,').replace('Dish', 'Model'),
    TABLE.replace(/^.*\n/, '# from the data sheet\n'),
    TABLE.replace(/^(.*),(.*)$/gm, '$2,$1'),
    `Dish 2, at 32 GHz\n\n${TABLE}\n`,
  ])('reads form %#', (text) => {
    expect(read(text)).toEqual(read(TABLE));
  });

  it.each([
    ['angle,gain\n0,0\n180,-30', null],
    ['angle,attenuation (dB)\n0,0\n180,30', null],
    ['angle,gain (dB)\n0,0.5\n180,-29.5', null],
    ['angle,relative gain (dBi)\n0,5\n180,-25', null],
    ['angle,gain (dBi)\n0,2\n180,-28', 2],
    ['angle,gain_dbd\n0,10\n180,-20', 12.15],
  ])('knows what the levels of %j are', (text, dbi) => {
    expect(read(text)).toMatchObject({ peakGainDbi: dbi, horizontal: { lossesDb: [30, 0, 30] } });
  });

  it('reads a column for each plane', () => {
    const { horizontal, vertical } = read('Angle,Vertical (dBi),Horizontal (dBi)\n0,15,15\n30,-5,12\n180,-15,-15');
    expect([lossAt(horizontal, 30), lossAt(vertical, 30)]).toEqual([3, 20]);
  });
});

it.each([
  [MSI.replace('\n350 12', ''), /line 8: promises 5 angles, but 4/],
  [MSI.replace(/VERTICAL[\s\S]*/, ''), /one VERTICAL/],
  [MSI.replace('20 dBi', 'high'), /line 2/],
  [MSI.replace('180 40', '180 -20'), /20 dB above its peak/],
  [NSMA.replace(/PATCUT:,EL[\s\S]*/, ''), /promises 4 cuts/],
  [NSMA.replace('DBI/DBR', ''), /GUNITS/],
  [NSMA.replaceAll(/(?<=\d),-/g, ','), /above its peak/],
  ['angle,dB\n0,0\n90,20\n180,40', /stronger at 180°/],
  ['-180,-10\n-170,-9\n-160,-8', /only 20°/],
  ['0,38\n10,x\n180,0', /line 2/],
  ['angle,gain\nn/a,38\n10,5\n180,0', /line 2/],
  ['angle,gain\n0,n/a\n10,5\n180,0', /line 2/],
  ['0,38\n180,-9\n0,20\n180,-9', /angle 0 again/],
  ['0,38,38\n180,0,0', /columns angle and gain/],
  ['angle (rad),gain\n0,38\n3.14,0', /degrees/],
  ['0\n0\t1.0\n1\t0.71\n180\t0.01', /from 0 to 360/],
  ['angle,gain\n0,100\n10,20\n180,1', /may hold ratios/],
  ['angle,gain (dBi)\n0,1\n10,0.2\n180,0.01', /as ratios do/],
  [MSI.replace(/^(\d+) (.*)$/gm, (_, angle, loss) => `${angle} ${(10 ** (-loss / 20)).toFixed(2)}`), /as ratios do/],
  ['angle,dBi\n-180,-15\n-20,1\n-5,19\n5,19\n20,1\n180,-15', /lacks the main beam/],
  [NSMA.replaceAll('\n0,0', '\n5,0'), /lacks the main beam/],
  ['angle,dBi\n0,-19\n85,7\n90,41\n95,7\n180,-19', /horizontal beam 90° off/],
  [MSI.replace('0 0\n90 20.5', '0 20.5\n90 0'), /horizontal beam 90° off/],
  [MSI.replace('0 3\n10 0\n90 25', '0 30\n10 25\n90 0'), /vertical beam 90° off/],
  [`${TABLE}\n#REF!,-20`, /line 6/],
  [`${TABLE}\n18O,-20`, /line 6/],
  [`${TABLE}\nback,-20`, /line 6/],
  [`${TABLE.replaceAll(',', ' ')}\n180 x`, /line 6/],
  ['#N/A,38\n0,38\n180,0', /line 1/],
  ['GUNITS:,DBI/DBR\nPATCUT:,AZ\n0,0\n90,-40\n#REF!,-20', /line 5/],
  ['GUNITS:,DBI\nPATCUT:,AZ\n0,0\n180,-40', /may be relative/],
  ['', /is not a Planet/],
])('refuses bad file %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it('gives whole, rising cuts or refuses, whatever the damage', () => {
  const texts = fc.oneof(damaged(MSI), damaged(NSMA), damaged(TABLE), fc.string({ unit: 'binary' }));
  const isSound = ({ anglesDeg, lossesDb }) =>
    anglesDeg[0] === -180 &&
    anglesDeg.at(-1) === 180 &&
    anglesDeg.every((angle, i) => (i === 0 || angle > anglesDeg[i - 1]) && lossesDb[i] >= 0 && lossesDb[i] < Infinity);
  fc.assert(
    fc.property(texts, (text) => {
      try {
        const { horizontal, vertical } = read(text);
        return isSound(horizontal) && isSound(vertical);
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 1466, numRuns: 3000 },
  );
});
