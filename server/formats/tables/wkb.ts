import { READ_LIMITS } from '../../base/read-limits.js';
import { noShapes, type Position, type Shapes } from './shapes.js';

// Well-known binary (OGC 06-103r4), with the curves of SQL/MM.

type Pair = [number, number];

const [POINT, LINE, POLYGON, ARCS, COMPOUND_CURVE, CURVE_POLYGON, MULTISURFACE] = [1, 2, 3, 8, 9, 10, 12];
const ARC_STEP_RAD = Math.PI / 90;

/** The circular arc from `a` through `b` to `c`, without `a`. */
function arc(a: Pair, b: Pair, c: Pair): Pair[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [isCircle, turn] = [cx === 0 && cy === 0, 2 * (bx * cy - by * cx)];
  if (!isCircle && !(Math.abs(turn) > 1e-9 * (cx * cx + cy * cy))) return [b, c];
  const [b2, c2] = [bx * bx + by * by, cx * cx + cy * cy];
  const [x, y] = isCircle ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn];
  const [fromRad, side] = [Math.atan2(-y, -x), turn < 0 ? -1 : 1];
  const sweptRad = (side * (Math.atan2(cy - y, cx - x) - fromRad) + 2 * Math.PI) % (2 * Math.PI);
  const spanRad = isCircle ? 2 * Math.PI : sweptRad;
  const steps = Math.ceil(spanRad / ARC_STEP_RAD) || 1;
  const between = Array.from({ length: steps - 1 }, (_, i): Pair => {
    const rad = fromRad + (side * spanRad * (i + 1)) / steps;
    return [a[0] + x + Math.hypot(x, y) * Math.cos(rad), a[1] + y + Math.hypot(x, y) * Math.sin(rad)];
  });
  return [...between, c];
}

/** Throws a RangeError where the bytes are damaged or cut short. */
export function shapesOfWkb(bytes: Uint8Array, countPoints: (count: number) => void): Shapes {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  const advance = (count: number): number => {
    at += count;
    return at - count;
  };
  const read = (shapes: Shapes, depth: number): Shapes => {
    const isLittle = view.getUint8(advance(1)) === 1;
    const integer = (): number => view.getUint32(advance(4), isLittle);
    const several = <Item>(item: () => Item): Item[] => {
      const count = integer();
      if (count > bytes.length - at) throw new RangeError();
      countPoints(count);
      return Array.from({ length: count }, item);
    };
    const code = integer();
    // ISO adds 1000 for Z, 2000 for M and 3000 for both; older writers set the two highest bits.
    const [type, thousands] = [(code & 0xffff) % 1000, Math.floor((code & 0xffff) / 1000)];
    const extraAxes = Math.ceil(thousands / 2) + (code >>> 31) + ((code >>> 30) & 1);
    const point = (): Pair => {
      const start = advance(16 + 8 * extraAxes);
      return [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
    };
    const curves = (): Position[][] => several(() => read(noShapes(), depth + 1).lines[0] ?? []);
    if (depth > READ_LIMITS.nesting || type < POINT || thousands > 3) throw new RangeError();
    if (type === POINT) shapes.points.push(...[point()].filter(([x]) => !Number.isNaN(x)));
    else if (type === LINE) shapes.lines.push(several(point));
    else if (type === POLYGON) shapes.polygons.push(several(() => several(point)));
    else if (type === COMPOUND_CURVE) shapes.lines.push(curves().flatMap((piece, i) => piece.slice(i > 0 ? 1 : 0)));
    else if (type === CURVE_POLYGON) shapes.polygons.push(curves());
    else if (type === ARCS) {
      const along = (end: Pair, i: number, all: Pair[]): Pair[] => {
        const points = i === 0 ? [end] : i % 2 === 0 ? arc(all[i - 2], all[i - 1], end) : [];
        countPoints(points.length);
        return points;
      };
      shapes.lines.push(several(point).flatMap(along));
    } else if (type <= MULTISURFACE) several(() => read(shapes, depth + 1));
    // The meshes of 3D models are no shape on a map.
    else if (depth > 0) throw new RangeError();
    return shapes;
  };
  return read(noShapes(), 0);
}
