import type { PointDefect } from '../core/frame';
import type { Grid } from '../core/grid';
import { Neighbours } from '../core/neighbours';
import { type Directors, Orienter } from '../core/orientation';
import { type Core, CoreFinder } from './cores';
import { HopfMeter } from './hopf';
import { protectionTest } from './protection';
import { layerCharges, pointDefects } from './topology';

export interface DirectorReport {
  readonly cores: readonly Core[];
  readonly layerCharges: readonly number[];
  readonly defects: readonly PointDefect[];
  readonly hopfIndex?: number;
}

/** Measures the topology of director fields on one grid, whatever their signs. Its work arrays are made once. */
export function directorInspector(grid: Grid, withHopfIndex: boolean): (director: Directors) => DirectorReport {
  const neighbours = new Neighbours(grid);
  const orienter = new Orienter(neighbours);
  const finder = new CoreFinder(grid);
  const hopf = withHopfIndex ? new HopfMeter(grid, neighbours) : undefined;
  return (director) => {
    const n = orienter.orient(director);
    const { far, sign, cores } = finder.find(n);
    const defects = pointDefects(n, grid, neighbours, sign);
    const hopfIndex = hopf?.measure(n);
    const isProtected = protectionTest({ n, far, grid, neighbours, defects, hopfIndex });
    return {
      cores: cores.filter(({ core, cell }) => core.charge !== 0 || isProtected(cell)).map(({ core }) => core),
      layerCharges: layerCharges(n, grid, neighbours, far).map((charge) => sign * charge + 0),
      defects,
      hopfIndex,
    };
  };
}
