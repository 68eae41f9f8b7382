import { DEFAULT_SUBSET } from '../../../shared/model/dataset.ts';
import type { Size } from '../../../shared/model/dataset.ts';
import { joinPath } from '../files/paths.ts';
import { xmlElement, xmlLeaves } from '../files/xml.ts';
import type { WriteContext, Writer } from '../format.ts';
import { END, imageElement, indented, startOf, taskElement } from './write-document.ts';
import { LabelList } from './write-labels.ts';

/** One task, or a project with a task for each subset. */
export function writeImages({ dataset, sink }: WriteContext): Writer {
  const labels = new LabelList(dataset);
  const isProject = dataset.subsets.some((subset) => subset !== DEFAULT_SUBSET);
  const tasks = new Map(
    dataset.subsets.map((subset, i) => [
      subset,
      {
        id: i + 1,
        name: subset,
        subset,
        isVideo: true,
        taken: new Set<number>(),
        next: 0,
        size: undefined as Size | undefined,
      },
    ]),
  );
  const body = sink.open('annotations.part');
  return {
    add(item) {
      const { frame, subset, size } = item;
      const task = tasks.get(subset);
      if (!task) throw new Error(`${subset} is not among the subsets`);
      // CVAT merges the images of a subset that share an id.
      const id = frame === undefined || task.taken.has(frame) ? task.next : frame;
      task.taken.add(id);
      Object.assign(task, {
        next: Math.max(task.next, id + 1),
        isVideo: task.isVideo && id === frame,
        size: task.size ?? size,
      });
      const name = item.name + item.extension;
      const fields = {
        id,
        name,
        ...(isProject && { subset, task_id: task.id }),
        width: size?.width,
        height: size?.height,
      };
      body.write(indented(imageElement(fields, item.annotations, labels)));
      sink.copyMedia(item, joinPath('images', isProject ? subset : '', name));
    },
    finish() {
      const rows = [...tasks.values()].map((task) =>
        taskElement(
          { ...task, isVideo: task.isVideo && task.taken.size > 0, frames: [...task.taken] },
          isProject ? [] : labels.element,
        ),
      );
      const project = (): string[] =>
        xmlElement('project', [
          ...xmlLeaves({ id: 1, name: 'dataset' }),
          xmlElement('tasks', rows),
          xmlElement('subsets', dataset.subsets.join('\n')),
          labels.element,
        ]);
      const file = sink.open('annotations.xml');
      file.write(startOf(isProject ? [project()] : rows));
      file.append(body);
      file.write(END);
      body.remove();
    },
  };
}
