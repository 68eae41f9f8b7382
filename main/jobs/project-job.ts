import type { CheckedInput, Method, Output } from '../../shared/api.ts';
import { withProject } from '../operations/with-project.ts';
import { reading } from '../project/project.ts';
import type { Project } from '../project/project.ts';
import type { Task } from './task.ts';

export type At<T> = T & { root: string };

type Answer<M extends Method> = (
  project: Project,
  input: CheckedInput<M>,
  task: Task,
) => Output<M> | Promise<Output<M>>;
type Job<M extends Method> = (input: At<CheckedInput<M>>, task: Task) => Promise<Output<M>>;

/** The job behind a method, which is handed the project as it stands. */
export const reads =
  <M extends Method>(answer: Answer<M>): Job<M> =>
  (input, task) =>
    reading(input.root, (project) => answer(project, input, task));

/** The same, with the project open for writing. */
export const writes =
  <M extends Method>(answer: Answer<M>): Job<M> =>
  (input, task) =>
    withProject(input.root, async (project) => answer(project, input, task));
