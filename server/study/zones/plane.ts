import type { LocalGrid } from '../../contract/result/study.js';
import { DEG_PER_RAD } from '../../contract/units.js';
import type { Position } from '../../flight/segments.js';
import { MEAN_RADIUS_M } from '../../geo/earth.js';
import { courseBetween } from '../../geo/geodesic.js';
import { GridMesh } from '../../geo/grid-mesh.js';
import { gridAround } from '../../geo/local-grid.js';
import { memoryOf } from '../../terrain/memory.js';
import type { Terrain } from '../../terrain/raster.js';
import type { Pyramid } from '../../terrain/relief.js';
import { columnOf } from '../../terrain/surface.js';
import { type GroundHost, type SweepModule, served, sweepModuleOn } from './sweep-module.js';

/** The terrain under a grid, out to a distance from its centre. Plain data, for the threads. */
export interface Relief {
  grid: LocalGrid;
  /** Of the zones and the flights together. */
  reachM: number;
  terrain: Terrain;
  pyramids: Pyramid[];
}

const MESH_ERROR_M = 0.25;

/** The plane about the airport that the zones are worked out on. Each thread builds its own, and `lay`s it before use. */
export class ZonePlane implements GroundHost {
  readonly sweep: SweepModule;
  readonly memory: WebAssembly.Memory;
  private readonly meshGrid: LocalGrid;
  private readonly mesh: GridMesh;
  private readonly places = new Map<string, { eastKm: number; northKm: number; noseDeg: number }>();

  constructor(private readonly relief: Relief) {
    const { grid, reachM, terrain } = relief;
    this.memory = memoryOf(terrain);
    this.sweep = sweepModuleOn(this.memory);
    this.meshGrid = gridAround(grid.centre, reachM, grid.cellM);
    this.mesh = new GridMesh(this.meshGrid, MESH_ERROR_M);
  }

  /** Makes it the one that this thread's sweep is on. That ends any pass. */
  lay(): this {
    const { sweep, mesh, meshGrid } = this;
    const { grid, reachM, terrain, pyramids } = this.relief;
    served.ground = this;
    served.pass = undefined;
    sweep.startRelief(terrain.kind === 'flat' ? terrain.heightM : Number.NaN);
    for (const pyramid of pyramids.toReversed()) this.addLayer(pyramid);
    const polewardRad = Math.min(1.55, Math.abs(grid.centre.lat) / DEG_PER_RAD + reachM / MEAN_RADIUS_M);
    const twist = (1 + 3 * Math.tan(polewardRad) ** 2) / 10;
    const [halfKm, nodesPerKm] = [(meshGrid.size * grid.cellM) / 2000, 1000 / (mesh.stepCells * grid.cellM)];
    sweep.setPlane(grid.size, grid.cellM, halfKm, nodesPerKm, mesh.side, MESH_ERROR_M, twist);
    return this;
  }

  private addLayer({ raster, hasGaps, levels, columnsPerM, rowsPerM }: Pyramid): void {
    const { sweep } = this;
    sweep.startPyramid(raster.heightsM.byteOffset, raster.columns, raster.rows, hasGaps);
    for (const { columns, lowsM, highsM } of levels) sweep.addLevel(columns, lowsM, highsM);
    const lattice = raster.kind === 'projected' ? raster.mesh : raster;
    const { northDeg, lonStepDeg, latStepDeg, columns, rows } = lattice;
    const { lon } = this.meshGrid.centre;
    const westDeg = lon - columnOf(lattice, lon) * lonStepDeg;
    const meshPixels = raster.kind === 'projected' ? this.addressOf(raster.meshPixels) : 0;
    sweep.addLayer(westDeg, northDeg, lonStepDeg, latStepDeg, columns, rows, meshPixels, ...columnsPerM, ...rowsPerM);
  }

  /** Of a copy that the sweep can read. */
  addressOf(numbers: ArrayLike<number>): number {
    const address = this.sweep.newNumbers(numbers.length) >>> 0;
    new Float64Array(this.memory.buffer, address, numbers.length).set(numbers);
    return address;
  }

  placeNode(address: number, x: number, y: number): void {
    this.sweep.setNode(address, ...this.mesh.nodePosition(x, y));
  }

  /**
   * A proof: the ground in the box that reaches this far each way from a place lies between these. The low is NaN if any
   * of it may be unknown, and the high is -Infinity if all is.
   */
  groundIn(eastKm: number, northKm: number, halfEastM: number, halfNorthM: number): { lowM: number; highM: number } {
    return { lowM: this.sweep.lowestM(eastKm, northKm, halfEastM, halfNorthM), highM: this.sweep.highestM() };
  }

  lonLat(eastKm: number, northKm: number): [lon: number, lat: number] {
    const { size, cellM } = this.meshGrid;
    return this.mesh.position((1000 * eastKm) / cellM + size / 2, size / 2 - (1000 * northKm) / cellM);
  }

  placeOf(position: Position): { eastKm: number; northKm: number; noseDeg: number } {
    const key = `${position.airspace.id} ${position.distanceM} ${position.rightM}`;
    const known = this.places.get(key);
    if (known) return known;
    const { distanceM, startAzimuthDeg, endAzimuthDeg } = courseBetween(this.meshGrid.centre, position);
    const [km, turnRad] = [distanceM / 1000, startAzimuthDeg / DEG_PER_RAD];
    const noseDeg = position.noseDeg - (distanceM > 0 ? endAzimuthDeg - startAzimuthDeg : 0);
    const place = { eastKm: km * Math.sin(turnRad), northKm: km * Math.cos(turnRad), noseDeg };
    this.places.set(key, place);
    return place;
  }
}
