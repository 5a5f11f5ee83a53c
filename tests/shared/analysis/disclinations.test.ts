import { describe, expect, it } from 'vitest';
import { findDisclinations } from '../../../shared/analysis/disclinations';
import { cellCentre, cellCount, forEachCell, type Grid } from '../../../shared/core/grid';
import { type Q, tensor, uniaxial } from '../../../shared/core/tensor';
import { add, scale, type Vec3 } from '../../../shared/core/vector';
import { tensorFields } from '../../../shared/physics/order/fields';

function find(cells: Vec3, periodic: Grid['periodic'], at: (point: Vec3) => Q) {
  const grid = { cells, spacing: 1, periodic };
  const q = new Float64Array(5 * cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => q.set(at(cellCentre(grid, i, j, k)), 5 * cell));
  return findDisclinations(tensorFields(q), grid);
}

/** A wedge core at u = v = 0 in the plane of two unit vectors. */
function core(u: number, v: number, first: Vec3, second: Vec3): Q {
  const angle = Math.atan2(v, u) / 2;
  const along = (turn: number) => uniaxial(add(scale(first, Math.cos(turn)), scale(second, Math.sin(turn))), 0.3);
  const gap = Math.tanh(Math.hypot(u, v) / 3);
  return tensor((i) => (1 + gap) * along(angle)[i] + (1 - gap) * along(angle + Math.PI / 2)[i]);
}

describe('disclinations', () => {
  it.each([1, -1])('are found in a film with their sign (%i), to a twentieth of a cell', (sign) => {
    const { points } = find([16, 16, 1], [false, false, true], ([x, y]) =>
      core(x - 7.8, sign * (y - 9.3), [1, 0, 0], [0, 1, 0]),
    );
    expect(points.map(({ charge }) => charge)).toEqual([sign / 2]);
    expect(Math.hypot(points[0].position[0] - 7.8, points[0].position[1] - 9.3)).toBeLessThan(0.05);
  });

  it('close into a ring of the right length', () => {
    const { lines } = find([24, 24, 12], [false, false, false], ([x, y, z]) => {
      const r = Math.hypot(x - 12, y - 12);
      return core(8 - r, z - 6.2, [(x - 12) / r, (y - 12) / r, 0], [0, 0, 1]);
    });
    const ring = lines.filter(({ closed }) => closed);
    expect(ring).toHaveLength(1);
    expect(ring[0].length / (16 * Math.PI)).toBeCloseTo(1, 1.7);
  });

  it.each([true, false])('run through a box (periodic: %s)', (periodic) => {
    const { lines } = find([8, 8, 6], [false, false, periodic], ([x, y]) => core(x - 4, y - 4, [1, 0, 0], [0, 1, 0]));
    expect(lines.map(({ closed }) => closed)).toEqual([periodic]);
    expect(lines[0].length).toBeCloseTo(periodic ? 6 : 5, 9);
  });
});
