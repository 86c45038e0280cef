// The loops over a station's terrain profile, four points at a time. server/terrain/terrain-profile.ts calls them.

export { readCurve } from './heights.js';
export { highestPoint } from './highest.js';
export { roomFor, sumHeights } from './points.js';
