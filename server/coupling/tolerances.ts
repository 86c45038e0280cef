// How closely the worst case is sought. The manual's page on the method quotes these, and a test holds it to them.

export const TOLERANCES = {
  /** The search over the aircraft's place stops when nothing unseen can be this much above what it has found. */
  placeDb: 0.05,
  /** The same for a dish's pointing, in a sum. An array's is exact. */
  pointingDb: 0.05,
  /** The same for the place in one draw of a deployment, and for the moment at which the limit is crossed. */
  coarseDb: 0.1,
  /** Where the limit lies between what was found and what could be, so that the verdict hangs on it, all go to this. */
  closeCallDb: 0.002,
  /** The stations that are counted at their upper bounds, as if the beam were on each, add at most this to a sum. */
  untracedDb: 0.004,
  /** A level that cannot come this near its limit is not sought between the samples. */
  searchedWithinDb: 20,
  /** A peak on a step of a mask is approached this closely. */
  narrowestM: 0.02,
  /** There, the samples are traced only at the ends of segments this long, and about the highest level. */
  faintSegmentM: 450,
  /** In a corridor, the ground between paths that are this close at the aircraft is taken to hold nothing lower. */
  sameGroundM: 4,
  /** Two paths further apart than this say nothing of the terrain between them. */
  widestTracedM: 1500,
} as const;
