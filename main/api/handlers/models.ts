import { listModels, removeModel } from '../../project/documents/models.ts';
import { typedPath } from '../user-paths.ts';
import { asJob } from './context.ts';
import type { HandlersOf } from './context.ts';

export const modelHandlers: HandlersOf<'models' | 'assist'> = {
  'models.list': (_, { project }) => listModels(project),
  'models.inspect': (input, context) =>
    asJob('inspectModel')({ ...input, file: typedPath(input.file) }, context),
  'models.add': (input, context) => asJob('addModel')({ ...input, file: typedPath(input.file) }, context),
  'models.remove': ({ name }, { project }) => removeModel(project, name),
  'models.run': asJob('runModel', { kind: 'model', title: 'Running the model' }),
  'models.explain': asJob('explain'),
  'models.similar': asJob('similar', { kind: 'comparison', title: 'Finding similar' }),
  'assist.prepare': asJob('prepareOutline'),
  'assist.outline': asJob('outline'),
};
