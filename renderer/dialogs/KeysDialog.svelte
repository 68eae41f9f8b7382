<script lang="ts">
  import { untrack } from 'svelte';
  import { UserError } from '../../shared/errors.ts';
  import type { ItemRecord } from '../../shared/model/records.ts';
  import { app } from '../state/app.svelte.ts';
  import { allSaved } from '../state/project-actions.ts';
  import Modal from '../ui/Modal.svelte';
  import { noun } from '../ui/names.ts';
  import { Submission } from './submission.svelte.ts';

  const { onclose, ...given }: { item: ItemRecord; onclose(): void } = $props();
  const { item } = untrack(() => given);

  let globalKey = $state(item.key);
  let externalId = $state(item.externalId ?? '');
  const submission = new Submission(() => onclose());

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    const assignments = [{ item: item.key, globalKey, externalId }];
    void submission.run(async () => {
      if (!(await allSaved())) return;
      const [refusal] = (await app.call('keys.assign', { assignments })).errors;
      if (refusal) throw new UserError(refusal.error, 'invalid');
      submission.close();
      app.reload();
    });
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
  {#if submission.problem}<p class="danger copyable" role="alert">{submission.problem}</p>{/if}
  {#snippet footer()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" form="keys-form">Save</button>
  {/snippet}
</Modal>
