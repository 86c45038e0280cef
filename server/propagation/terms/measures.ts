// The ways to rank a profile's points by how far they stand above a line between its ends.

/** In metres. */
export const BY_HEIGHT = 0;
/** In m/km, as the transmitter sees it, and as the receiver does. */
export const BY_TX_SLOPE = 1;
export const BY_RX_SLOPE = 2;
/** The product of those two slopes, with their sign. It ranks the points as ν does, and needs no root. */
export const BY_DEPTH = 3;
