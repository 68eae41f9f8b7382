<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import type { Input } from '../../../shared/api.ts';
  import { commands } from '../../../shared/commands.ts';
  import type { AnnotationKind } from '../../../shared/model/dataset.ts';
  import { FIRST_LABEL_ID } from '../../../shared/model/records.ts';
  import type { LabelRecord } from '../../../shared/model/records.ts';
  import { counted } from '../../../shared/text.ts';
  import { commandForChord, keyOfLabel, titleOf } from '../../commands/keymap.svelte.ts';
  import { showChord } from '../../commands/keys.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { attempt, toasts } from '../../state/toasts.svelte.ts';
  import KeyButton from '../../ui/KeyButton.svelte';
  import { KIND_ICONS, kindName } from '../../ui/kind-icons.ts';
  import { noun } from '../../ui/names.ts';
  import SettledInput from '../../ui/SettledInput.svelte';
  import Card from '../../ui/Card.svelte';
  import SkeletonSettings from './SkeletonSettings.svelte';

  const { label }: { label: LabelRecord } = $props();

  const KINDS = Object.keys(KIND_ICONS) as AnnotationKind[];
  const place = $derived(app.labels.indexOf(label));
  const isStored = $derived(label.id !== FIRST_LABEL_ID);
  const loaded = new Loaded('labels.usage', () => ({ id: label.id }));
  const usage = $derived(loaded.value);
  const uses = $derived(counted(usage?.annotations ?? 0, 'annotation'));

  /** Bound to the label that is showing now. */
  function updater(): (settings: Omit<Input<'labels.update'>, 'id'>) => void {
    const { id } = label;
    return (settings) =>
      void attempt(app.call('labels.update', { id, ...settings })).then((result) => {
        if (result?.droppedPoints)
          toasts.show(
            'error',
            `That removed ${counted(result.droppedPoints, 'placed keypoint')}. Undo brings them back.`,
          );
      });
  }

  function setKey(hotkey: string | undefined): void {
    const command = hotkey && commandForChord(hotkey);
    if (command && !commands[command].outsideEditor)
      toasts.show(
        'error',
        `${showChord(hotkey)} is the key for “${titleOf(command)}”. Choose another, or change that one under Keyboard shortcuts.`,
      );
    else updater()({ hotkey: hotkey ?? null });
  }

  function toggleKind(kind: AnnotationKind): void {
    const allowed = KINDS.filter((each) => Boolean(label.allowedKinds?.includes(each)) !== (each === kind));
    updater()({ allowedKinds: allowed.length > 0 ? allowed : null });
  }

  const move = (id: number, toPlace: number): void => void attempt(app.call('labels.move', { id, toPlace }));

  function typedMover(): (text: string) => void {
    const { id } = label;
    return (text) =>
      /^\d+$/.test(text.trim())
        ? move(id, Number(text))
        : toasts.show('plain', 'An index is a whole number from 0.');
  }

  async function remove(id: number, mergeInto?: number): Promise<void> {
    const done =
      mergeInto === undefined
        ? `Deleted “${label.name}” and its ${uses}.`
        : `Moved ${uses} from “${label.name}” to “${app.label(mergeInto).name}”.`;
    if ((await attempt(app.call('labels.delete', { id, mergeInto }))) !== undefined)
      toasts.show('good', `${done} One undo takes it back.`);
  }

  function merge(): void {
    const { id } = label;
    dialogs.current = { name: 'labels', title: `Merge ${uses} into`, choose: (heir) => remove(id, heir) };
  }
</script>

<Card title={label.name} tall>
  {#snippet actions()}
    {#if usage}<span class="soft usage">{uses} on {counted(usage.items, noun.one)}, in all layers</span>{/if}
  {/snippet}
  <div class="form">
    <span class="soft">Name</span>
    <SettledInput
      label="Name"
      value={label.name}
      receiver={() => {
        const update = updater();
        return (name) => name.trim() !== '' && update({ name });
      }}
    />

    <span class="soft">Parent</span>
    <SettledInput
      label="Parent"
      placeholder="A broader class, such as “vehicle”"
      value={label.parent ?? ''}
      receiver={() => {
        const update = updater();
        return (text) => update({ parent: text.trim() || null });
      }}
    />

    <span class="soft">Key</span>
    <KeyButton subject={label.name} keys={[keyOfLabel(label.id) ?? []].flat()} onchoose={setKey} />

    <span class="soft">Class index</span>
    <div class="line order">
      <SettledInput
        label="Class index"
        numeric
        disabled={!isStored}
        value={String(label.index)}
        receiver={typedMover}
      />
      <button
        class="icon-button"
        aria-label="Move up"
        title="Move up"
        disabled={place === 0}
        onclick={() => move(label.id, place - 1)}
      >
        <ArrowUp size={14} />
      </button>
      <button
        class="icon-button"
        aria-label="Move down"
        title="Move down"
        disabled={place === app.labels.length - 1}
        onclick={() => move(label.id, place + 1)}
      >
        <ArrowDown size={14} />
      </button>
      <span class="soft clip">Reordering changes indexes, not imported COCO ids.</span>
    </div>

    <span class="soft">Only for</span>
    <div class="kinds" role="group" aria-label="Allowed shapes">
      {#each KINDS as kind (kind)}
        {@const Icon = KIND_ICONS[kind]}
        <button
          class="button"
          aria-pressed={Boolean(label.allowedKinds?.includes(kind))}
          onclick={() => toggleKind(kind)}
        >
          <Icon size={13} />{kindName(kind)}
        </button>
      {/each}
      {#if !label.allowedKinds}<span class="soft">None chosen, so anything goes.</span>{/if}
    </div>

    <span class="soft">Skeleton</span>
    <SkeletonSettings
      template={label.skeleton}
      updater={() => {
        const update = updater();
        return (skeleton) => update({ skeleton });
      }}
    />

    {#if isStored && usage}
      <div class="line last">
        <span class="grow soft">Neither moves another label’s index.</span>
        <button class="button" disabled={app.labels.length < 2} onclick={merge}>Merge into…</button>
        <button class="button danger" onclick={() => remove(label.id)}>
          {usage.annotations > 0 ? `Delete, with ${uses}` : 'Delete'}
        </button>
      </div>
    {/if}
  </div>
</Card>

<style>
  .usage {
    padding-right: 8px;
  }
  .form {
    display: grid;
    grid-template-columns: 84px minmax(0, 1fr);
    align-items: baseline;
    gap: 10px;
    padding: 8px;
  }
  .order {
    display: grid;
    grid-template-columns: 56px auto auto 1fr;
    gap: 4px;
  }
  .kinds {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    --row: 26px;
  }
  .kinds .button {
    padding: 0 8px;
    font-weight: 400;
  }
  .kinds [aria-pressed='true'],
  .kinds [aria-pressed='true']:hover:not(:disabled) {
    border-color: var(--accent-text);
    background: var(--accent-wash);
    color: var(--accent-text);
  }
  .kinds .soft {
    margin-left: 6px;
  }
  .last {
    grid-column: 1 / -1;
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }
</style>
