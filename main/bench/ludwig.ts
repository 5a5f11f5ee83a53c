import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../shared/core/errors';
import type { Vec3 } from '../../shared/core/vector';

const USUAL_CELLS = 64 * 64 * 16;
const USUAL_STEPS = 300;
const FEWEST_STEPS = 20;

/** A chiral nematic between homeotropic walls under a body force: the nearest that Ludwig has to the headline case. */
function inputFor(cells: Vec3, steps: number): string {
  const settings = {
    N_cycles: steps,
    size: cells.join('_'),
    viscosity: 0.5,
    free_energy: 'lc_blue_phase',
    fd_advection_scheme_order: 2,
    fd_gradient_calculation: '3d_7pt_solid',
    lc_a0: 0.1,
    lc_gamma: 3,
    lc_q0: 0.2,
    lc_kappa0: 0.005,
    lc_kappa1: 0.005,
    lc_xi: 0.7,
    lc_Gamma: 0.5,
    lc_q_initialisation: 'nematic',
    lc_q_init_amplitude: 1 / 3,
    lc_init_nematic: '0.1_0.0_1.0',
    lc_anchoring_method: 'two',
    lc_wall_anchoring: 'normal',
    lc_anchoring_strength_wall: 0.01,
    lc_anchoring_strength: 0.01,
    colloid_init: 'none',
    boundary_walls: '0_0_1',
    periodicity: '1_1_0',
    force: '0.000001_0.0_0.0',
    freq_statistics: steps,
    config_at_end: 'no',
  };
  return Object.entries(settings)
    .map(([key, value]) => `${key} ${value}\n`)
    .join('');
}

/** Cell updates per second of Ludwig's time-step loop, by its own timer, which leaves out its start-up. */
export async function timeLudwig(executable: string, cells: Vec3, threads: number): Promise<number> {
  const count = cells[0] * cells[1] * cells[2];
  const steps = Math.max(FEWEST_STEPS, Math.round((USUAL_STEPS * USUAL_CELLS) / count));
  const folder = await mkdtemp(join(tmpdir(), 'mesogen-ludwig-'));
  try {
    await writeFile(join(folder, 'input'), inputFor(cells, steps));
    const env = { ...process.env, OMP_NUM_THREADS: String(threads) };
    const { stdout } = await promisify(execFile)(resolve(executable), [], { cwd: folder, env }).catch((error) => {
      const cause = String(error.stderr || error.message).trim();
      throw InputError.at('--ludwig', `It could not be run (${cause}). Give the path of a Ludwig.exe.`);
    });
    const seconds = Number(/Time step loop:\s+\S+\s+\S+\s+(\S+)/.exec(stdout)?.[1]);
    if (!(seconds > 0))
      throw InputError.at('--ludwig', 'It printed no timer statistics. Give the path of a Ludwig.exe.');
    return (count * steps) / seconds;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
