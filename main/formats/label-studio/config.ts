// The XML label config: what a task shows, and the controls that label it.
import type { SeriesSettings } from '../../../shared/series/layout.ts';
import { toNumber } from '../files/decode-text.ts';
import type { XmlElement } from '../files/xml.ts';
import { isOn } from '../reading/values.ts';
import { colorOf } from './colors.ts';
import { settingsOfTag } from './series.ts';
import { OBJECT_TAGS, QUESTION_VIEW } from './vocabulary.ts';
import type { Medium } from './vocabulary.ts';

export interface Choice {
  name: string;
  /** What results call it. */
  alias?: string;
  color?: string;
  /** Its place in the class list. */
  category?: number;
  isDefault?: boolean;
  children: Choice[];
}

export interface Control {
  /** In lower case, as results spell it. */
  tag: string;
  name: string;
  toName?: string;
  /** The name of its question, and the key of its answers. */
  title: string;
  key: string;
  choices: Choice[];
  perRegion: boolean;
  isMultiple: boolean;
  isRequired?: boolean;
  /** Its View says so, and it is then neither tags nor captions. */
  isQuestion?: boolean;
  /** It was only met in results. */
  isInferred?: boolean;
  /** The choice that leads to it. */
  under?: { control: Control; choice: string };
  whenLabel?: string;
  default?: string;
  maxRating?: number;
}

export interface Shown {
  name: string;
  medium: Medium;
  /** In a task's data. A fixed text has none. */
  key?: string;
  isUrl: boolean;
  series?: SeriesSettings;
}

export interface Config {
  objects: Shown[];
  controls: Map<string, Control>;
  frameRate?: string;
  /** How much text each key of the data has in all tasks. Where nothing else tells, the longest is what is shown. */
  lengths: Map<string, number>;
}

type Attributes = XmlElement['attributes'];

const MEDIA = new Map(
  Object.entries(OBJECT_TAGS).map(([medium, tag]) => [tag.toLowerCase(), medium as Medium]),
);
MEDIA.set('audioplus', 'audio');

/** Label Studio ignores the case of their names. */
const attributesOf = ({ attributes }: XmlElement): Attributes =>
  Object.fromEntries(Object.entries(attributes).map(([name, value]) => [name.toLowerCase(), value]));

function choicesIn({ children }: XmlElement): Choice[] {
  return children.flatMap((child) => {
    if (!/^(label|choice)$/i.test(child.name)) return choicesIn(child);
    const { value: name = child.text, alias, background, category, selected } = attributesOf(child);
    const own = {
      name,
      alias,
      color: colorOf(background),
      category: toNumber(category),
      isDefault: isOn(selected),
    };
    return name === '' ? [] : { ...own, children: choicesIn(child) };
  });
}

function controlOf(element: XmlElement, around: Attributes, { controls }: Config): Control {
  const own = attributesOf(element);
  const {
    name = '',
    heading,
    visiblewhen,
    whentagname = '',
    whenchoicevalue,
    whenlabelvalue,
  } = { ...around, ...own };
  const [tag, perRegion] = [element.name.toLowerCase(), isOn(own.perregion) || isOn(own.labeling)];
  const control = visiblewhen === 'choice-selected' ? controls.get(whentagname) : undefined;
  const choice =
    control?.tag === 'choices' && control.perRegion === perRegion
      ? control.choices.find(({ name, alias = name }) => [name, alias].includes(whenchoicevalue ?? ''))?.name
      : undefined;
  const under = control && choice !== undefined ? { control, choice } : undefined;
  const title = heading ?? name;
  return {
    tag,
    name,
    toName: own.toname,
    title,
    key: under ? `${under.control.key}/${under.choice}/${title}` : title,
    choices: choicesIn(element),
    perRegion,
    isMultiple: own.choice === 'multiple',
    isRequired: isOn(own.required),
    isQuestion: heading !== undefined,
    under,
    whenLabel: whenlabelvalue,
    default: tag === 'textarea' ? own.value : own.defaultvalue,
    maxRating: toNumber(own.maxrating),
  };
}

export function parseConfig(root?: XmlElement): Config {
  const config: Config = { objects: [], controls: new Map(), lengths: new Map() };
  function visit(element: XmlElement, around: Attributes): void {
    const own = attributesOf(element);
    const { name, value = own.valuelist ?? '' } = own;
    const medium = MEDIA.get(element.name.toLowerCase());
    if (name !== undefined && own.toname !== undefined && !medium) {
      config.controls.set(name, controlOf(element, around, config));
    } else if (name !== undefined && medium) {
      config.objects.push({
        name,
        medium,
        key: /\$([\w.[\]]*[\w\]])/.exec(value)?.[1],
        isUrl: own.valuetype === 'url',
        series: medium === 'series' ? settingsOfTag(element, own) : undefined,
      });
      config.frameRate ??= own.framerate;
    } else {
      const heading = own.classname === QUESTION_VIEW ? element.children[0]?.attributes.value : undefined;
      for (const child of element.children) visit(child, { ...around, ...(own.visiblewhen && own), heading });
    }
  }
  if (root) visit(root, {});
  return config;
}
