/** Each remedy has been assessed again; `marginDb` is the station's margin with that one change made. */
export interface Remedies {
  station: string;
  /** Each is null where no change of its kind makes the station pass. */
  power: { powerDbm: number; cutDb: number; stepDb: number; marginDb: number } | null;
  mast: { heightAglM: number; stepM: number; marginDb: number } | null;
  azimuth: {
    /** Clockwise from `fromDeg` to `toDeg`, both allowed. */
    sectors: { fromDeg: number; toDeg: number }[];
    nearestDeg: number;
    stepDeg: number;
    marginDb: number;
  } | null;
  place: { lat: number; lon: number; distanceM: number; bearingDeg: number; stepM: number; marginDb: number } | null;
  /** A sentence for each kind that has no remedy, saying why or how far it was sought. */
  notes: string[];
}

/** What a proposed station may radiate beside the licensed ones. The figures are null where they fail without it. */
export interface Headroom {
  station: string;
  maxPowerDbm: number | null;
  maxEirpDbm: number | null;
  /** The permitted power less the proposed one. */
  headroomDb: number | null;
}

export interface Advice {
  remedies: Remedies[];
  headroom: Headroom[];
  /** At the worst moment of a sum that fails, largest first. */
  shares: { station: string; inDb: number; sharePercent: number }[];
  /** After these the whole study passes, at `worstInDb`; null where it passes already. */
  powerCuts: { cuts: { station: string; cutDb: number; powerDbm: number }[]; worstInDb: number } | null;
}
