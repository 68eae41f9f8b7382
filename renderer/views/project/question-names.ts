import type { Question } from '../../../shared/model/questions.ts';

export const TYPE_TITLES: Record<Question['type'], string> = {
  radio: 'One of',
  checklist: 'Any of',
  text: 'Text',
  number: 'Number',
};
