import type { StationField } from '../../contract/scenario/station-file.js';
import { DESIGNATOR_HEADINGS } from './designator.js';
import { UNITS, type Units } from './units.js';

export interface FieldKind {
  /**
   * The headings that mean this field, as patterns over squashed text, less the unit and any word for the link's end.
   * Earlier patterns are preferred; columns that match the same one must agree.
   */
  names: string[];
  units?: Units;
  /** The unit where none is given. A field that has units but not this one is refused without its unit. */
  usualUnit?: string;
  /** Words that may stand on either side of the unit and change nothing. */
  notes?: string;
  /** What the field is called when the heading names the link's far end. */
  far?: StationField;
  /** Values that make sense, to tell a thousands mark from a decimal mark. */
  likely?: [number, number];
}

const ANTENNA = '(?:antenna|ant|dish|aerial)?';
const COORDINATE_NOTES = 'wgs84|wgs1984|etrs89|epsg4326|decimal|dec|dd|dms|deg(?:ree)?s?|geo';
const GRID_NOTES = 'epsg\\d{4,6}|coord(?:inate)?|utm|osgb(?:36)?|bng|m|metres|meters|ft';
const ABOVE_GROUND = 'agl|aboveground(?:level)?|npt|ubergrund';

const angle = { units: UNITS.angle, usualUnit: 'deg', likely: [-360, 360] } satisfies Partial<FieldKind>;
const ratio = { units: UNITS.ratio, usualUnit: 'db', likely: [-100, 100] } satisfies Partial<FieldKind>;
const power = { units: UNITS.power, likely: [-100, 120] } satisfies Partial<FieldKind>;
const gain = { units: UNITS.gain, usualUnit: 'db', likely: [-30, 75] } satisfies Partial<FieldKind>;
const frequency = { units: UNITS.frequency, likely: [1000, 300_000] } satisfies Partial<FieldKind>;
const bandwidth = { units: UNITS.frequency, likely: [0.001, 5000] } satisfies Partial<FieldKind>;
const height = { units: UNITS.length, likely: [0, 1000] } satisfies Partial<FieldKind>;
const level = { units: UNITS.length, usualUnit: 'm', likely: [-500, 9000] } satisfies Partial<FieldKind>;
const grid = { likely: [1000, 1e8] } satisfies Partial<FieldKind>;

