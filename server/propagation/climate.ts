import { FAR_INLAND_KM, type Profile } from './profile.js';

/** P.452's radio-climatic zones A1, A2 and B, numbered as the ITU's data numbers them. */
export const ZONE = { coastal: 1, inland: 2, sea: 3 } as const;

/** Tallies land and sea along a path, one stretch at a time. */
export class ZoneTally {
  private lengthKm = 0;
  private seaKm = 0;
  private landKm = 0;
  private inlandKm = 0;
  private longestLandKm = 0;
  private longestInlandKm = 0;
  private startCoastKm = FAR_INLAND_KM;

  add(zone: number, stretchKm: number): void {
    if (zone === ZONE.sea) {
      if (this.seaKm === 0) this.startCoastKm = this.lengthKm;
      this.seaKm += stretchKm;
    }
    this.landKm = zone === ZONE.sea ? 0 : this.landKm + stretchKm;
    this.inlandKm = zone === ZONE.inland ? this.inlandKm + stretchKm : 0;
    this.longestLandKm = Math.max(this.longestLandKm, this.landKm);
    this.longestInlandKm = Math.max(this.longestInlandKm, this.inlandKm);
    this.lengthKm += stretchKm;
  }

  describe(profile: Profile, startedAt: 'tx' | 'rx'): void {
    const endCoastKm = this.seaKm > 0 ? this.landKm : FAR_INLAND_KM;
    profile.seaShare = this.seaKm / this.lengthKm;
    profile.longestLandKm = this.longestLandKm;
    profile.longestInlandKm = this.longestInlandKm;
    profile.txCoastKm = startedAt === 'tx' ? this.startCoastKm : endCoastKm;
    profile.rxCoastKm = startedAt === 'tx' ? endCoastKm : this.startCoastKm;
  }
}

/** Fills in the profile's land and sea. Each point stands for the stretch halfway to its neighbours. */
export function setZones(profile: Profile, zones: ArrayLike<number>): void {
  const { last } = profile;
  const tally = new ZoneTally();
  for (let i = 0; i <= last; i++) {
    tally.add(zones[i], (profile.distanceKm(Math.min(i + 1, last)) - profile.distanceKm(Math.max(i - 1, 0))) / 2);
  }
  tally.describe(profile, 'tx');
}
