import { describe, expect, it } from 'vitest';
import { stationSchema } from '../../../server/contract/scenario/station.js';
import { csv, only, preview, refusal, STATION, warned } from './samples.js';

const instead = (key, columns) => csv({ [key]: undefined, ...columns });

describe('units', () => {
  it.each([
    ['frequencyMhz', { 'Centre frequency [GHz]': 32.249 }],
    ['frequencyMhz', { freq_khz: 32249000 }],
    ['frequencyMhz', { 'Tx Frequency in Hz': '32249000000' }],
    ['frequencyMhz', { Frequency: '32.249 GHz' }],
    ['frequencyMhz', { Frequency: 32.249, 'Frequency unit': 'GHz' }],
    ['frequencyMhz', { 'f (GHz)': 32.249, 'f (MHz)': 32249 }],
    ['bandwidthMhz', { 'Channel width (kHz)': 56000 }],
    ['powerDbm', { 'Power (dBW)': -10 }],
    ['powerDbm', { 'Tx power (W)': 0.1 }],
    ['powerDbm', { power: '100mW' }],
    ['powerDbm', { 'e.i.r.p. (dBW)': 31 }],
    ['powerDbm', { 'ERP (dBm)': 58.85 }],
    ['powerDbm', { 'Power (dBm)': 61, 'Power type': 'EIRP' }],
    ['powerDbm', { 'Power (dBm)': 19.6, 'EIRP (dBm)': 61 }],
    ['powerDbm', { 'Tx power (dBm)': 22, 'Feeder loss (dB)': 2 }],
    ['powerDbm', { 'Power (dBm)': 20, 'Feeder loss (dB)': 2 }],
    ['gainDbi', { 'Antenna gain (dBd)': 38.85 }],
    ['heightAglM', { 'Antenna height (m AGL)': 24.5 }],
    ['heightAglM', { Height: '24.5 m' }],
    ['elevationDeg', { 'Downtilt (°)': 0.75 }],
    ['elevationDeg', { Elevation: -0.75 }],
  ])('gives %s from %o', async (key, columns) => {
    expect(await only(instead(key, columns))).toEqual(STATION);
  });

  it('converts feet', async () => {
    expect((await only(instead('heightAglM', { 'Height (ft)': 100 }))).heightAglM).toBe(30.48);
  });

  it('finds a dish’s gain from its diameter, by F.699', async () => {
    // At 32249 MHz, λ is 9.2962 mm, so 60 cm is 64.543 λ: 36.197 + 7.7 dBi.
    expect((await only(instead('gainDbi', { 'Dish diameter (cm)': 60 }))).antenna.gainDbi).toBeCloseTo(43.897, 3);
  });

  it.each([
    ['powerDbm', { power: 20 }, /column "power".*no clear unit/],
    ['powerDbm', { 'POWER (MW)': 1 }, /no clear unit/],
    ['powerDbm', { 'Power (dBm/MHz)': 2 }, /not understood: "Power \(dBm\/MHz\)"/],
    ['powerDbm', { 'Rx power (dBm)': -40 }, /no column for the power/],
    ['powerDbm', { 'Power (W)': 0 }, /cannot be in W/],
    ['powerDbm', { 'Power (dBm)': '20 dB' }, /no clear unit/],
    ['powerDbm', { 'Power (dBm)': '10-20' }, /not a number/],
    ['powerDbm', { 'Power (dBm)': 20, 'EIRP (dBm)': 70 }, /EIRP less the gain is 29.0/],
    ['powerDbm', { 'Power (dBm)': 20, 'Power (dBW)': 20 }, /but "Power \(dBW\)" is "20"/],
    ['powerDbm', { 'EIRP (dBm)': 61, gainDbi: '' }, /needs the antenna’s gain/],
    ['frequencyMhz', { 'Start frequency (MHz)': 32221 }, /no column for the frequency/],
    ['heightAglM', { Height: 80 }, /column "Height".*no clear unit/],
    ['heightAglM', { 'Height (m AMSL)': 180 }, /height above the ground/],
    ['elevationDeg', { Elevation: 64 }, /angle or the ground’s height/],
    ['elevationDeg', { Tilt: 2 }, /upward or downward/],
    ['gainDbi', { 'Diameter (m)': 60 }, /no dish’s/],
    ['pattern', { pattern: 'yagi' }, /must be f699/],
    ['pattern', { 'Antenna type': '90° sector' }, /must be f699/],
    ['proposed', { proposed: 'maybe' }, /yes or no/],
  ])('refuses %s from %o', async (key, columns, message) => {
    expect(await refusal(instead(key, columns))).toMatch(message);
  });

  it('lists every bad row with its column', async () => {
    const { problems, counts } = await preview(
      csv({ lat: 95 }, {}, { heightAglM: -2, powerDbm: '' }, { gainDbi: 'x' }),
    );
    expect(problems.map(({ place }) => place.replace(' ("Quarry")', ''))).toEqual([
      'list, row 2, column "lat"',
      'list, row 4, column "heightAglM"',
      'list, row 4, column "powerDbm"',
      'list, row 5, column "gainDbi"',
    ]);
    expect(counts).toMatchObject({ rows: 4, kept: 1, refused: 3 });
  });
});

