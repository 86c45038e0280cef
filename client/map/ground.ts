import { computed, effect } from '@preact/signals';
import type { MapLibreMap, RasterDEMSourceSpecification, RasterSourceSpecification } from 'maplibre-gl';
import { terrainLayer } from '../state/terrain.js';
import { type BaseMap, baseMap, isTilted } from '../state/view.js';
import { FIRST_LAYER } from './style.js';

/** Asked for only once someone switches one on. */
const BASE_MAPS: Record<Exclude<BaseMap, 'terrain'>, Partial<RasterSourceSpecification>> = {
  streets: {
    tiles: ['https://tile.openstreetmap.org/{z}/{x}/{y}.png'],
    maxzoom: 19,
    attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
  },
  satellite: {
    tiles: ['https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg'],
    maxzoom: 14,
    attribution:
      '<a href="https://s2maps.eu">Sentinel-2 cloudless</a> by EOX IT Services GmbH (contains modified Copernicus Sentinel data 2016)',
  },
};

const layer = computed(() => terrainLayer.value.value);

/** The study's own ground, shaded; in relief when the map is tilted; and a base map over it if one is chosen. */
export function drawGround(map: MapLibreMap): void {
  effect(() => {
    if (!layer.value) return undefined;
    const { tiles, encoding, tileSize, maxZoom } = layer.value;
    const source: RasterDEMSourceSpecification = {
      type: 'raster-dem',
      tiles: [location.origin + tiles],
      encoding,
      tileSize,
      maxzoom: maxZoom,
    };
    // MapLibre needs the shading and the relief to have a source each.
    map.addSource('shading', source);
    map.addSource('relief', source);
    map.addLayer(
      {
        id: 'shading',
        type: 'hillshade',
        source: 'shading',
        paint: {
          'hillshade-exaggeration': 0.6,
          'hillshade-shadow-color': '#747c80',
          'hillshade-highlight-color': '#ffffff',
          'hillshade-accent-color': '#b4b8ae',
        },
      },
      map.getLayer('base-map') ? 'base-map' : FIRST_LAYER,
    );
    const stopTilting = effect(() => {
      map.setTerrain(isTilted.value ? { source: 'relief', exaggeration: 1 } : null);
    });
    return () => {
      stopTilting();
      map.setTerrain(null).removeLayer('shading').removeSource('shading').removeSource('relief');
    };
  });

  effect(() => {
    if (baseMap.value === 'terrain') return undefined;
    map.addSource('base-map', { type: 'raster', tileSize: 256, ...BASE_MAPS[baseMap.value] });
    map.addLayer(
      { id: 'base-map', type: 'raster', source: 'base-map', paint: { 'raster-opacity': 0.85 } },
      FIRST_LAYER,
    );
    return () => {
      map.removeLayer('base-map').removeSource('base-map');
    };
  });
}
