import { computed, effect } from '@preact/signals';
import type { MapLibreMap, RasterDEMSourceSpecification } from 'maplibre-gl';
import type { BaseMap } from '../../server/contract/api/reference.js';
import { draft } from '../state/draft.js';
import { terrainLayer } from '../state/terrain.js';
import { baseMap, isTilted } from '../state/view.js';
import { FIRST_LAYER } from './style.js';

/** MapLibre takes a credit as HTML. */
function creditOf({ credit, creditUrl }: BaseMap): string {
  const link = creditUrl && { href: creditUrl, target: '_blank', rel: 'noopener' };
  return Object.assign(document.createElement(link ? 'a' : 'span'), { textContent: credit, ...link }).outerHTML;
}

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
        // Level ground casts no shade, and hidden, it asks for no tiles.
        layout: { visibility: draft.peek().terrain?.flatM === undefined ? 'visible' : 'none' },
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
    if (!baseMap.value) return undefined;
    const { tiles, tileSize, maxZoom: maxzoom } = baseMap.value;
    map.addSource('base-map', {
      type: 'raster',
      tiles: [tiles],
      tileSize,
      maxzoom,
      attribution: creditOf(baseMap.value),
    });
    map.addLayer(
      { id: 'base-map', type: 'raster', source: 'base-map', paint: { 'raster-opacity': 0.85 } },
      FIRST_LAYER,
    );
    return () => {
      map.removeLayer('base-map').removeSource('base-map');
    };
  });
}
