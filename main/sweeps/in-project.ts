import { join } from 'node:path';
import { InputError } from '../../shared/core/errors';
import type { RunInfo, SweepDefinition } from '../../shared/formats/project-manifest';
import type { FrameRecord } from '../../shared/run/run';
import type { PointResult, SweepResults } from '../../shared/run/sweeps/result';
import type { Sweep } from '../../shared/run/sweeps/sweep';
import { describePoint } from '../../shared/run/sweeps/sweep';
import { meaningOf } from '../../shared/scenario/document';
import { pointFolder } from '../projects/entries';
import type { Project } from '../projects/project';
import { pointEntries } from '../projects/records';
import type { Session } from '../sessions/session';
import { pointIds, resultIn, sweepOf } from './folder';

/** A sweep whose results, and the last frame of each point, are kept in a project. */
export class ProjectSweep {
  readonly sweep: Sweep;
  readonly ids: readonly string[];

  /** `earlier` is a folder of results from before sweeps were kept in projects. Those have no frames. */
  constructor(
    private readonly session: Session,
    readonly definition: SweepDefinition,
    private readonly earlier: string,
  ) {
    const { assets } = session.project.manifest;
    this.sweep = sweepOf(definition);
    this.ids = pointIds(this.sweep, definition, new Map(assets.map(({ name, sha256 }) => [name, sha256])));
  }

  async results(): Promise<SweepResults> {
    const { project } = this.session;
    const stored = new Set(project.manifest.points);
    const results: (PointResult | undefined)[] = [];
    for (const id of this.ids) {
      results.push(
        stored.has(id) ? (await project.point(id)).result : await resultIn(join(this.earlier, 'points', id)),
      );
    }
    return results;
  }

  /** Lists the sweep in the project, in place of those that it includes. Gives the results without the failures. */
  async start(): Promise<SweepResults> {
    const results = await this.results();
    const failed = new Set(this.ids.filter((_, point) => results[point]?.status === 'failed'));
    const own = new Set(this.ids);
    await this.session.project.update((now) => {
      const others = (now.sweeps ?? []).filter(({ points }) => !points.every((id) => own.has(id)));
      const sweeps = [...others, { ...this.definition, created: new Date().toISOString(), points: [...this.ids] }];
      return { manifest: { ...now, sweeps, points: now.points?.filter((id) => !failed.has(id)) } };
    });
    const finished = results.map((result) => (result?.status === 'finished' ? result : undefined));
    for (const [point, result] of finished.entries()) if (result) await this.keep(point, result);
    return finished;
  }

  /** A point that has a result already keeps it. */
  keep(point: number, result: PointResult, last?: FrameRecord): Promise<void> {
    const id = this.ids[point];
    return this.session.project.update((now) => {
      if (now.points?.includes(id)) return undefined;
      return {
        manifest: { ...now, points: [...(now.points ?? []), id] },
        entries: pointEntries(pointFolder(id), result, last),
      };
    });
  }

  /** The run that shows a point's last frame. It is added to the project the first time. */
  async runOf(point: number): Promise<RunInfo> {
    const { project } = this.session;
    const id = this.ids[point];
    if (!project.manifest.points?.includes(id) || !(await project.point(id)).hasFrame) {
      throw InputError.at('', 'The project has no frame of this point. Put it in the panels and run it.');
    }
    const scenario = this.sweep.points[point].document;
    const name = describePoint(this.sweep, this.sweep.points[point]);
    const known = project.manifest.runs.find(
      (run) => run.name === name && meaningOf(run.scenario) === meaningOf(scenario),
    );
    return (
      known ??
      this.session.addFinished({ scenario, name, compute: this.definition.compute }, await project.pointFrame(id))
    );
  }
}

/** Drops a sweep from a project, with the points that no other sweep has. */
export function removeSweep(project: Project, created: string): Promise<void> {
  return project.update((now) => {
    const sweeps = now.sweeps?.filter((sweep) => sweep.created !== created);
    const wanted = new Set(sweeps?.flatMap(({ points }) => points));
    return { manifest: { ...now, sweeps, points: now.points?.filter((id) => wanted.has(id)) }, prune: 'all' };
  });
}
