/** The part of a study that a warning is about. */
export type WarningScope = 'scenario' | 'airport' | 'stations' | 'terrain' | 'zones' | 'deployments' | 'record';

/**
 * What a warning does to a study that would otherwise pass.
 * - `none`: nothing. Whatever it tells of was counted, on the side that protects the radar, or lies outside the verdict.
 * - `tried`: it is a doubt, which is tried at its plausible worst. The study is incomplete if it fails that way.
 * - `blocks`: it is a doubt that cannot be tried, so the study is incomplete.
 */
export type VerdictEffect = 'none' | 'tried' | 'blocks';

interface WarningKind {
  scope: WarningScope;
  effect: VerdictEffect;
  /** For a doubt: what the user can do to remove it. */
  settledBy?: string;
  /** It tells of rows of a list that are not among the study's stations. */
  leavesRowsOut?: true;
  /** A doubt that only the list's own file raises, so it must be kept apart once the stations are written out. */
  doubtsList?: true;
}

const CHECK_TERRAIN = 'Correct the terrain as the warning says, or use another model.';

/** Every warning that the product gives. Programs rely on these codes, so none is ever removed or renamed. */
const CATALOGUE = {
  'encoding-guessed': { scope: 'scenario', effect: 'none' },
  'criterion-relaxed': { scope: 'scenario', effect: 'none' },
  'criterion-sign': {
    scope: 'scenario',
    effect: 'tried',
    settledBy: 'Give the limit on I/N its minus sign: M.1466-1 says -6 dB.',
  },

  'airport-closed': { scope: 'airport', effect: 'none' },
  'elevation-from-terrain': { scope: 'airport', effect: 'none' },
  'final-left-out': { scope: 'airport', effect: 'none' },
  'final-unprotected': {
    scope: 'airport',
    effect: 'tried',
    settledBy:
      'Add each as a route, from its chart, or decide that the missing part needs no protection. Then take it off the airport’s left-out finals.',
  },
  'route-clipped': { scope: 'airport', effect: 'none' },
  'slope-assumed': { scope: 'airport', effect: 'none' },
  'threshold-uncertain': {
    scope: 'airport',
    effect: 'tried',
    settledBy: 'Check the threshold against the AIP, and then clear the end’s other threshold.',
  },
  'path-below-terrain': { scope: 'airport', effect: 'none' },
  'runway-above-terrain': {
    scope: 'airport',
    effect: 'tried',
    settledBy: 'Give the runway’s elevation and the terrain in metres above mean sea level.',
  },
  'runway-doubtful': { scope: 'airport', effect: 'none' },
  'runway-elevation-missing': { scope: 'airport', effect: 'none' },
  'runway-ends-swapped': {
    scope: 'airport',
    effect: 'tried',
    settledBy: 'Give each runway end the position of its own threshold, from the AIP.',
  },
  'runway-left-out': { scope: 'airport', effect: 'none' },
  'runway-unprotected': {
    scope: 'airport',
    effect: 'tried',
    settledBy: 'Add the runway from the AIP. If it needs no protection, take it off the airport’s left-out runways.',
  },

  'emission-skirts': {
    scope: 'stations',
    effect: 'tried',
    settledBy: 'Give these stations their real emission masks.',
  },
  'far-end-unlisted': {
    scope: 'stations',
    effect: 'tried',
    settledBy: 'Add each far end as a station of its own, or mark the link as one-way.',
  },
  'ground-level-differs': {
    scope: 'stations',
    effect: 'tried',
    settledBy: 'Check the ground level on site. Correct the station’s figure, or use terrain that agrees with it.',
  },
  overload: { scope: 'stations', effect: 'none' },
  'pointing-unknown': { scope: 'stations', effect: 'none' },
  'position-uncertain': {
    scope: 'stations',
    effect: 'tried',
    settledBy:
      'Give these stations their positions on WGS 84, from a survey or the national transformation, and clear their position error.',
  },
  'pulsed-source': {
    scope: 'stations',
    effect: 'blocks',
    settledBy: 'Lower the peak power, or give the radar’s suppression of pulses in dB.',
  },
  'stations-assumed': { scope: 'stations', effect: 'none' },
  'stations-datum': { scope: 'stations', effect: 'none' },
  'stations-defaults': { scope: 'stations', effect: 'none' },
  'stations-doubtful': { scope: 'stations', effect: 'none', leavesRowsOut: true },
  'stations-far': { scope: 'stations', effect: 'none', leavesRowsOut: true },
  'stations-far-end': { scope: 'stations', effect: 'none' },
  'stations-none': {
    scope: 'stations',
    effect: 'blocks',
    settledBy: 'Check the list’s coordinates and frequencies, and that it is the list for this airport.',
    doubtsList: true,
    leavesRowsOut: true,
  },
  'stations-notes': { scope: 'stations', effect: 'none' },
  'stations-other-band': { scope: 'stations', effect: 'none', leavesRowsOut: true },
  'stations-pattern': { scope: 'stations', effect: 'none' },
  'stations-receivers': { scope: 'stations', effect: 'none', leavesRowsOut: true },
  'stations-register': { scope: 'stations', effect: 'none' },
  'stations-renamed': { scope: 'stations', effect: 'none' },
  'stations-sheets': { scope: 'stations', effect: 'none' },
  'stations-suspected': {
    scope: 'stations',
    effect: 'tried',
    settledBy: 'Correct these rows, or widen the list’s limits so that they are counted.',
  },
  'stations-unassessed': {
    scope: 'stations',
    effect: 'blocks',
    settledBy: 'Add the stations that are missing, or the terrain that they stand on.',
  },
  'stations-uncertain': {
    scope: 'stations',
    effect: 'blocks',
    settledBy: 'Correct the list, or the options that it is read with, as the warning says.',
    doubtsList: true,
  },
  'stations-unread': { scope: 'stations', effect: 'none' },

  'terrain-above-runway': { scope: 'terrain', effect: 'tried', settledBy: CHECK_TERRAIN },
  'terrain-datum': {
    scope: 'terrain',
    effect: 'tried',
    settledBy: 'Convert the terrain to WGS 84 with the national survey’s own transformation, or use another model.',
  },
  'terrain-ellipsoidal': { scope: 'terrain', effect: 'tried', settledBy: CHECK_TERRAIN },
  'terrain-fallback': { scope: 'terrain', effect: 'none' },
  'terrain-impossible': { scope: 'terrain', effect: 'none' },
  'terrain-mismatch': { scope: 'terrain', effect: 'tried', settledBy: CHECK_TERRAIN },
  'terrain-missing': { scope: 'terrain', effect: 'none' },
  'terrain-needed': { scope: 'terrain', effect: 'none' },
  'terrain-sea-bed': { scope: 'terrain', effect: 'none' },
  'terrain-sea-unconfirmed': { scope: 'terrain', effect: 'tried', settledBy: CHECK_TERRAIN },
  'terrain-thinned': { scope: 'terrain', effect: 'none' },
  'terrain-under-stations': { scope: 'terrain', effect: 'none' },
  'terrain-void-shields': {
    scope: 'terrain',
    effect: 'tried',
    settledBy: 'Use a terrain model that has no voids there.',
  },
  'terrain-voids-filled': { scope: 'terrain', effect: 'none' },
  'terrain-zeros': { scope: 'terrain', effect: 'tried', settledBy: CHECK_TERRAIN },

  'cells-coarse': { scope: 'zones', effect: 'none' },
  'no-budget-left': { scope: 'zones', effect: 'none' },
  'zone-off-band': { scope: 'zones', effect: 'none' },
  'zone-truncated': { scope: 'zones', effect: 'none' },

  'deployment-off-band': { scope: 'deployments', effect: 'none' },
  'no-apportionment': { scope: 'deployments', effect: 'none' },

  'layer-datum': { scope: 'record', effect: 'none' },
  'layer-undrawn': { scope: 'record', effect: 'none' },
  'export-datum': { scope: 'record', effect: 'none' },
  'run-outdated': { scope: 'record', effect: 'none' },
} as const satisfies Record<string, WarningKind>;

export type WarningCode = keyof typeof CATALOGUE;

export const WARNINGS: Readonly<Record<WarningCode, WarningKind>> = CATALOGUE;

/** Something that the person who signs the result must know. `code` is stable; `message` is for people. */
export interface Warning {
  code: WarningCode;
  message: string;
}

/** Something that was put in and could not be counted as it stood. Each is also among the warnings. */
export interface Doubt extends Warning {
  /** The worst I/N of the sum with it at its plausible worst; null if it was not tried, or nothing was heard. */
  triedInDb: number | null;
  /** Whether it is, or helps to be, why the study is incomplete. */
  preventsPass: boolean;
  settledBy: string;
}
