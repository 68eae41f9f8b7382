<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { JsonObject } from '../../../shared/model/json.ts';
  import type { Described } from '../../../shared/model/options.ts';
  import { counted } from '../../../shared/text.ts';
  import { app } from '../../state/app.svelte.ts';
  import { Loaded } from '../../state/loaded.svelte.ts';
  import { attempt, toasts } from '../../state/toasts.svelte.ts';
  import Card from '../../ui/Card.svelte';
  import OptionFields from '../../ui/OptionFields.svelte';
  import Working from './Working.svelte';

  const { launchers }: { launchers: Described[] } = $props();

  const models = new Loaded('models.list', () => ({}));
  let name = $state('');
  let file = $state('');
  let launcherId = $state<string>();
  let options = $state.raw<JsonObject>({});
  const launcher = $derived(launchers.find(({ id }) => id === launcherId) ?? launchers[0]);

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (
      (await attempt(app.call('models.add', { name, file, launcher: launcher?.id, options }))) !== undefined
    )
      [name, file] = ['', ''];
  }

  async function run(model: string, as: 'predictions' | 'prelabels'): Promise<void> {
    const layer = as === 'predictions' ? model : `${model} pre-labels`;
    const done = await attempt(app.call('models.run', { model, as, layer }));
    if (done)
      toasts.show(
        'good',
        `Put ${counted(done.predictions, 'prediction')} on ${counted(done.images, 'image')} into “${layer}”`,
      );
  }
</script>

<Card title="Models" tall>
  {#each models.value ?? [] as model (model.name)}
    <div class="row">
      <span class="clip">{model.name}</span><span class="grow clip soft">{model.file}</span>
      <button
        class="icon-button on-hover"
        aria-label="Remove {model.name}"
        onclick={() => attempt(app.call('models.remove', { name: model.name }))}
      >
        <X size={13} />
      </button>
      <button class="link" onclick={() => run(model.name, 'prelabels')}>Pre-label</button>
      <button class="link" onclick={() => run(model.name, 'predictions')}>Run to evaluate</button>
    </div>
  {/each}
  <form class="stack" {onsubmit}>
    <Working kinds={['model']} />
    <div class="line">
      <input class="field" aria-label="Model name" placeholder="Name" required bind:value={name} />
      <input
        class="field grow"
        aria-label="Model file"
        placeholder="The path of the model’s file"
        required
        spellcheck="false"
        bind:value={file}
      />
      <select
        class="field"
        aria-label="Launcher"
        title={launcher?.help}
        bind:value={() => launcher?.id, (id) => ([launcherId, options] = [id, {}])}
      >
        {#each launchers as { id, title } (id)}<option value={id}>{title}</option>{/each}
      </select>
      <button class="button">Add the model</button>
    </div>
    <OptionFields specs={launcher?.options ?? []} values={options} onchange={(next) => (options = next)} />
  </form>
</Card>

<style>
  form {
    padding: 8px;
  }
  .row {
    gap: 12px;
    white-space: nowrap;
  }
</style>
