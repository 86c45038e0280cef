/** The gain of a half-wave dipole: from dBd to dBi, and from ERP to EIRP. */
export const DIPOLE_GAIN_DBI = 2.15;
