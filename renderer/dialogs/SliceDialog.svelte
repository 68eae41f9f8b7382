<script lang="ts">
  import { untrack } from 'svelte';
  import type { ItemFilter } from '../../shared/model/filter.ts';
  import { counted } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import Choices from '../ui/Choices.svelte';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import { Submission } from './submission.svelte.ts';

  const { onclose, ...given }: { filter: ItemFilter; onclose(): void } = $props();
  const { filter } = untrack(() => given);

  const isSelection = Boolean(filter.items ?? filter.objects);
  const KINDS = [
    { id: 'live', title: 'Live query', hint: `${noun.Many} join and leave it as the project changes.` },
    { id: 'fixed', title: 'Fixed list', hint: `It keeps these ${noun.many}, whatever happens to them.` },
  ] as const;

  let name = $state('');
  let kind = $state<'live' | 'fixed'>(isSelection ? 'fixed' : 'live');
  const submission = new Submission(() => onclose());
  const namesake = $derived(app.project?.slices.find((slice) => slice.name === name.trim()));
  const adds = $derived(namesake !== undefined && namesake.query === undefined && kind === 'fixed');
  const page = new Loaded('items.page', () => ({ filter, offset: 0, limit: 0 }));

  const save = (existing?: 'add' | 'replace'): Promise<void> =>
    submission.run(async () => {
      await app.call('slices.save', { name, filter, isLive: kind === 'live', existing });
      toasts.show('plain', `Saved the slice “${name.trim()}”`);
      submission.close();
    });

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void save(adds ? 'add' : namesake && 'replace');
  }
</script>

<Modal title="Save as a slice" width={460} {onclose}>
  <form id="slice-form" {onsubmit}>
    <label class="stack">
      <span class="heading">Name</span>
      <input class="field" data-first required list="slice-names" autocomplete="off" bind:value={name} />
    </label>
    <datalist id="slice-names">
      {#each app.project?.slices ?? [] as slice (slice.id)}<option value={slice.name}></option>{/each}
    </datalist>
  </form>
  <div class="stack">
    {#if !isSelection}<Choices legend="Keep as" options={KINDS} bind:value={kind} />{/if}
    <p class="soft">{KINDS.find(({ id }) => id === kind)?.hint}</p>
  </div>
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    <span class="grow soft">{page.value && counted(page.value.total, noun.one)}</span>
    <button class="button" onclick={onclose}>Cancel</button>
    {#if adds}<button class="button" onclick={() => save('replace')}>Replace</button>{/if}
    <button class="button primary" form="slice-form">
      {adds ? 'Add to it' : namesake ? 'Replace' : 'Save'}
    </button>
  {/snippet}
</Modal>
