import { SaxesParser } from 'saxes';
import { messageOf } from '../../../shared/errors.ts';
import type { ReadContext } from '../format.ts';
import { BadRow } from '../reading/reporter.ts';
import { quoted } from '../reading/values.ts';
import { toNumber } from './decode-text.ts';

export interface XmlElement {
  name: string;
  /** Trimmed. */
  text: string;
  line: number;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
}

const MAX_DEPTH = 100;

/** Only XML's five built-in entities are known, so a file cannot define one that expands. */
export function parseXml(source: string): XmlElement {
  const parser = new SaxesParser();
  const top: XmlElement = { name: '', text: '', line: 1, attributes: {}, children: [] };
  const open = [top];
  const start = source.search(/\S|$/);
  const skippedLines = source.slice(0, start).split('\n').length - 1;
  const addText = (text: string): void => void ((open.at(-1) ?? top).text += text);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentagstart', ({ name }) => {
    const line = parser.line + skippedLines;
    const element = { name: name.slice(name.indexOf(':') + 1), text: '', line, attributes: {}, children: [] };
    open.at(-1)?.children.push(element);
    if (open.push(element) > MAX_DEPTH) throw new Error(`elements nest more than ${MAX_DEPTH} deep`);
  });
  parser.on('opentag', ({ attributes }) => void ((open.at(-1) ?? top).attributes = attributes));
  parser.on('closetag', () => {
    const element = open.pop();
    if (element) element.text = element.text.trim();
  });
  try {
    parser.write(source.slice(start)).close();
  } catch (error) {
    const cause = messageOf(error).replace(/^\d+:\d+: |\.$/g, '');
    throw new BadRow(`This is not valid XML: ${cause}. Fix it there.`, parser.line + skippedLines);
  }
  return top.children[0] ?? top;
}

export const childrenNamed = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const childNamed = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name);

export const childText = (parent: XmlElement | undefined, name: string): string =>
  childNamed(parent, name)?.text ?? '';

export function childNumber(parent: XmlElement, name: string): number {
  const child = childNamed(parent, name);
  const number = toNumber(child?.text);
  if (number !== undefined) return number;
  throw new BadRow(`<${name}> is ${quoted(child?.text)}. It must be a number.`, (child ?? parent).line);
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** XML has no way to write most control characters, so they become the replacement character. */
const escapeText = (text: string): string =>
  text.replace(
    /[&<>\r]|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (char) => ESCAPES[char] ?? '\ufffd',
  );

const escapeValue = (text: string): string =>
  escapeText(text).replace(/["\n\t]/g, (char) => `&#${char.charCodeAt(0)};`);

type XmlAttributes = Record<string, string | number | undefined>;

export const xmlTag = (name: string, attributes: XmlAttributes = {}): string =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escapeValue(String(value))}"`))
    .join('')}>`;

/** The lines of one element. Its content is text, or the lines of its children. */
export function xmlElement(
  name: string,
  content: string | number | string[][],
  attributes?: XmlAttributes,
): string[] {
  if (!Array.isArray(content)) return [`${xmlTag(name, attributes)}${escapeText(String(content))}</${name}>`];
  return [xmlTag(name, attributes), ...content.flat().map((line) => `  ${line}`), `</${name}>`];
}

/** For one file among many: if it cannot be opened or parsed, that is reported and the rest go on. */
export function xmlOrSkip({ files, report }: ReadContext, file: string): XmlElement | undefined {
  const text = files.textOrSkip(file);
  return text === undefined
    ? undefined
    : report.attempt(
        () => ({ file }),
        () => parseXml(text),
      );
}

/** An element of text for each field that has a value. */
export const xmlLeaves = (fields: Record<string, string | number | undefined>): string[][] =>
  Object.entries(fields).flatMap(([name, value]) => (value === undefined ? [] : [xmlElement(name, value)]));
