// What the window calls the values of the core's unions, where several views show them.
import type { IouType } from '../../shared/metrics/detection/objects.ts';
import type { Question } from '../../shared/model/questions.ts';
import type { BatchSettings } from '../../shared/model/workflow.ts';

export const QUESTION_TYPE_TITLES: Record<Question['type'], string> = {
  radio: 'One of',
  checklist: 'Any of',
  text: 'Text',
  number: 'Number',
};

export const SAMPLING_TITLES: Record<BatchSettings['sampling'], string> = {
  sequential: 'In sequence',
  uniform: 'Shuffled',
  'prediction-score-min': 'Lowest score first',
  'prediction-score-max': 'Highest score first',
};

export const IOU_TYPE_TITLES: Record<IouType, string> = {
  bbox: 'Boxes',
  segm: 'Masks',
  keypoints: 'Keypoints',
  tags: 'Tags',
};
