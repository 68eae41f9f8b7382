<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import type { DiffSide } from '../../../shared/model/operations.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { changeMany } from '../../state/project-actions.ts';
  import { lastName } from '../../ui/paths.ts';
  import { DIFF_PAGE } from './diff-place.ts';
  import type { DiffPlace } from './diff-place.ts';
  import DiffView from './DiffView.svelte';
  import Working from './Working.svelte';

  const { snapshot }: { snapshot?: string } = $props();

  const ELSEWHERE = 'elsewhere';

  const snapshots = new Loaded('snapshots.list', () => ({}));
  let paths = $state.raw<string[]>([]);
  let chosen = $state.raw<(DiffSide | undefined)[]>([]);
  let place = $state.raw<DiffPlace>({ offset: 0 });

  const groups = $derived<[string, { title: string; side: DiffSide }[]][]>([
    [
      'Layers, as they are now',
      app.project?.layers.map(({ id, name }) => ({ title: name, side: { layerId: id } })) ?? [],
    ],
    [
      'Snapshots',
      snapshots.value?.map(({ name }) => ({ title: name, side: { snapshot: name, layerId: app.layerId } })) ??
        [],
    ],
    ['Other datasets', paths.map((path) => ({ title: lastName(path), side: { path } }))],
  ]);
  const usual = $derived(snapshot ?? snapshots.value?.find(({ isHead }) => isHead)?.name);
  const before = $derived(
    chosen[0] ?? (usual === undefined ? undefined : { snapshot: usual, layerId: app.layerId }),
  );
  const after = $derived(chosen[1] ?? { layerId: app.layerId });
  const loaded = new Loaded('diff.get', () => before && { before, after, ...place, limit: DIFF_PAGE });
  const rollsBackTo = $derived(
    after.snapshot === undefined && after.path === undefined ? before?.snapshot : undefined,
  );

  const valueOf = (side: DiffSide | undefined): string => (side ? JSON.stringify(side) : '');

  async function chooseDataset(): Promise<DiffSide | undefined> {
    const path = await dialogs.choosePath({ title: 'Choose a dataset', kind: 'folder', verb: 'Compare' });
    if (path === null) return undefined;
    paths = [...new Set([...paths, path])];
    return { path };
  }

  async function choose(index: number, select: HTMLSelectElement): Promise<void> {
    const { value } = select;
    // That entry is no side, and must not stay chosen if no folder is.
    if (value === ELSEWHERE) select.value = valueOf([before, after][index]);
    const side = value === ELSEWHERE ? await chooseDataset() : (JSON.parse(value) as DiffSide);
    if (side) [chosen, place] = [[before, after].with(index, side), { offset: 0 }];
  }

  const rollBack = (name: string, key: string): Promise<unknown> =>
    changeMany(async () => ({
      title: `Roll ${key} back to "${name}"`,
      changed: Number(await app.call('snapshots.rollBack', { name, key })),
      left: [],
    }));
</script>

<div class="line">
  {#each [before, after] as side, index (index)}
    {#if index > 0}<ArrowRight size={15} color="var(--text-soft)" />{/if}
    <select
      class="field grow"
      aria-label={index ? 'After' : 'Before'}
      value={valueOf(side)}
      onchange={(event) => choose(index, event.currentTarget)}
    >
      <option value="" hidden>Choose what to compare with</option>
      {#each groups.filter(([, members]) => members.length > 0) as [group, members] (group)}
        <optgroup label={group}>
          {#each members as each (valueOf(each.side))}<option value={valueOf(each.side)}>
              {each.title}{Object.keys(each.side).join() === 'layerId' ? ', now' : ''}
            </option>{/each}
        </optgroup>
      {/each}
      <option value={ELSEWHERE}>Another dataset…</option>
    </select>
  {/each}
</div>
<Working kinds={['comparison', 'change']} problem={loaded.problem} />
{#if !before}
  <p class="soft">
    Compare two layers, snapshots or datasets, to see what was added, removed, moved and relabelled.
  </p>
{:else if loaded.value && !loaded.problem}
  <DiffView diff={loaded.value} bind:place>
    {#snippet action({ key, before: was })}
      {#if rollsBackTo !== undefined && was}<button
          class="link"
          aria-label="Roll back {key}"
          onclick={() => rollBack(rollsBackTo, key)}
        >
          Roll back
        </button>{/if}
    {/snippet}
  </DiffView>
{/if}
