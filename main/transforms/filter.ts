import type { Document, Element } from '@xmldom/xmldom';
import { messageOf, UserError } from '../../shared/errors.ts';
import { mapItems } from '../../shared/model/dataset.ts';
import { changed } from '../../shared/model/links.ts';
import { annotationNode, itemNode } from './item-xml.ts';
import type { XmlNode } from './item-xml.ts';
import { transform } from './transform.ts';

function elementOf(document: Document, [name, content]: XmlNode): Element {
  const element = document.createElement(name);
  if (typeof content !== 'string')
    for (const child of content) element.appendChild(elementOf(document, child));
  else if (content !== '') element.appendChild(document.createTextNode(content));
  return element;
}

interface Evaluator {
  parse(expression: string): { evaluateBoolean(options: { node: unknown }): boolean };
}

async function testFor(expression: string): Promise<(item: XmlNode) => boolean> {
  const [{ DOMImplementation }, xpath] = await Promise.all([import('@xmldom/xmldom'), import('xpath')]);
  function explained<T>(run: () => T): T {
    try {
      return run();
    } catch (error) {
      throw new UserError(
        `${expression}: This is not valid XPath 1.0 (${messageOf(error)}). An example: /item/annotation[label="cat" and area > 99]`,
      );
    }
  }
  const compiled = explained(() => (xpath.default as unknown as Evaluator).parse(expression));
  return (item) => {
    const document = new DOMImplementation().createDocument(null, '');
    const node = document.appendChild(elementOf(document, item));
    return explained(() => compiled.evaluateBoolean({ node }));
  };
}

export const filter = transform<{ expression: string; mode: string }>({
  id: 'filter',
  title: 'Filter by XPath',
  help: 'Keeps what an XPath finds in Datumaro’s XML view of each item.',
  options: [
    {
      name: 'expression',
      short: 'e',
      type: 'text',
      isRequired: true,
      help: 'an XPath, such as /item/annotation[label="cat" and area > 99]',
    },
    {
      name: 'mode',
      short: 'm',
      type: 'choice',
      choices: ['i', 'a', 'i+a', 'items', 'annotations', 'items+annotations', 'a+i', 'annotations+items'],
      default: 'i',
      help: 'i keeps whole items, a keeps annotations, and i+a also drops the items that are left with none',
    },
  ],
  async apply(dataset, { expression, mode }) {
    const passes = await testFor(expression);
    const sides = mode.split('+').map((side) => side[0]);
    return mapItems(dataset, (item) => {
      const nodes = item.annotations.map((each) => annotationNode(each, dataset.labels));
      if (!sides.includes('a')) return passes(itemNode(item, nodes)) ? item : [];
      const annotations = changed(item.annotations, (each, i) =>
        passes(itemNode(item, nodes.slice(i, i + 1))) ? each : undefined,
      );
      return annotations.length === 0 && sides.includes('i') ? [] : { ...item, annotations };
    });
  },
});
