<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    width?: number;
    /** Without a heading or padding. */
    bare?: boolean;
    /** A stray click beside it does not close it, since that would lose what was typed. */
    keepsOpen?: boolean;
    onclose(): void;
    children: Snippet;
    footer?: Snippet;
  }

  const { title, width = 520, bare = false, keepsOpen = false, onclose, children, footer }: Props = $props();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.querySelector<HTMLElement>(':focus-visible');
    dialog.showModal();
    (dialog.querySelector<HTMLElement>('[data-first]') ?? dialog).focus();
    return () => {
      dialog.close();
      // The browser does this only for a dialog that is still in the page.
      if (document.activeElement === document.body) opener?.focus({ preventScroll: true });
    };
  }
</script>

<dialog
  {@attach show}
  aria-label={title}
  tabindex="-1"
  style:width="{width}px"
  oncancel={onclose}
  onpointerdown={(event) => event.target === event.currentTarget && !keepsOpen && onclose()}
>
  <div class="frame">
    {#if !bare}
      <header class="line">
        <h2 class="grow clip">{title}</h2>
        <button class="icon-button" aria-label="Close" onclick={onclose}><X size={16} /></button>
      </header>
    {/if}
    <div class="body" class:bare>{@render children()}</div>
    {#if footer}<footer class="line">{@render footer()}</footer>{/if}
  </div>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    margin-top: 9vh;
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    outline: 0;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: #00000070;
  }
  .frame {
    display: flex;
    flex-direction: column;
    max-height: 84vh;
  }
  header {
    padding: 14px 14px 6px 20px;
  }
  h2 {
    font-size: 15px;
    font-weight: 600;
  }
  .body {
    display: flex;
    flex-direction: column;
    gap: 16px;
    padding: 8px 20px 20px;
    overflow: auto;
  }
  .body.bare {
    gap: 0;
    padding: 0;
  }
  footer {
    justify-content: flex-end;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
  }
</style>
