<script lang="ts">
  import Users from '@lucide/svelte/icons/users';
  import type { JsonObject } from '../../../shared/model/json.ts';
  import type { OptionSpec } from '../../../shared/model/options.ts';
  import { TRUTH_LAYER_ID } from '../../../shared/model/records.ts';
  import { formatCount } from '../../../shared/text.ts';
  import { runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { changeMany } from '../../state/project-actions.ts';
  import Card from '../../ui/Card.svelte';
  import { countCell, scoreCell } from '../../ui/charts/cells.ts';
  import ScoreTable from '../../ui/charts/ScoreTable.svelte';
  import Empty from '../../ui/Empty.svelte';
  import { noun } from '../../ui/names.ts';
  import OptionFields from '../../ui/OptionFields.svelte';
  import Conflicts from './Conflicts.svelte';
  import Working from './Working.svelte';

  const OPTIONS: OptionSpec[] = [
    {
      name: 'iou',
      title: 'Least overlap',
      type: 'number',
      default: 0.25,
      help: 'how alike two shapes have to be to match',
    },
    { name: 'quorum', type: 'number', default: 0, help: 'the votes that a label or an attribute needs' },
    {
      name: 'minScore',
      title: 'Least score',
      type: 'number',
      default: 0,
      help: 'an object that 1 of 3 drew scores 0.33',
    },
    {
      name: 'closeDistance',
      title: 'Too close from',
      type: 'number',
      default: 0.75,
      help: 'merged shapes that overlap more are a conflict',
    },
    { name: 'sigma', title: 'Points’ sigma', type: 'number', default: 0.1, help: 'the tolerance of OKS' },
    {
      name: 'anyLabel',
      title: 'Match across labels',
      type: 'flag',
      default: true,
      help: 'and vote on the label',
    },
    { name: 'ignored', title: 'Attributes to ignore', type: 'text', help: 'such as occluded, note' },
    {
      name: 'groups',
      title: 'Required groups',
      type: 'text',
      help: 'such as person, head, hand?; car, plate',
    },
  ];
  const NEW_LAYER = 'consensus';

  let values = $state.raw<JsonObject>({});
  let toggled = $state.raw<number[]>([]);
  let target = $state<string>();

  const layers = $derived(
    app.project?.layers.filter(({ kind }) => kind === 'truth' || kind === 'annotator') ?? [],
  );
  const layerIds = $derived(
    layers.flatMap(({ id, kind, isMerged }) =>
      (kind === 'annotator' && !isMerged) !== toggled.includes(id) ? id : [],
    ),
  );
  const targets = $derived([
    ...new Set([...layers.flatMap(({ id, name }) => (layerIds.includes(id) ? [] : name)), NEW_LAYER]),
  ]);
  const isTruthFree = $derived(layers[0]?.annotations === 0 && !layerIds.includes(TRUTH_LAYER_ID));
  const into = $derived(
    targets.find((name) => name === target) ??
      layers.findLast(({ name, isMerged }) => isMerged && targets.includes(name))?.name ??
      (isTruthFree ? (layers[0]?.name ?? NEW_LAYER) : NEW_LAYER),
  );
  const listIn = (text: unknown, separator = ','): string[] =>
    String(text ?? '')
      .split(separator)
      .map((each) => each.trim())
      .filter(Boolean);
  const settings = $derived.by(() => {
    const { ignored, groups, sigma = 0.1, anyLabel = true, ...numbers } = values;
    return {
      ...numbers,
      anyLabel: anyLabel === true,
      sigmas: [Number(sigma)],
      ignoredAttributes: listIn(ignored),
      groups: listIn(groups, ';').map((group) => listIn(group)),
    };
  });
  const agreement = new Loaded('consensus.agreement', () =>
    layerIds.length > 1 ? { layerIds, settings } : undefined,
  );
  const toggle = (id: number): void =>
    void (toggled = toggled.includes(id) ? toggled.filter((each) => each !== id) : [...toggled, id]);
</script>

{#if layers.length < 2}
  <Empty
    isInPage
    icon={Users}
    title="One set of labels so far"
    text="Each person labels a copy of the dataset. Import each copy into a layer with their name, or let them work in annotator layers here, and then merge the layers."
  >
    <button class="button" onclick={() => runCommand('project.import')}>Import a copy…</button>
  </Empty>
{:else}
  <Conflicts />
  <Card title="Merge" tall>
    <div class="stack form">
      <div class="line layers" role="group" aria-label="Layers to merge">
        {#each layers as { id, name, annotations } (id)}
          <label class="line">
            <input type="checkbox" checked={layerIds.includes(id)} onchange={() => toggle(id)} />{name}<span
              class="number"
            >
              {formatCount(annotations)}
            </span>
          </label>
        {/each}
      </div>
      <OptionFields specs={OPTIONS} {values} onchange={(next) => (values = next)} />
      <div class="line">
        <button
          class="button primary"
          disabled={layerIds.length < 2}
          onclick={() => changeMany(() => app.call('consensus.merge', { layerIds, into, settings }))}
        >
          Merge
        </button>
        <label class="line soft">
          into
          <select class="field" aria-label="Merge into" bind:value={() => into, (name) => (target = name)}>
            {#each targets as name (name)}<option value={name}>{name}</option>{/each}
          </select>
        </label>
        <span class="soft">
          It replaces what that layer has on their {noun.many}, but for benchmarks and settled conflicts.
        </span>
      </div>
    </div>
  </Card>
  <Working kinds={['comparison', 'change']} problem={layerIds.length > 1 ? agreement.problem : undefined} />
  {#if agreement.value && layerIds.length > 1}
    {@const { names, pairs, annotators } = agreement.value}
    <Card title="Agreement" tall>
      {#snippet actions()}<span class="soft">
          The share of objects that match in place and label&ensp;
        </span>{/snippet}
      <ScoreTable
        headings={[
          'Annotator',
          noun.Many,
          'With all others',
          'On benchmarks',
          ...names.map((name) => `With ${name}`),
        ]}
        rows={annotators.map(({ name, items, agreement: overall, accuracy }, index) => ({
          name,
          cells: [
            countCell(items),
            scoreCell(overall, undefined, true),
            scoreCell(accuracy),
            ...(pairs[index] ?? []).map((value) => scoreCell(value)),
          ],
        }))}
      />
    </Card>
  {/if}
{/if}

<style>
  .form {
    gap: 14px;
    padding: 8px;
  }
  .layers {
    flex-wrap: wrap;
    gap: 8px 20px;
  }
  select {
    color: var(--text);
  }
</style>
