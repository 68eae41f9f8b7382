import type { CheckedInput, Method, Output } from '../../../shared/api.ts';
import type { Project } from '../../project/project.ts';
import type { Workspace } from '../workspace.ts';

export interface Context {
  workspace: Workspace;
  /** Throws unless the caller's project is the open one. */
  readonly project: Project;
}

export type Handlers = {
  [M in Method]: (input: CheckedInput<M>, context: Context) => Output<M> | Promise<Output<M>>;
};

/** Those of some namespaces. */
export type HandlersOf<Space extends string> = Pick<Handlers, Extract<Method, `${Space}.${string}`>>;
