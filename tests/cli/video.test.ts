import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli, json } from '../support/cli.ts';
import { filesIn, readJson, readText, scratch, tree } from '../support/files.ts';
import { frameNumberIn, makeFrames, makeVideo } from '../support/videos.ts';
import type { VideoOptions } from '../support/videos.ts';

const box = (frame: number, x: number, outside = 0) =>
  `<box frame="${frame}" keyframe="1" outside="${outside}" xtl="${x}" ytl="90" xbr="${x + 40}" ybr="130"/>`;

/** A car on frames 3 to 7, ten pixels further on each, and a bus from frame 17 that never leaves. */
const TRACKS = `<annotations><version>1.1</version>
  <meta><task><mode>interpolation</mode><labels><label><name>car</name></label><label><name>bus</name></label></labels>
  <original_size><width>320</width><height>180</height></original_size></task><source>clip.mp4</source></meta>
  <track id="1" label="car">${box(3, 30)}${box(7, 70)}${box(8, 70, 1)}</track>
  <track id="2" label="bus">${box(17, 200)}</track></annotations>`;
const SEEN = [3, 4, 5, 6, 7]
  .map((frame) => `${frame} car ${10 * frame}`)
  .concat('17 bus 200', '18 bus 200', '19 bus 200');

async function labelled(options: VideoOptions = {}) {
  const root = await tree({ 'annotations.xml': TRACKS });
  await makeVideo(path.join(root, 'clip.mp4'), { frames: 20, bFrames: true, keyFrameEvery: 6, ...options });
  return root;
}

function exported(input: string, format: string, ...flags: string[]) {
  const out = path.join(scratch(), 'out');
  return { ...json('convert', input, '-f', format, '-o', out, ...flags), out };
}

const numbersIn = (folder: string, pattern = /\.(jpg|png)$/) =>
  Promise.all(
    filesIn(folder).flatMap((file) => (pattern.test(file) ? frameNumberIn(path.join(folder, file)) : [])),
  );
const upTo = (length: number) => Array.from({ length }, (_, i) => i);
const codes = (list: { code: string }[]) => list.map(({ code }) => code);

/** Each box of a COCO export, by the number in its image's pixels. */
async function seenIn(input: string) {
  const { out } = exported(input, 'coco');
  const all = filesIn(out);
  const { images, annotations, categories } = readJson(
    out,
    all.find((file) => file.endsWith('.json'))!,
  );
  return Promise.all(
    annotations.map(async ({ image_id, category_id, bbox }: any) => {
      const { file_name } = images.find(({ id }: any) => id === image_id);
      const frame = await frameNumberIn(
        path.join(
          out,
          all.find((file) => file.endsWith(file_name))!,
        ),
      );
      return `${frame} ${categories.find(({ id }: any) => id === category_id).name} ${bbox[0]}`;
    }),
  );
}

describe('frames as images', () => {
  test('COCO gets the frames that have something on them, upright, at a variable rate', async () => {
    expect(await seenIn(await labelled({ rate: 'variable', rotation: 90 }))).toEqual(SEEN);
  });

  test('YOLO and VOC name each label file after the frame that its image shows', async () => {
    const root = await labelled();
    for (const format of ['yolo', 'voc']) {
      const { out } = exported(root, format);
      expect(await numbersIn(out, /clip_\d+\.jpg$/)).toEqual([3, 4, 5, 6, 7, 17, 18, 19]);
      const labels = readText(
        out,
        filesIn(out).find((file) => /clip_000005\.(txt|xml)$/.test(file))!,
      );
      expect(labels).toMatch(format === 'yolo' ? /^0 0\.21875/ : /<xmax>90</);
    }
  });

  test('keyframes only, or every Nth', async () => {
    const root = await labelled();
    const chosen = (...options: string[]) => {
      const out = path.join(scratch(), 'out');
      json('transform', root, '-t', 'video_to_frames', '-f', 'coco', '-o', out, ...options);
      return numbersIn(out);
    };
    expect(await chosen('--frames', 'keyframes')).toEqual([3, 7, 17]);
    expect(await chosen('--frames', 'all', '--every', '9')).toEqual([0, 9, 18]);
  });

  test('a video that cannot be read is named, and its labels still go out at the stated size', async () => {
    const root = await tree({ 'annotations.xml': TRACKS, 'clip.mp4': 'RIFF....AVI LIST' });
    const { losses, items } = exported(root, 'yolo');
    expect(losses[0].message).toMatch(/clip\.mp4 gives no frame images: it is an AVI file.*convert it/);
    expect(items).toBe(6);
  });

  test('what lies past the last frame is reported', async () => {
    const { losses, items, notices } = exported(await labelled({ frames: 6 }), 'coco', '--no-save-media');
    expect([codes(losses), items]).toEqual([['beyond-video'], 3]);
    expect(JSON.stringify(notices)).toMatch(/but clip has 6 frames/);
  });
});

