import { z } from 'zod';
import { nearestImage } from '../core/box';
import { InputError } from '../core/errors';
import type { Json, Soliton } from '../core/frame';
import type { Grid } from '../core/grid';
import { add, length, scale, subtract, type Vec3 } from '../core/vector';
import { triple } from '../scenario/parameters';
import type { Core } from './cores';

const vector = triple(z.number()).readonly();
const trackSchema = z.object({
  id: z.int(),
  charge: z.number(),
  radius: z.number(),
  position: vector,
  displacement: vector,
  /** Over the last interval between frames; null until there has been one. */
  velocity: vector.nullable(),
});
const memorySchema = z.object({
  time: z.number().nullable(),
  nextId: z.int(),
  births: z.int(),
  deaths: z.int(),
  tracks: z.array(trackSchema),
});

type Track = z.output<typeof trackSchema>;
type Memory = z.output<typeof memorySchema>;

export interface Sighting {
  readonly time: number;
  readonly grid: Grid;
  readonly cores: readonly Core[];
  /** The fluid's velocity in the plane at a core: the guess at its motion until that has been measured. */
  readonly carriedAt: (position: Vec3) => Vec3;
  /** What the Hall angle is measured from; zero if nothing drives the flow. */
  readonly drive: Vec3;
}

interface Match {
  readonly track: Track;
  readonly core: number;
  readonly step: Vec3;
  readonly cost: number;
}

const STILL: Vec3 = [0, 0, 0];

function hallAngle([dx, dy]: Vec3, [vx, vy]: Vec3): number {
  const [along, across] = [dx * vx + dy * vy, dx * vy - dy * vx];
  return along === 0 && across === 0 ? 0 : Math.atan2(across, along);
}

/** Pairs tracks with cores, those that lie nearest to where they were expected first. */
function matchCores(
  tracks: readonly Track[],
  { grid, cores, carriedAt }: Sighting,
  elapsed: number,
): Map<number, Match> {
  const carried = cores.map(({ position }) => carriedAt(position));
  const periodX = grid.periodic[0] ? grid.cells[0] * grid.spacing : 0;
  const candidates: Match[] = [];
  for (const track of tracks) {
    for (let index = 0; index < cores.length; index++) {
      const core = cores[index];
      if (core.charge * track.charge < 0) continue;
      const velocity = track.velocity ?? carried[index];
      const travel = Math.max(length(velocity), length(carried[index])) * Math.abs(elapsed);
      const reach = 2 * (core.radius + track.radius + grid.spacing) + travel;
      // A quench has thousands of cores, so most pairs are dismissed on x alone.
      const missX = core.position[0] - track.position[0] - velocity[0] * elapsed;
      if (Math.abs(periodX ? missX - periodX * Math.round(missX / periodX) : missX) > reach) continue;
      const expected = scale(velocity, elapsed);
      const miss = nearestImage(grid, subtract(subtract(core.position, track.position), expected));
      const cost = length(miss) + Math.abs(core.radius - track.radius);
      if (length(miss) <= reach) candidates.push({ track, core: index, step: add(expected, miss), cost });
    }
  }
  const matches = new Map<number, Match>();
  const followed = new Set<Track>();
  for (const match of candidates.sort((a, b) => a.cost - b.cost)) {
    if (matches.has(match.core) || followed.has(match.track)) continue;
    matches.set(match.core, match);
    followed.add(match.track);
  }
  return matches;
}

/** Follows solitons from frame to frame. Those of the first frame are not counted as births. */
export class Tracker {
  private memory: Memory = { time: null, nextId: 1, births: 0, deaths: 0, tracks: [] };

  constructor(saved?: Json) {
    if (saved === undefined || saved === null) return;
    const memory = memorySchema.safeParse(saved);
    if (!memory.success) throw InputError.at('checkpoint', 'Its soliton tracks are damaged. Run again from the start.');
    this.memory = memory.data;
  }

  /** The solitons of a frame, oldest first, and the births and deaths so far. */
  follow(sighting: Sighting): { solitons: Soliton[]; births: number; deaths: number } {
    const before = this.memory;
    const elapsed = sighting.time - (before.time ?? sighting.time);
    const matches = matchCores(before.tracks, sighting, elapsed);
    let { nextId } = before;
    const seen = sighting.cores.map(({ elongation, ...core }, index) => {
      const match = matches.get(index);
      const track: Track = match
        ? {
            ...core,
            id: match.track.id,
            displacement: add(match.track.displacement, match.step),
            velocity: elapsed === 0 ? match.track.velocity : scale(match.step, 1 / elapsed),
          }
        : { ...core, id: nextId++, displacement: STILL, velocity: null };
      return { track, elongation };
    });
    seen.sort((a, b) => a.track.id - b.track.id);
    const births = before.births + (before.time === null ? 0 : seen.length - matches.size);
    const deaths = before.deaths + before.tracks.length - matches.size;
    this.memory = { time: sighting.time, nextId, births, deaths, tracks: seen.map(({ track }) => track) };
    const solitons = seen.map(({ track: { velocity, ...track }, elongation }) => ({
      ...track,
      elongation,
      speed: length(velocity ?? STILL),
      hallAngle: hallAngle(sighting.drive, velocity ?? STILL),
    }));
    return { solitons, births, deaths };
  }

  save(): Json {
    return this.memory;
  }
}
