<script lang="ts">
  import type { JsonObject } from '../../../shared/model/json.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { attempt } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import OptionFields from '../../ui/OptionFields.svelte';

  let file = $state('');
  let name = $state('');
  let launcherId = $state<string>();
  let options = $state.raw<JsonObject>({});
  /** A field stays where it is once it has been filled in. */
  let asked = $state.raw<string[]>([]);

  const inspected = new Loaded('models.inspect', () =>
    file.trim() ? { file, launcher: launcherId, options } : undefined,
  );
  const facts = $derived(inspected.input?.file === file ? inspected.value : undefined);
  const launchers = $derived(app.extensions?.launchers ?? []);
  const specs = $derived(launchers.find(({ id }) => id === facts?.launcher)?.options ?? []);
  const usualName = $derived(/([^\\/]+?)(\.\w+)?$/.exec(file)?.[1] ?? '');
  const values = $derived({ ...facts?.found, ...options });

  $effect(() => {
    const more = facts?.missing.filter((each) => !asked.includes(each)) ?? [];
    if (more.length > 0) asked = [...asked, ...more];
  });

  function choose(path: string, launcher?: string): void {
    [file, launcherId, options, asked] = [path, launcher, {}, []];
  }

  /** Only what the user set is sent, so that the rest follows from it. */
  const onchange = (next: JsonObject): void =>
    void (options = Object.fromEntries(
      Object.entries(next).filter(([key, value]) => key in options || value !== values[key]),
    ));

  async function browse(): Promise<void> {
    const path = await dialogs.choosePath({ title: 'Choose a model', kind: 'file', verb: 'Choose' });
    if (path) choose(path);
  }

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const request = { name: name.trim() || usualName, file, launcher: facts?.launcher, options };
    if ((await attempt(app.call('models.add', request))) === undefined) return;
    choose('');
    name = '';
  }
</script>

<Card title="Add a model" tall>
  <form class="stack" {onsubmit}>
    <div class="line">
      <input
        class="field grow"
        aria-label="Model file"
        placeholder="The path of an ONNX file"
        spellcheck="false"
        bind:value={() => file, (path) => choose(path)}
      />
      <button type="button" class="button" onclick={browse}>Browse…</button>
    </div>
    {#if file.trim() === ''}
      <p class="soft">
        A detector, segmenter or classifier makes pre-labels and runs to evaluate. Segment Anything’s encoder
        outlines what you click on, and an embedding model finds similar images. All run on this computer.
      </p>
    {:else if inspected.problem}
      <p class="danger copyable" role="alert">{inspected.problem}</p>
    {/if}
    {#if facts}
      {#if facts.about}<p>{facts.about}</p>{/if}
      {#if asked.length > 0}
        <p class="soft">The file does not say this:</p>
        <OptionFields specs={specs.filter((spec) => asked.includes(spec.name))} {values} {onchange} />
      {/if}
      <details>
        <summary class="soft">More settings</summary>
        <div class="stack more">
          <select
            class="field"
            aria-label="Launcher"
            bind:value={() => facts.launcher, (id) => choose(file, id)}
          >
            {#each launchers as { id, title } (id)}<option value={id}>{title}</option>{/each}
          </select>
          <OptionFields specs={specs.filter((spec) => !asked.includes(spec.name))} {values} {onchange} />
        </div>
      </details>
      <div class="line">
        <input class="field" aria-label="Model name" placeholder={usualName} bind:value={name} />
        <button class="button primary">Add the model</button>
      </div>
    {/if}
  </form>
</Card>

<style>
  form,
  .more {
    gap: 12px;
  }
  form {
    padding: 8px;
  }
  .more {
    padding-top: 12px;
  }
  .more select {
    align-self: start;
  }
  summary {
    cursor: pointer;
  }
</style>
