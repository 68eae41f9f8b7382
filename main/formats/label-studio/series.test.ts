import { expect, test } from 'vitest';
import { convert, read } from '../../../tests/support/core.ts';
import { filesIn, readJson, readText, tree } from '../../../tests/support/files.ts';

const task = (data: object, start: unknown, end: unknown) => {
  const value = { start, end, instant: start === end, timeserieslabels: ['run'] };
  return {
    data,
    annotations: [{ result: [{ from_name: 'label', to_name: 'ts', type: 'timeserieslabels', value }] }],
  };
};
const TABLE = 'day;a;b\n01/02/2024;1;2\n02/02/2024;3;4\n03/02/2024;5;6\n';

test('a series by file keeps its ranges, and its config keeps its columns', async () => {
  const given = task({ csv: '/data/upload/1/0a1b2c3d-pump.csv', site: 'A' }, '01/02/2024', '02/02/2024');
  const input = await tree({
    'config.xml': `<View><TimeSeriesLabels name="label" toName="ts"><Label value="run"/></TimeSeriesLabels>
      <TimeSeries name="ts" value="$csv" sep=";" timeColumn="day" timeFormat="%d/%m/%Y">
      <MultiChannel><Channel column="b"/></MultiChannel></TimeSeries></View>`,
    'tasks.json': [given],
    'pump.csv': TABLE,
  });
  const { out, losses } = await convert(input, 'label-studio');
  expect([losses, readText(out, 'media/default/pump.csv')]).toEqual([[], TABLE]);
  expect(readText(out, 'config.xml')).toMatch(
    /timeColumn="day" timeFormat="%d\/%m\/%Y".* sep=";">\s*<Channel column="b"/,
  );
  expect(readJson(out, 'tasks.json')[0].annotations[0].result[0].value).toEqual(
    given.annotations[0]!.result[0]!.value,
  );
  const [[before], [after]] = [(await read(input)).items, (await read(out)).items];
  expect(after).toMatchObject({
    kind: 'text',
    metadata: { site: 'A', time_series: before!.metadata!.time_series },
  });
});

test('columns in a task go back into it, even without a config', async () => {
  const ts = { time: [0, 0.5, 1], 'a, b': [1, null, 3] };
  const { out } = await convert(await tree({ 'tasks.json': [task({ ts }, 0.5, 0.5)] }), 'label-studio');
  const [{ data, annotations }] = readJson(out, 'tasks.json');
  expect([data, annotations[0].result[0].value.instant]).toEqual([{ series: ts }, true]);
  expect(readText(out, 'config.xml')).toContain('valueType="json" timeColumn="time"');
});

test('tables are series where that is clear, and unlike ones are projects of their own', async () => {
  const root = await tree({
    'a.csv': TABLE,
    'b.csv': 't,x\n1,2\n2,3\n3,4\n',
    'c.csv': 'id,x\n1,2\n2,3\n3,4\n',
  });
  const count = async (file: string, from?: string) => (await read(`${root}/${file}`, { from })).items.length;
  expect([await count('a.csv'), await count('c.csv'), await count('c.csv', 'time-series')]).toEqual([
    1, 3, 1,
  ]);
  const { out } = await convert(root, 'label-studio');
  expect(filesIn(out).filter((file) => file.endsWith('.xml'))).toHaveLength(3);
});
