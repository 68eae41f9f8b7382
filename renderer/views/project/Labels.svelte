<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import { formatCount } from '../../../shared/text.ts';
  import { provideCommands, runCommand } from '../../commands/registry.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { dialogs } from '../../state/dialogs.svelte.ts';
  import { exploreHref } from '../../state/routes.ts';
  import CommandButton from '../../ui/CommandButton.svelte';
  import LabelList from '../../ui/LabelList.svelte';
  import Card from '../../ui/Card.svelte';
  import { noun } from '../../ui/names.ts';
  import LabelSettings from './LabelSettings.svelte';

  let chosenId = $state<number>();
  const label = $derived(app.labels.find(({ id }) => id === chosenId) ?? app.labels[0]);
  const choose = (id: number): void => void (chosenId = id);

  provideCommands({
    'label.pick': { run: () => (dialogs.current = { name: 'labels', title: 'Find a label', choose }) },
  });
</script>

<div>
  <Card title="In class order">
    {#snippet actions()}
      <CommandButton id="label.pick" icon={Search} title="Find a label" size={14} />
      <button class="button" onclick={() => runCommand('label.create')}><Plus size={14} /> New label</button>
    {/snippet}
    <LabelList currentId={label?.id} onchoose={choose}>
      {#snippet detail({ id, count, index })}
        <a class="link" href={exploreHref({ labelId: id })} title="Show the {noun.many} with these objects">
          {formatCount(count)}
        </a>
        <span class="number index" title="Class index in exports">#{index}</span>
      {/snippet}
    </LabelList>
  </Card>
  {#if label}{#key label.id}<LabelSettings {label} />{/key}{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    align-items: start;
    gap: 16px;
  }
  .index {
    min-width: 32px;
    font-weight: 400;
    text-align: right;
  }
</style>
