// What the sweep asks of the TypeScript that runs it, in study/zones/sweep-module.ts. Parts go by their numbers.

/** Answers by calling `setNode`. */
export declare function placeNode(address: usize, x: i32, y: i32): void;
/** Each gives a part, which it has made by calling `newPart`. The first half is the higher. */
export declare function halfOf(part: i32, half: i32): usize;
export declare function topOf(part: i32): usize;
export declare function limitDb(target: i32, part: i32): f64;
/** The most that an antenna's gain can be, in these directions. */
export declare function radarGainDbi(radar: i32, azimuthDeg: f64, spreadDeg: f64, lowDeg: f64, highDeg: f64): f64;
export declare function classGainDbi(target: i32, lowDeg: f64, highDeg: f64): f64;
export declare function gasAloftDbPerKm(txAmslM: f64, rxAmslM: f64): f64;
/** The land and sea along four lines, each as east and north of both ends. It calls `setClimate`, unless all is inland. */
export declare function readClimate(address: usize, linesKm: usize): bool;
/** Takes what was found for a square: the bits of the targets that fail on it, or else its least loss. */
export declare function take(column: f64, row: f64, cells: f64, found: f64): void;
