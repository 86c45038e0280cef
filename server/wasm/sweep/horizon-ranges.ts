import type { Bundle } from '../../propagation/terms/loss-floor.js';

/** Where a bundle's horizons can be. That holds for every bundle within it too. */
export class HorizonRanges {
  txNearKm: f64 = 0;
  txFarKm: f64 = Infinity;
  rxNearKm: f64 = 0;

  keep(bundle: Bundle): void {
    this.txNearKm = bundle.txNearKm;
    this.txFarKm = bundle.txFarKm;
    this.rxNearKm = bundle.rxNearKm;
  }
}
