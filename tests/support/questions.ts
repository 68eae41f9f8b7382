import type { Question } from '../../shared/model/questions.ts';

const question = (name: string, type: Question['type'], more = {}): Question => ({
  id: name,
  name,
  type,
  required: false,
  options: [],
  ...more,
});
const option = (name: string, ...questions: Question[]) => ({ id: name, name, questions });

/** Three levels deep, with every type of question, defaults and required ones. */
export const vehicle = question('vehicle', 'radio', {
  required: true,
  options: [
    option('car'),
    option(
      'truck',
      question('load', 'checklist', {
        default: ['wood'],
        options: [option('wood', question('tonnes', 'number', { default: 2 })), option('sand')],
      }),
      question('plate', 'text', { required: true }),
    ),
  ],
});
