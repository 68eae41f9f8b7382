// MOTChallenge's sequences: where their images are, and which frame each one is.
import { DEFAULT_SUBSET } from '../../../../shared/model/dataset.ts';
import { counted, fold } from '../../../../shared/text.ts';
import { toNumber } from '../../files/decode-text.ts';
import { baseName, extensionOf, folderOf, joinPath, looksLikeSubset, stepsOf } from '../../files/paths.ts';
import { withoutExtension } from '../../files/paths.ts';
import type { ReadContext, ReadItem } from '../../format.ts';
import { findVideo } from './find-video.ts';
import { asVideo } from './join-frames.ts';
import { sizeOf } from '../../reading/values.ts';
import { frameStem, numbersInNames } from './files.ts';

/** Frames that are known only from a stated length. */
const MOST_UNSEEN_FRAMES = 100_000;
const IMAGE_FOLDERS = ['img1', 'img', 'images', ''];

export class Sequences {
  /** Of those that state one, by the folder in their items' names. */
  readonly frameRates = new Map<string, number>();
  readonly #context: ReadContext;
  readonly #isSole: boolean;
  readonly #namesakes: Map<string, string[]>;
  readonly #images: Map<string, string[]>;
  readonly #imageFolders: Map<string, string[]>;

  constructor(context: ReadContext, folders: readonly string[]) {
    this.#context = context;
    this.#isSole = folders.length === 1;
    this.#namesakes = Map.groupBy(folders, baseName);
    // CVAT keeps an image's own folders below img1.
    this.#images = Map.groupBy(context.files.images, (file) =>
      fold(/^(.*\/)?img1(?=\/)/i.exec(file)?.[0] ?? folderOf(file)),
    );
    const folderNames = [...this.#images.keys()].filter(
      (folder) => !/(^|\/)(instances|testing)\//.test(folder),
    );
    this.#imageFolders = Map.groupBy(folderNames, (folder) => baseName(folder.replace(/\/img1$/, '')));
  }

  /** An item without annotations for each image and for each of the frames that rows name, by frame number. */
  frames(folder: string, named: ReadonlySet<number>, labelFile?: string): Map<number, ReadItem> {
    const { files, report } = this.#context;
    const infoFile = files.find(joinPath(folder, 'seqinfo.ini'));
    const info = this.#readInfo(infoFile);
    const imageFolder = stepsOf(info.get('imdir') ?? 'img1').join('/');
    const images = this.#numbered(this.#imagesOf(folder, imageFolder), named, labelFile);
    const numbers = new Set([...images.keys(), ...named]);
    const first = numbers.has(0) ? 0 : 1;
    const length = images.size > 0 ? 0 : (toNumber(info.get('seqlength')) ?? 0);
    if (length > MOST_UNSEEN_FRAMES) {
      const message = `"seqLength" is over ${counted(MOST_UNSEEN_FRAMES, 'frame')}, so only those with rows were read.`;
      report.warn('long-sequence', { file: infoFile }, message);
    } else for (let index = 0; index < length; index++) numbers.add(first + index);

    const { subset, prefix } = this.#placeOf(folder);
    const rate = toNumber(info.get('framerate'));
    if (rate !== undefined) this.frameRates.set(prefix, rate);
    const statedSize = sizeOf(info.get('imwidth'), info.get('imheight'));
    const usual = extensionOf(images.values().next().value ?? `a.${info.get('imext') ?? ''}`) || '.jpg';
    const itemAt = (number: number): ReadItem => {
      const expected = joinPath(folder, imageFolder, frameStem(number) + usual);
      const path = images.get(number) ?? files.find(expected);
      const file = path ?? expected;
      return {
        name: joinPath(prefix, withoutExtension(/(?:^|\/)img1\/(.*)/i.exec(file)?.[1] ?? baseName(file))),
        extension: extensionOf(file),
        subset,
        ...(path === undefined ? { expectedPath: expected } : { path }),
        labelFile,
        statedSize,
        frame: number - first,
        annotations: [],
      };
    };
    return new Map([...numbers].sort((a, b) => a - b).map((number) => [number, itemAt(number)]));
  }

  /** The frames of a sequence or, where its video is at hand, that one item. */
  async orVideo(folder: string, frames: ReadItem[]): Promise<ReadItem[]> {
    const info = this.#readInfo(this.#context.files.find(joinPath(folder, 'seqinfo.ini')));
    const video = await findVideo(this.#context, {
      names: [baseName(folder), info.get('name') ?? ''],
      folder,
      isSole: this.#isSole,
      hasImages: frames.some(({ path }) => path !== undefined),
      labelFile: frames[0]?.labelFile,
    });
    return video ? [asVideo(this.#context, video, frames)] : frames;
  }

  #readInfo(file: string | undefined): Map<string, string> {
    const entries = file === undefined ? [] : [...this.#context.files.lines(file)];
    return new Map(
      entries.map(({ text }) => {
        const [, key = '', value = ''] = /^(\w+)\s*[=:]\s*"?(.*?)"?$/.exec(text) ?? [];
        return [key.toLowerCase(), value];
      }),
    );
  }

  #imagesOf(folder: string, stated: string): string[] {
    const own = [stated, ...IMAGE_FOLDERS].map((name) => fold(joinPath(folder, name)));
    const [elsewhere, ...others] = this.#imageFolders.get(fold(baseName(folder))) ?? [];
    const found = own.find((each) => this.#images.has(each)) ?? (others.length === 0 ? elsewhere : undefined);
    return found === undefined ? [] : (this.#images.get(found) ?? []);
  }

  /** By the numbers that are their names or else, as CVAT leaves names alone, by their order. */
  #numbered(images: readonly string[], named: ReadonlySet<number>, file?: string): Map<number, string> {
    const own = numbersInNames(images);
    const known = new Set(own);
    const rows = [...named];
    const fitsOrder = rows.every((number) => number >= 1 && number <= images.length);
    const countsFromOne = known.has(1) && !known.has(0);
    const isByName =
      own !== undefined && (countsFromOne || !fitsOrder || rows.every((number) => known.has(number)));
    const first = named.has(0) ? 0 : 1;
    const doubt = !isByName
      ? `The images are not named by frame number, so frame ${first} was taken to be ${baseName(images[0] ?? '')}, and so on in order.`
      : known.has(0) && !named.has(0)
        ? 'The images count from 0, and the rows were taken to do so too. If boxes lag a frame, number the images from 1.'
        : undefined;
    if (doubt && rows.length > 0) this.#context.report.warn('frame-order', { file }, doubt);
    return new Map(
      images.map((image, index) => [(isByName ? own[index] : undefined) ?? first + index, image]),
    );
  }

  /** A folder is a subset if it is named like one, or has a list in TrackEval's `seqmaps/`. */
  #placeOf(folder: string): { subset: string; prefix: string } {
    const { files } = this.#context;
    const [parent, name] = [folderOf(folder), baseName(folder)];
    const seqmap = files.find(joinPath(folderOf(parent), 'seqmaps', `${baseName(parent)}.txt`));
    if (seqmap !== undefined) files.used.add(seqmap);
    const subsetOf = (path: string): string | undefined => path.split('/').findLast(looksLikeSubset);
    const subset = seqmap === undefined ? subsetOf(parent) : baseName(parent);
    if (subset === undefined && looksLikeSubset(name)) return { subset: name, prefix: '' };
    const alike = this.#namesakes.get(name) ?? [];
    const clashes =
      seqmap === undefined && alike.some((other) => other !== folder && subsetOf(other) === subset);
    const isAlone = subset === undefined && this.#namesakes.size === 1;
    return { subset: subset ?? DEFAULT_SUBSET, prefix: clashes ? folder : isAlone ? '' : name };
  }
}
