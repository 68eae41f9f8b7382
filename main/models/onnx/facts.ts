// An ONNX file's inputs, outputs and metadata, read without the runtime.
import fs from 'node:fs';
import { UserError } from '../../../shared/errors.ts';
import type { ModelFacts, Port } from '../../../shared/inference/recognise.ts';
import { fieldsAt, varintAt } from '../../formats/files/protobuf.ts';

const [GRAPH, METADATA] = [7, 14];
const [INITIALIZER, INPUT, OUTPUT] = [5, 11, 12];
const TENSOR_NAME = 8;

const inner = (message: Buffer, ...fields: number[]): Buffer[] =>
  fields.reduce((all, field) => all.flatMap((each) => fieldsAt(each, field)), [message]);
const textAt = (message: Buffer, field: number): string => fieldsAt(message, field)[0]?.toString() ?? '';
const numberIn = ([bytes]: Buffer[]): number => (bytes ? Math.max(0, varintAt(bytes, 0)[0]) : 0);

const portOf = (value: Buffer): Port => ({
  name: textAt(value, 1),
  type: numberIn(inner(value, 2, 1, 1)),
  dims: inner(value, 2, 1, 2, 1).map((dimension) => numberIn(fieldsAt(dimension, 1))),
});

function parse(model: Buffer): ModelFacts | undefined {
  try {
    // Older exporters list the weights among the inputs.
    const weights = new Set(inner(model, GRAPH, INITIALIZER, TENSOR_NAME).map(String));
    return {
      inputs: inner(model, GRAPH, INPUT)
        .map(portOf)
        .filter(({ name }) => !weights.has(name)),
      outputs: inner(model, GRAPH, OUTPUT).map(portOf),
      metadata: new Map(inner(model, METADATA).map((entry) => [textAt(entry, 1), textAt(entry, 2)])),
    };
  } catch {
    return undefined;
  }
}

export function readFacts(file: string): ModelFacts {
  const facts = parse(fs.readFileSync(file));
  if (facts?.inputs.length && facts.outputs.length) return facts;
  throw new UserError(`${file}: This is not a whole ONNX model. Export or copy it again.`);
}
