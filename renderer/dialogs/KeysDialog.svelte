<script lang="ts">
  import { untrack } from 'svelte';
  import type { ItemRecord } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import { allSaved } from '../state/project-actions.ts';
  import { attempt } from '../state/toasts.svelte.ts';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';

  const { onclose, ...given }: { item: ItemRecord; onclose(): void } = $props();
  const { item } = untrack(() => given);

  let globalKey = $state(item.key);
  let externalId = $state(item.externalId ?? '');
  let problem = $state('');

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const assignments = [{ item: item.key, globalKey, externalId }];
    const report = (await allSaved()) && (await attempt(app.call('keys.assign', { assignments })));
    if (!report) return;
    problem = report.errors[0]?.error ?? '';
    if (problem) return;
    onclose();
    app.reload();
  }
</script>

<Modal title="Keys" width={460} {onclose}>
  <form id="keys-form" class="stack" {onsubmit}>
    <label class="heading" for="global-key">Global key</label>
    <input id="global-key" class="field" data-first spellcheck="false" bind:value={globalKey} />
    <p class="soft">Unique in the project, whatever its case. The file keeps its name.</p>
    <label class="heading" for="external-id">External id</label>
    <input id="external-id" class="field" spellcheck="false" bind:value={externalId} />
    <p class="soft">Your own id for it. Several {noun.many} may share one.</p>
  </form>
  {#if problem}<p class="danger copyable" role="alert">{problem}</p>{/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="keys-form">Save</button>
  {/snippet}
</Modal>