export const FIELDS: Record<StationField, FieldKind> = {
  id: {
    names: [
      'id',
      'identifier|(?:station|link|transmitter)(?:id|ref|code)',
      'name|(?:station|link|transmitter)(?:name)?|nazwa|nom|nombre',
      'site(?:name)?|sitea|standort',
      'siteid|sitecode|callsign|label|ref(?:erence)?|licen[cs]e(?:number|no|id)?|nrpozwdec',
      'featureid|fid|lp|no|nr',
    ],
  },
  lat: {
    names: ['lat|latitude|latitud|latitudine|breite|breitengrad|szgeo|szerokoscgeograficzna', 'sidlat'],
    notes: `${COORDINATE_NOTES}|n`,
    far: 'farLat',
  },
  lon: {
    names: ['lon|long|lng|longitude|longitud|longitudine|lange|langengrad|dlgeo|dlugoscgeograficzna', 'sidlong'],
    notes: `${COORDINATE_NOTES}|e`,
    far: 'farLon',
  },
  position: { names: ['position|coordinates|coords|lat(?:itude)?lo?ng?(?:itude)?|wkt'], notes: COORDINATE_NOTES },
  easting: {
    ...grid,
    names: ['(?:utm|osgb|bng|grid)?eastings?|east|rechtswert', '(?:utm)?x'],
    notes: GRID_NOTES,
    far: 'farEasting',
  },
  northing: {
    ...grid,
    names: ['(?:utm|osgb|bng|grid)?northings?|north|hochwert', '(?:utm)?y'],
    notes: GRID_NOTES,
    far: 'farNorthing',
  },
  epsg: { names: ['epsg(?:code)?|srid'] },
  height: {
    ...height,
    names: [
      `${ANTENNA}(?:cent(?:re|er)(?:line)?)?(?:height|hgt|ht(?=agl))|ant(?:enna)?ht|agl|hant|hagl|antennenhohe`,
      '(?:mast|tower)height',
      'geometryheight',
    ],
    notes: ABOVE_GROUND,
    far: 'farHeight',
  },
  frequency: {
    ...frequency,
    names: ['(?:cent(?:re|er)|carrier|channel|assigned)?freq(?:uency)?|f|frequenz|frequence|frecuencia|czestotliwosc'],
    far: 'receiverFrequency',
  },
  bandwidth: {
    ...bandwidth,
    names: [
      '(?:occupied|necessary|emission)?(?:bandwidth|bw)|bandbreite',
      'ch(?:annel)?(?:width|bandwidth|bw|size)|szerkan',
      'channelspacing',
      DESIGNATOR_HEADINGS,
    ],
    far: 'receiverBandwidth',
  },
  power: {
    ...power,
    names: [
      '(?:max(?:imum)?|peak)?(?:tx|rf|output|conducted|antenna(?:input|port))?(?:power|pwr)(?:atantenna(?:port)?)?|ptx|(?:sende)?leistung',
    ],
    far: 'farPower',
  },
  eirp: { ...power, names: [`(?:max(?:imum)?|peak|power)?${ANTENNA}(?:eirp|pire)(?:max)?`], far: 'farEirp' },
  erp: { ...power, names: [`(?:max(?:imum)?|peak|power)?${ANTENNA}erp(?:max)?`] },
  feederLoss: { ...ratio, names: ['(?:feed(?:er|ing)?|cable|line|waveguide)loss(?:es)?'] },
  pattern: { names: [`${ANTENNA}(?:radiation)?pattern`, 'antenna(?:type|model)?'] },
  patternFile: { names: ['(?:antenna|pattern|antennapattern)file'] },
  gain: {
    ...gain,
    names: [`(?:max(?:imum)?|peak)?${ANTENNA}gain|zyskant|(?:antennen)?gewinn`],
    far: 'farGain',
  },
  diameter: {
    names: [`${ANTENNA}(?:diameter|diam?)|(?:dish|antenna)size|dish(?=c?m$|ft$)`],
    units: UNITS.length,
    likely: [0.05, 20],
  },
  azimuth: {
    ...angle,
    names: [`(?:true)?${ANTENNA}(?:azimuth?|azymut|azi?|bearing)`],
    notes: 'true|t|from(?:true)?n(?:orth)?',
  },
  elevation: { ...angle, names: [`${ANTENNA}(?:elevation|elev|el|elewacja|uptilt)(?:angle)?`, 'verticalangle'] },
  downtilt: { ...angle, names: [`${ANTENNA}(?:mech(?:anical)?)?downtilt`] },
  groundLevel: {
    ...level,
    // A plain "elevation" comes here only with a unit of length: `elevation` takes the rest.
    names: ['(?:ground|terrain)(?:level|elevation|elev|height|altitude)|ground(?=amsl)|elevation|elev|ht(?=.*npm)'],
    notes: 'amsl|asl|msl|npm',
    far: 'farGroundLevel',
  },
  positionError: { names: ['positionerror'], units: UNITS.length },
  farLat: { names: [] },
  farLon: { names: [] },
  farEasting: { ...grid, names: [] },
  farNorthing: { ...grid, names: [] },
  farHeight: { ...height, names: [] },
  farGroundLevel: { ...level, names: [] },
  farPower: { ...power, names: [] },
  farEirp: { ...power, names: [] },
  farGain: { ...gain, names: [] },
  oneWay: { names: ['(?:is)?(?:oneway|simplex|unidirectional)(?:link)?'] },
  role: { names: ['stationtype|role|txrx|rxtx|tr|direction|type'] },
  proposed: { names: ['(?:is)?(?:proposed|planned)'] },
  emissionMask: { names: ['emissionmask'] },
  arrayRows: { names: [`${ANTENNA}arrayrows`] },
  arrayColumns: { names: [`${ANTENNA}arraycolumns`] },
  arraySpacing: { names: [`${ANTENNA}(?:array)?spacingwavelengths|arrayspacing`], likely: [0.1, 2] },
  steerAzimuth: { ...angle, names: [`${ANTENNA}(?:array)?steerazimuth`] },
  steerElevation: { ...angle, names: [`${ANTENNA}(?:array)?steerelevation`] },
  pulseWidth: { names: ['pulse(?:width|length|duration)'], units: UNITS.time, likely: [0.001, 1e5] },
  pulseRate: { names: ['pulse(?:rate|repetition(?:rate|frequency))|prf'], units: UNITS.rate, likely: [0.1, 1e7] },
  noiseFigure: { ...ratio, names: ['(?:receiver|rx)?(?:noisefigure|nf)'] },
  receiverCriterion: { ...ratio, names: ['(?:receiver|rx)(?:in|criterion)'] },
  receiverFrequency: { ...frequency, names: [] },
  receiverBandwidth: { ...bandwidth, names: [] },
};