describe('formats with tracks', () => {
  test('CVAT counts from 0, and states the real length', async () => {
    const { out, variant } = exported(await labelled(), 'cvat');
    expect(variant).toBe('video');
    expect(readText(out, 'videos/default/clip.xml')).toMatch(
      /<size>20<[^]*<stop_frame>19<[^]*<box frame="3"/,
    );
    expect(await seenIn(out)).toEqual(SEEN);
  });

  test('a CVAT task of part of a video ends its tracks with it', async () => {
    const root = await labelled();
    await tree({ 'annotations.xml': TRACKS.replace('<mode>', '<stop_frame>18</stop_frame><mode>') }, root);
    expect(await seenIn(root)).toEqual(SEEN.slice(0, -1));
  });

  test('MOT counts from 1, keeps empty frames, and comes back as keyframes beside the video', async () => {
    const root = await labelled({ rate: 25 });
    const sequence = path.join(exported(root, 'mot').out, 'default/clip');
    expect(readText(sequence, 'seqinfo.ini')).toMatch(/frameRate=25\nseqLength=20\n/);
    expect(readText(sequence, 'gt/gt.txt')).toMatch(/^4,1,30,90,40,40,1,1,1\n5,1,40,/);
    expect(await frameNumberIn(path.join(sequence, 'img1/000004.jpg'))).toBe(3);
    expect(await numbersIn(sequence)).toEqual(upTo(20));
    fs.rmSync(path.join(sequence, 'img1'), { recursive: true });
    fs.copyFileSync(path.join(root, 'clip.mp4'), path.join(sequence, 'clip.mp4'));
    expect(json('info', sequence)).toMatchObject({ items: 1, annotations: 5 });
    expect(await seenIn(sequence)).toEqual(SEEN);
  });

  test('MOTS counts from 0, and comes back beside the video', async () => {
    const root = await labelled();
    const { out } = exported(root, 'mots');
    expect(await numbersIn(out, /images\/clip\/\d{6}\.jpg$/)).toEqual(upTo(20));
    expect(filesIn(out)).toContain('default/instances/clip/000000.png');
    fs.rmSync(path.join(out, 'default/images'), { recursive: true });
    fs.copyFileSync(path.join(root, 'clip.mp4'), path.join(out, 'clip.mp4'));
    expect(await seenIn(out)).toEqual(SEEN);
  });

  test('Labelbox counts from 1, and a track that never leaves lasts to the last frame', async () => {
    const { out, losses } = exported(await labelled(), 'labelbox');
    const lines = readText(out, 'annotations/default.ndjson').trim().split('\n');
    const frames = lines.map((line) => JSON.parse(line).segments[0].keyframes.map(({ frame }: any) => frame));
    expect([frames, losses]).toEqual([
      [
        [4, 8],
        [18, 20],
      ],
      [],
    ]);
    expect(await seenIn(out)).toEqual(SEEN);
  });

  test('Label Studio is told the video’s rate, and counts from 1', async () => {
    const { out, losses } = exported(await labelled(), 'label-studio');
    expect(readText(out, 'config.xml')).toContain('frameRate="29.97003"');
    expect(readJson(out, 'tasks.json')[0].annotations[0].result[0].value).toMatchObject({
      framesCount: 20,
      sequence: [{ frame: 4 }, { frame: 8, enabled: false }],
    });
    expect(losses).toEqual([]);
    expect(await seenIn(out)).toEqual(SEEN);
  });

  test('Label Studio gets a rate for each video where they differ, and a varying one is reported', async () => {
    const root = await labelled({ rate: 'variable' });
    await tree({ 'other.xml': TRACKS.replace('clip.mp4', 'other.webm') }, root);
    await makeVideo(path.join(root, 'other.webm'), { frames: 20 });
    const { out, losses } = exported(root, 'label-studio');
    expect(readText(out, 'config.xml')).toContain('frameRate="$fps"');
    expect(readJson(out, 'tasks.json').map(({ data }: any) => data.fps)).toEqual([63, 29.97003]);
    expect(codes(losses)).toEqual(['varying-rate']);
    expect(await seenIn(out)).toEqual([...SEEN, ...SEEN]);
  });

  test('frames that Label Studio counted at its usual 24 become the video’s own', async () => {
    const sequence = [{ frame: 7, enabled: false, x: 10, y: 10, width: 10, height: 10 }];
    const result = [
      { type: 'videorectangle', from_name: 'box', to_name: 'video', value: { sequence, labels: ['car'] } },
    ];
    const root = await tree({
      'config.xml':
        '<View><Video name="video" value="$video"/><VideoRectangle name="box" toName="video"/></View>',
      'tasks.json': [{ data: { video: 'clip.mkv' }, annotations: [{ result }] }],
    });
    await makeVideo(path.join(root, 'clip.mkv'), { frames: 20, rate: 60 });
    expect(await seenIn(root)).toEqual(['15 car 32']);
  });
});

describe('a folder of frames', () => {
  test('is one video only when asked, and every export carries all its frames in order', async () => {
    const root = path.dirname(await makeFrames(path.join(scratch(), 'data/walk')));
    expect(json('info', root).items).toBe(12);
    json('import', root, root, '--from', 'frames');
    expect(json('info', root).items).toBe(1);
    for (const format of ['cvat', 'mot', 'labelbox', 'label-studio', 'datumaro'])
      expect(await numbersIn(exported(root, format).out), format).toEqual(upTo(12));
    expect(cli('convert', root, '-f', 'coco', '--dry-run').stderr).toMatch(/nothing on them.*\(walk\)/);
  });
});
