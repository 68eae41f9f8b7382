<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { onMount } from 'svelte';
  import { messageOf } from '../../shared/errors.ts';
  import type { FolderListing } from '../../shared/model/workspace.ts';
  import { counted, formatCount } from '../../shared/text.ts';
  import { app } from '../state/app.svelte.ts';
  import type { PathRequest } from '../state/dialogs.svelte.ts';
  import Modal from '../ui/Modal.svelte';

  const { request, ondone }: { request: PathRequest; ondone(path: string | null): void } = $props();

  let listing = $state.raw<FolderListing>();
  let typed = $state('');
  let problem = $state('');
  let latest = 0;

  /** While the user types, their text stays, and a half-typed path is no error. */
  async function show(path: string | undefined, isTyping = false): Promise<void> {
    const turn = ++latest;
    try {
      const next = await app.call('workspace.listFolder', { path });
      if (turn !== latest) return;
      [listing, problem] = [next, ''];
      if (!isTyping) typed = next.path;
    } catch (error) {
      if (turn === latest && !isTyping) problem = messageOf(error);
    }
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    ondone(typed);
  }

  onMount(() => show(request.startAt));
</script>

<Modal title={request.title} width={600} onclose={() => ondone(null)}>
  <form id="path-form" class="line" {onsubmit}>
    <button
      type="button"
      class="icon-button"
      title="Up one folder"
      aria-label="Up one folder"
      disabled={!listing?.parent}
      onclick={() => show(listing?.parent)}
    >
      <ArrowUp size={16} />
    </button>
    <input
      class="field grow"
      data-first
      aria-label="Path"
      spellcheck="false"
      bind:value={typed}
      oninput={() => show(typed || undefined, true)}
    />
  </form>
  {#if problem}<p class="danger copyable" role="alert">{problem}</p>{/if}
  <ul aria-label="Folder contents">
    {#each listing?.entries ?? [] as { name, path, kind } (path)}
      <li>
        <button
          class="row"
          class:chosen={path === typed}
          onclick={() => (kind === 'file' ? (typed = path) : show(path))}
        >
          {#if kind === 'file'}<File size={15} color="var(--text-soft)" />{:else}<Folder
              size={15}
              color="var(--accent-text)"
            />{/if}
          <span class="grow clip">{name}</span>
          {#if kind === 'project'}<span class="badge">Project</span>{/if}
        </button>
      </li>
    {:else}
      <li class="row soft">No folders in here.</li>
    {/each}
    {#if listing?.more}<li class="row soft">
        And {formatCount(listing.more)} more. Type a path to reach one.
      </li>{/if}
  </ul>
  {#snippet footer()}
    <span class="grow soft">
      {listing?.images ? `${counted(listing.images, 'image')} in this folder` : ''}
    </span>
    <button class="button" onclick={() => ondone(null)}>Cancel</button>
    <button class="button primary" form="path-form" disabled={typed.trim() === ''}>{request.verb}</button>
  {/snippet}
</Modal>

<style>
  ul {
    height: 290px;
    margin-top: -6px;
    padding: 4px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: 8px;
  }
</style>
