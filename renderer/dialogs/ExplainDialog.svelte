<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../shared/errors.ts';
  import { rectRing } from '../../shared/geometry/path.ts';
  import { heatOf, SALIENCY_SIDE } from '../../shared/inference/rise.ts';
  import type { Target } from '../../shared/inference/rise.ts';
  import type { Explanation } from '../../shared/model/models.ts';
  import type { ItemRecord } from '../../shared/model/records.ts';
  import { formatCount } from '../../shared/text.ts';
  import { pathData } from '../../shared/shapes/svg.ts';
  import { mediaUrl } from '../bridge/transport.ts';
  import { app } from '../state/app.svelte.ts';
  import Modal from '../ui/Modal.svelte';
  import ModelChoice from './ModelChoice.svelte';

  const { onclose, ...props }: { item: ItemRecord; onclose(): void } = $props();
  const { id: itemId, size, mediaRef = '' } = untrack(() => props.item);

  const REDRAWS_EVERY_MS = 300;

  let model = $state<string>();
  let chosen = $state({ model: '', target: '' });
  let samples = $state(1000);
  let seed = $state(0);
  let showsHeat = $state(true);
  let shown = $state.raw<Explanation>();
  let problem = $state('');

  const target = $derived(chosen.model === model ? chosen.target : '');
  const targets = $derived.by((): [string, Target][] => {
    const found = shown?.found ?? [];
    const classes = new Set(found.flatMap(({ label, box }) => (box ? label : [])));
    return [
      ...found.map(({ label, box, score }): [string, Target] => [
        `${label} ${score.toFixed(2)}`,
        { label, box },
      ]),
      ...[...classes].map((label): [string, Target] => [`Any ${label}`, { label }]),
    ];
  });

  $effect(() => {
    if (model === undefined || !(samples >= 1)) return;
    const request = {
      model,
      itemId,
      seed: Math.round(seed || 0),
      target: target ? (JSON.parse(target) as Target) : undefined,
    };
    const wanted = Math.round(samples);
    let isWanted = true;
    problem = '';
    (async () => {
      for (let done = 0, step = 4; isWanted && done < wanted;) {
        const started = performance.now();
        const answer = await app.call('models.explain', {
          ...request,
          samples: (done = Math.min(wanted, done + step)),
        });
        if (isWanted) shown = answer;
        if (performance.now() - started < REDRAWS_EVERY_MS) step *= 2;
      }
    })().catch((error: unknown) => isWanted && ([problem, shown] = [messageOf(error), undefined]));
    return () => (isWanted = false);
  });

  const paint = (values: number[]) => (canvas: HTMLCanvasElement) =>
    canvas.getContext('2d')?.putImageData(new ImageData(heatOf(values), SALIENCY_SIDE), 0, 0);
</script>

<Modal title="Explain a prediction" width={820} {onclose}>
  <div class="line settings">
    <ModelChoice bind:value={model} onleave={onclose} />
    {#if model !== undefined}
      <label class="stack grow">
        <span class="heading">Prediction</span>
        <select
          class="field"
          bind:value={
            () => target || JSON.stringify(targets[0]?.[1]),
            (own) => (chosen = { model: model ?? '', target: own })
          }
        >
          {#each targets as [title, own], index (index)}<option value={JSON.stringify(own)}>
              {title}
            </option>{/each}
        </select>
      </label>
      <label class="stack">
        <span class="heading">Samples</span><input
          class="field"
          type="number"
          min="1"
          max="100000"
          bind:value={samples}
        />
      </label>
      <label class="stack">
        <span class="heading">Seed</span><input class="field" type="number" bind:value={seed} />
      </label>
    {/if}
  </div>
  <div class="picture">
    <img src={mediaUrl('image', mediaRef)} alt="" />
    {#if shown && size}
      {#if showsHeat}<canvas
          width={SALIENCY_SIDE}
          height={SALIENCY_SIDE}
          aria-label="Heat map"
          {@attach paint(shown.values)}
        ></canvas>{/if}
      {#if shown.target.box}
        <svg viewBox="0 0 {size.width} {size.height}" aria-hidden="true">
          <path d={pathData({ rings: [rectRing(shown.target.box)] }, 1)} />
        </svg>
      {/if}
    {/if}
  </div>
  {#if problem}<p class="danger copyable" role="alert">{problem}</p>{/if}
  {#snippet footer()}
    <label class="line">
      <input type="checkbox" disabled={model === undefined} bind:checked={showsHeat} />Heat map
    </label>
    <span class="grow soft">The score falls most when the yellow parts are hidden.</span>
    <span class="number" role="status">
      {shown ? `${formatCount(shown.samples)} of ${formatCount(samples || 0)} samples` : ''}
    </span>
  {/snippet}
</Modal>

<style>
  .settings {
    gap: 12px;
  }
  label.stack {
    gap: 6px;
  }
  input[type='number'] {
    width: 90px;
  }
  .picture {
    position: relative;
    align-self: center;
    width: fit-content;
    margin-inline: auto;
  }
  img {
    display: block;
    max-width: 100%;
    max-height: calc(100vh - 330px);
    min-width: 240px;
  }
  canvas,
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  path {
    fill: none;
    stroke: #fff;
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }
</style>
