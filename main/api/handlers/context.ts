import type { CheckedInput, Method, Output } from '../../../shared/api.ts';
import type { JobInput, JobName, JobOutput } from '../../jobs/protocol.ts';
import type { JobLabel } from '../../jobs/runner.ts';
import type { Project } from '../../project/project.ts';
import type { OpenProject } from '../open-project.ts';
import type { Workspace } from '../workspace.ts';

export interface Context {
  workspace: Workspace;
  /** Since the first try, if this one follows others that found the project busy. */
  waitedMs: number;
  /** Throws unless the caller's project is the open one. */
  readonly open: OpenProject;
  /** So does this. */
  readonly project: Project;
}

/** One that meets a lock is run again from its start. So it writes before it first waits, or else in a job. */
export type Handlers = {
  [M in Method]: (input: CheckedInput<M>, context: Context) => Output<M> | Promise<Output<M>>;
};

/** Those of some namespaces. */
export type HandlersOf<Space extends string> = Pick<Handlers, Extract<Method, `${Space}.${string}`>>;

/** A handler that hands its input, and the project's root, to a job. */
export const asJob =
  <N extends JobName>(name: N, label?: JobLabel) =>
  (input: Omit<JobInput<N>, 'root'>, { workspace, project }: Context): Promise<JobOutput<N>> =>
    workspace.jobs.run(name, { root: project.root, ...input } as JobInput<N>, label);
