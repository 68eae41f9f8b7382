<script lang="ts">
  import type { SkeletonTemplate } from '../../../shared/model/dataset.ts';
  import { COCO_PERSON, jointIndexes, pointOrigins } from '../../../shared/model/skeletons.ts';
  import { toasts } from '../../state/toasts.svelte.ts';
  import SettledInput from '../../ui/SettledInput.svelte';

  const {
    template,
    updater,
  }: { template?: SkeletonTemplate; updater(): (template: SkeletonTemplate | null) => void } = $props();

  const listIn = (text: string): string[] =>
    text
      .split(/[,\n]/)
      .map((each) => each.trim())
      .filter(Boolean);
  const joints = $derived(
    template ? jointIndexes(template).map((pair) => pair.map((index) => index + 1)) : [],
  );

  function pointsReceiver(): (text: string) => void {
    const [update, before] = [updater(), template];
    return (text) => {
      const points = listIn(text);
      const origins = pointOrigins(before?.points ?? [], points);
      const moved = (before ? jointIndexes(before) : []).map((pair) =>
        pair.map((index) => origins.indexOf(index) + 1),
      );
      update(points.length > 0 ? { points, joints: moved.filter((pair) => !pair.includes(0)) } : null);
    };
  }

  function jointsReceiver(): (text: string) => void {
    const [update, before] = [updater(), template];
    return (text) => {
      const pairs = listIn(text).map((each) => each.split(/\s*[-–]\s*/).map(Number));
      const count = before?.points.length ?? 0;
      const isSound = pairs.every(
        (pair) =>
          pair.length === 2 &&
          pair.every((number) => Number.isInteger(number) && number >= 1 && number <= count),
      );
      if (before && isSound) update({ ...before, joints: pairs });
      else
        toasts.show('error', `Write each joint as two point numbers from 1 to ${count}, such as 1-2, 2-3.`);
    };
  }
</script>

<div class="stack">
  <SettledInput
    label="Keypoints"
    multiline
    placeholder="Keypoints in order, such as: nose, tail"
    value={template?.points.join(', ') ?? ''}
    receiver={pointsReceiver}
  />
  {#if template}
    <SettledInput
      label="Joints"
      multiline
      placeholder="Joints by point number, such as: 1-2, 2-3"
      value={joints.map((pair) => pair.join('-')).join(', ')}
      receiver={jointsReceiver}
    />
  {:else}
    <button class="link" onclick={() => updater()(COCO_PERSON)}>Use COCO’s person</button>
  {/if}
</div>

<style>
  .stack {
    gap: 4px;
  }
  button {
    width: fit-content;
  }
</style>
