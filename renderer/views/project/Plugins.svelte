<script lang="ts">
  import { app } from '../../state/app.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';

  const { plugins, fingerprint } = $derived(app.extensions ?? { plugins: [], fingerprint: undefined });
  const own = $derived(plugins.filter(({ scope }) => scope === 'project'));
  const isTrusted = $derived(own.every(({ state }) => state !== 'untrusted'));
  const STATES = { loaded: 'Loaded', untrusted: 'Not trusted', broken: 'Broken' };

  $effect(() => void app.loadExtensions());
</script>

<Card title="Plugins" tall>
  {#snippet actions()}
    {#if own.length > 0}
      <button
        class="button"
        class:primary={!isTrusted}
        onclick={() =>
          attempt(app.call('plugins.trust', { fingerprint: isTrusted ? null : (fingerprint ?? '') }))}
      >
        {isTrusted ? 'Stop trusting this project' : 'Trust and load them'}
      </button>
    {/if}
  {/snippet}
  {#if !isTrusted}<p>
      These came with the dataset. A plugin is a program, which can do all that you can on this computer.
      Trust them only if you know who wrote them. If they change, you are asked again.
    </p>{/if}
  <ul>
    {#each plugins as { name, file, scope, state, about } (file)}
      <li>
        <div class="line">
          <strong class="clip">{name}</strong><span class="badge">
            {scope === 'user' ? 'Yours' : 'This project’s'}
          </span><span class="badge" class:danger={state === 'broken'}>{STATES[state]}</span>
        </div>
        <div class="copyable" class:danger={state === 'broken'}>{about}</div>
        <div class="soft copyable">{file}</div>
      </li>
    {:else}
      <li class="soft">
        There are none. An ES module in this project’s .plumbline/plugins, or in the plugins folder of your
        user folder, can add a format, a transform, a metric, an audit check or a model launcher.
      </li>
    {/each}
  </ul>
</Card>

<style>
  p,
  li {
    padding: 8px;
  }
  strong {
    font-weight: 600;
  }
  .badge.danger {
    color: var(--danger);
  }
</style>
