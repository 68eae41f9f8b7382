import { expect, test } from 'vitest';
import { vehicle } from '../../tests/support/questions.ts';
import { answerRenamer, faultIn, firstUnanswered, withAnswer, withDefaults } from './questions.ts';

test('an answer opens its nested questions with their defaults, and changing it closes them', () => {
  const truck = withAnswer([vehicle], { other: 1 }, 'vehicle', 'truck');
  expect(truck).toEqual({
    other: 1,
    vehicle: 'truck',
    'vehicle/truck/load': ['wood'],
    'vehicle/truck/load/wood/tonnes': 2,
  });
  expect(withAnswer([vehicle], truck, 'vehicle', 'car')).toEqual({ other: 1, vehicle: 'car' });
});

test('a required question counts only where the answers lead to it', () => {
  const missing = (answers: any) => firstUnanswered([vehicle], answers)?.key;
  expect([missing({}), missing({ vehicle: 'car' }), missing({ vehicle: 'truck' })]).toEqual([
    'vehicle',
    undefined,
    'vehicle/truck/plate',
  ]);
  expect(missing({ vehicle: 'truck', 'vehicle/truck/plate': ' ' })).toBe('vehicle/truck/plate');
});

test('a default that was taken back stays so', () => {
  expect(withDefaults([vehicle], { vehicle: 'truck', 'vehicle/truck/load': [] })).toEqual({
    vehicle: 'truck',
    'vehicle/truck/load': [],
  });
});

test('answers follow renamed questions and options to any depth', () => {
  const renamed = JSON.parse(
    JSON.stringify(vehicle)
      .replace('"name":"truck"', '"name":"lorry"')
      .replace('"name":"wood"', '"name":"timber"'),
  );
  expect(
    answerRenamer(vehicle, renamed)(withAnswer([vehicle], { other: 'truck' }, 'vehicle', 'truck')),
  ).toEqual({
    other: 'truck',
    vehicle: 'lorry',
    'vehicle/lorry/load': ['timber'],
    'vehicle/lorry/load/timber/tonnes': 2,
  });
});

test('a question that could not be answered is refused', () => {
  expect([vehicle, { ...vehicle, options: [] }, { ...vehicle, name: ' ' }].map(faultIn)).toEqual([
    undefined,
    expect.stringMatching(/one option/),
    expect.stringMatching(/name/),
  ]);
});
