import type { JSX } from 'preact';
import type { KeyPath } from '../../server/contract/scenario/key-path.js';
import type { LatLon } from '../../server/geo/geodesic.js';
import { typedPlace } from '../model/format.js';
import { readPlace } from '../model/place.js';
import { lookAt } from '../state/view.js';
import { Entry } from '../ui/entry.js';
import { captionOf } from '../ui/fields.js';

/** The coordinates of a mast. `more` adds to its line of help. */
export function PlaceField(props: {
  at: KeyPath;
  place: LatLon;
  more: string;
  onMove: (to: LatLon) => void;
}): JSX.Element {
  const { at, place, more, onMove } = props;
  const move = (text: string): string | undefined => {
    const to = readPlace(text);
    if (typeof to === 'string') return to;
    onMove(to);
    lookAt.value = { places: [to] };
    return undefined;
  };
  const caption = captionOf({
    path: [...at, 'lat'],
    label: 'Coordinates',
    help: `Latitude, longitude on WGS 84.${more}`,
  });
  return <Entry {...caption} wide text={typedPlace(place)} onApply={move} />;
}