describe('antennas and the other keys', () => {
  it('leaves out pointing that is not given, and does not take the ground’s elevation for it', async () => {
    const text = csv({ azimuthDeg: '-', elevationDeg: undefined, 'Elevation (m)': 5 });
    expect((await only(text)).antenna).toStrictEqual({ pattern: 'f699', gainDbi: 41 });
  });

  it.each([
    [{ pattern: 'ITU-R F.1245-3' }, { pattern: 'f1245' }],
    [{ pattern: 'patterns/A 1.msi' }, { pattern: 'measured', file: 'patterns/A 1.msi' }],
    [{ 'Antenna type': 'Omni' }, { pattern: 'isotropic' }],
    [{ Antenna: 'XY-320/2' }, { pattern: 'f699' }],
    [{ 'Pattern file': '../a.adf' }, { pattern: 'measured', file: '../a.adf' }],
  ])('reads %o', async (columns, antenna) => {
    expect((await only(csv(columns))).antenna).toEqual({ ...STATION.antenna, ...antenna });
  });

  it('reaches every key of a station, from columns and from its own JSON', async () => {
    const array = { rows: 4, columns: 16, spacingWavelengths: 0.6, steerAzimuthDeg: 10, steerElevationDeg: -5 };
    const full = {
      ...STATION,
      antenna: { ...STATION.antenna, pattern: 'm2101', array },
      proposed: true,
      emissionMask: [0, 28].map((offsetMhz) => ({ offsetMhz, levelDb: 0 })),
      pulse: { widthUs: 0.2, ratePps: 2000 },
      receiver: { noiseFigureDb: 7, inDb: -6, frequencyMhz: 33061, bandwidthMhz: 28 },
      groundAmslM: 80,
      positionErrorM: 25,
      farEnd: { lat: 55.96, lon: -3.19, frequencyMhz: 33061 },
      oneWay: false,
    };
    expect(Object.keys(full).sort()).toEqual(Object.keys(stationSchema.shape).sort());
    const text = csv({
      'Ground level (m)': 80,
      'Position error (m)': 25,
      'Far lat': 55.96,
      'Far lon': -3.19,
      'One way': 'no',
      pattern: 'M.2101',
      'Array rows': 4,
      'Array columns': 16,
      spacingWavelengths: 0.6,
      'Steer azimuth': 10,
      'Steer elevation': -5,
      Proposed: 'Yes',
      emissionMask: JSON.stringify(full.emissionMask),
      'Pulse width (ns)': 200,
      'PRF (kHz)': 2,
      'Noise figure (dB)': 7,
      'Receiver I/N (dB)': -6,
      'Rx frequency (GHz)': 33.061,
      'Rx bandwidth (MHz)': 28,
    });
    expect(await only(text)).toEqual(full);
    expect(await only(JSON.stringify([full]))).toEqual(full);
  });
});

describe('options', () => {
  it('maps columns by name, with units', async () => {
    const text = csv({ powerDbm: 3, heightAglM: undefined, Puissance: 31, 'Hauteur (m)': 24.5 });
    const columns = { eirp: { name: 'puissance', unit: 'dBW' }, height: 'Hauteur (m)' };
    expect(await only(text, { columns })).toEqual(STATION);
    expect((await preview(text, { columns })).columns).toEqual(
      expect.arrayContaining([
        { name: 'Puissance', field: 'eirp', unit: 'dBW', unitChoices: ['dBm', 'dBW', 'W', 'mW', 'kW'], example: '31' },
        { name: 'powerDbm', field: null, unit: null, unitChoices: [], example: '3' },
      ]),
    );
  });

  it('refuses a mapping that cannot be followed', async () => {
    expect(await refusal(csv({}), { columns: { gain: 'gainDb' } })).toMatch(/no column "gainDb".*nearest is "gainDbi"/);
    expect(await refusal(csv({}), { columns: { gain: { name: 'gainDbi', unit: 'W' } } })).toMatch(/Use dBi, dBd/);
  });

  it('fills gaps from defaults, says so, and never overrides a cell', async () => {
    const [text, defaults] = [csv({ bandwidthMhz: undefined }), { bandwidthMhz: 56, powerDbm: 0 }];
    expect(await only(text, { defaults })).toEqual(STATION);
    expect(await warned(text, { defaults })).toMatch(/^stations-defaults/);
    expect(await refusal(csv({ powerDbm: '#REF!' }), { defaults })).toMatch(/not a number/);
  });
});
