import type { Dataset } from '../../shared/model/dataset.ts';
import type { JsonObject } from '../../shared/model/json.ts';
import type { TransformInfo } from '../../shared/model/options.ts';
import type { Task } from '../jobs/task.ts';

/**
 * From one dataset to another. The result's items may be gone through many times, and must be the same each
 * time. Whatever is passed on keeps its `key` or `recordId`, by which a project knows it again.
 */
export interface Transform<Options = JsonObject> extends TransformInfo {
  apply(dataset: Dataset, options: Options, task: Task): Dataset | Promise<Dataset>;
}

/** The options reach `apply` checked against their declaration. */
export const transform = <Options>(definition: Transform<Options>): Transform =>
  definition as unknown as Transform;
