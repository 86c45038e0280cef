import { computed, effect } from '@preact/signals';
import type { Coordinates, ImageSource, MapLibreMap } from 'maplibre-gl';
import { bandOf, rampOpacity } from '../model/ramp.js';
import { toMapRaster } from '../model/surface.js';
import { areZonesStale } from '../state/runs.js';
import { eirpSurface, isTrying, mastSurface, ramp, trialEirpDbm } from '../state/surfaces.js';
import { channelsOf, STALE, TRIAL_ZONE } from '../ui/palette.js';

const ZONE_ALPHA = 64;

function packed(channels: number[], alpha: number): number {
  return new Uint32Array(Uint8Array.of(...channels, alpha).buffer)[0];
}

const isPainted = computed(() => isTrying.value || ramp.value !== null);
const surface = computed(() => (ramp.value?.kind === 'mast' ? mastSurface.value : eirpSurface.value));
const raster = computed(() => surface.value && toMapRaster(surface.value));

/** The colour that each pixel has if the slider does not clear it. */
const inks = computed(() => {
  const [values, bands] = [raster.value?.values ?? new Float32Array(), ramp.value];
  const colours = new Uint32Array(values.length);
  if (!bands) return colours.fill(packed(channelsOf(areZonesStale.value ? STALE : TRIAL_ZONE), ZONE_ALPHA));
  const shade = (channels: number[]): number[] => (areZonesStale.value ? Array(3).fill(channels[1]) : channels);
  const palette = [
    ...bands.colours.map((channels) => packed(shade(channels), 255 * rampOpacity(areZonesStale.value))),
    0,
  ];
  for (let i = 0; i < values.length; i++) colours[i] = palette[bandOf(bands, values[i])];
  return colours;
});

/**
 * A limit surface as a ramp, or the slider's zone: all the ground whose permitted EIRP is below the slider's. With both,
 * the ramp ends where that zone does. Neither takes a request to the server.
 */
export function drawLimitSurface(map: MapLibreMap): void {
  const zoneOpacity = map.getPaintProperty('zones', 'fill-opacity');
  // Under a ramp, a zone's tint would change the colours that the key explains.
  effect(() => void map.setPaintProperty('zones', 'fill-opacity', ramp.value ? 0 : zoneOpacity));

  effect(() => {
    if (!isPainted.value || !raster.value) return undefined;
    const { bounds, size, values } = raster.value;
    const { westDeg, eastDeg, southDeg, northDeg } = bounds;
    const coordinates: Coordinates = [
      [westDeg, northDeg],
      [eastDeg, northDeg],
      [eastDeg, southDeg],
      [westDeg, southDeg],
    ];
    map.addSource('trial-zone', { type: 'image', coordinates });
    const paint = { 'raster-fade-duration': 0, 'raster-resampling': 'nearest' } as const;
    map.addLayer({ id: 'trial-zone', type: 'raster', source: 'trial-zone', paint }, 'zone-edges');

    const image = new ImageData(size, size);
    const pixels = new Uint32Array(image.data.buffer);
    const stopPainting = effect(() => {
      const [eirpDbm, colours] = [trialEirpDbm.value ?? Infinity, inks.value];
      for (let i = 0; i < values.length; i++) pixels[i] = values[i] < eirpDbm ? colours[i] : 0;
      map.getSource<ImageSource>('trial-zone')?.updateImage({ image });
    });
    return () => {
      stopPainting();
      map.removeLayer('trial-zone').removeSource('trial-zone');
    };
  });
}
