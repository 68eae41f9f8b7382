<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Both from '@lucide/svelte/icons/arrow-left-right';
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import X from '@lucide/svelte/icons/x';
  import type { Relation } from '../../../../shared/model/dataset.ts';
  import type { AnnotationRecord } from '../../../../shared/model/records.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import { app } from '../../../state/app.svelte.ts';
  import SettledInput from '../../../ui/SettledInput.svelte';

  const { editor, record }: { editor: Editor; record: AnnotationRecord } = $props();

  const links = $derived(
    editor.objects
      .filter(({ relations, isPrelabel }) => relations && !isPrelabel)
      .flatMap((from) => (from.relations ?? []).map((relation) => ({ from, relation })))
      .filter(({ from, relation }) => from.id === record.id || relation.to === record.id),
  );

  function nameOf(id: number): string {
    const place = editor.objects.findIndex((each) => each.id === id);
    const other = editor.objects[place];
    const { name } = app.label(other?.labelId ?? null);
    // The list shows an entity by its words, and not by its number.
    const words = other?.span && editor.lens?.describe?.(other);
    return words ? `${words} (${name})` : `${name} ${place + 1}`;
  }

  function replace(title: string, from: AnnotationRecord, old: Relation, next?: Relation): void {
    const relations = from.relations?.flatMap((each) => (each === old ? (next ?? []) : each));
    editor.document.commit(title, { update: [{ id: from.id, relations }] });
  }
</script>

{#each links as { from, relation }, index (index)}
  {@const isOutgoing = from.id === record.id}
  {@const Icon = relation.twoWay ? Both : isOutgoing ? ArrowRight : ArrowLeft}
  {@const other = nameOf(isOutgoing ? relation.to : from.id)}
  <div class="line">
    <SettledInput
      label="Relation"
      value={relation.name}
      receiver={() => (name) => replace('Rename relation', from, relation, { ...relation, name })}
    />
    <button
      class="icon-button"
      title="Switch between one-way and two-way"
      aria-label="Two-way"
      aria-pressed={relation.twoWay}
      onclick={() => replace('Change relation', from, relation, { ...relation, twoWay: !relation.twoWay })}
    >
      <Icon size={13} />
    </button>
    <span class="grow clip" title={other}>{other}</span>
    <button
      class="icon-button"
      title="Delete"
      aria-label="Delete relation"
      onclick={() => replace('Delete relation', from, relation)}
    >
      <X size={13} />
    </button>
  </div>
{/each}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1.3fr) auto minmax(0, 1fr) auto;
    gap: 2px;
    margin-right: -5px;
  }
</style>
