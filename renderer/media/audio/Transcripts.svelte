<script lang="ts">
  import { untrack } from 'svelte';
  import { parseTime, showTime } from '../../../shared/audio/time.ts';
  import { kindOf } from '../../../shared/model/dataset.ts';
  import type { AnnotationRecord } from '../../../shared/model/records.ts';
  import { withKeys } from '../../commands/keymap.svelte.ts';
  import { provideCommands } from '../../commands/registry.svelte.ts';
  import type { Editor } from '../../editor/editor.svelte.ts';
  import { saves } from '../../state/saves.svelte.ts';
  import SettledInput from '../../ui/SettledInput.svelte';
  import { stretchOf } from './regions.svelte.ts';
  import type { Regions } from './regions.svelte.ts';
  import type { Session } from './session.ts';
  import TranscriptField from './TranscriptField.svelte';

  interface Props {
    editor: Editor;
    regions: Regions;
    /** Without a sound, its words can still be read and changed. */
    session: Session | undefined;
    onfocus(field: 'region' | 'whole' | undefined): void;
  }

  const { editor, regions, session, onfocus }: Props = $props();
  const { document, item } = untrack(() => editor);
  const { sole } = $derived(regions);
  const EDGES = [
    ['start', 'Start'],
    ['end', 'End'],
  ] as const;

  let regionField = $state<HTMLTextAreaElement>();
  let wholeField = $state<HTMLTextAreaElement>();

  const captionOf = (): AnnotationRecord | undefined =>
    document.all.find((each) => kindOf(each) === 'caption');
  /** It may have been saved, and so renumbered, since typing began. */
  const current = (id = 0): AnnotationRecord | undefined =>
    editor.object(id) ?? editor.object(saves.savedId(id));

  function writeWhole(text: string): void {
    const caption = captionOf();
    const isBlank = text.trim() === '';
    if (editor.item?.id !== item?.id || text === caption?.text) return;
    if (caption)
      document.commit(
        'Edit transcript',
        isBlank ? { remove: [caption.id] } : { update: [{ id: caption.id, text }] },
      );
    else if (!isBlank)
      document.commit('Add transcript', { add: [{ id: saves.temporaryId(), labelId: null, text }] });
  }

  function regionWriter(): (text: string) => void {
    const id = sole?.record.id;
    return (text) => {
      const record = current(id);
      if (record && text !== (record.text ?? ''))
        document.commit('Edit transcript', { update: [{ id: record.id, text }] });
    };
  }

  function edgeSetter(edge: 'start' | 'end'): (text: string) => void {
    const id = sole?.record.id;
    return (text) => {
      const [record, time, duration = Infinity] = [current(id), parseTime(text), session?.recording.duration];
      const old = record && stretchOf(record);
      if (!record || !old) return;
      if (time === undefined) return editor.explain('Type a time in seconds, such as 75.5, or as 1:15.5.');
      // The length is shown to a millisecond, and typing that means the end.
      if (time > duration + 0.0005) return editor.explain(`The sound ends at ${showTime(duration)}.`);
      const changed = { ...old, record, [edge]: Math.min(time, duration) };
      if (changed.start < changed.end) regions.save(`Set ${edge}`, [changed]);
      else editor.explain('A region must start before it ends.');
    };
  }

  function goOn(): void {
    const next = regions.neighbour(1, 0);
    if (!next) return regionField?.blur();
    editor.select([next.record.id]);
    session?.reveal(next);
    session?.playRegion();
  }

  provideCommands(
    {
      'tool.finish': {
        run() {
          (sole ? regionField : wholeField)?.focus();
          session?.playRegion();
        },
      },
    },
    'medium',
  );
</script>

<section aria-label="Transcripts">
  <div class="line">
    <h3 class="heading grow">Region</h3>
    {#each sole ? EDGES : [] as [edge, title] (edge)}
      <label class="line">
        <span class="soft">{title}</span>
        <SettledInput
          label={title}
          numeric
          disabled={sole?.record.locked}
          value={showTime(sole?.[edge] ?? 0, 6).replace(/0{1,3}$/, '')}
          receiver={() => edgeSetter(edge)}
        />
      </label>
    {/each}
  </div>
  <TranscriptField
    label="Transcript of the region"
    placeholder={sole
      ? withKeys('What is said here? {tool.finish} plays it and starts typing')
      : 'Select a region to transcribe it'}
    value={sole?.record.text ?? ''}
    disabled={!sole || sole.record.locked}
    receiver={regionWriter}
    onenter={goOn}
    onreplay={() => session?.playRegion()}
    onfocus={(has) => onfocus(has ? 'region' : undefined)}
    bind:element={regionField}
  />
  <div class="line"><h3 class="heading">Whole recording</h3></div>
  <TranscriptField
    label="Transcript of the whole recording"
    placeholder="Type the transcript while you listen"
    value={captionOf()?.text ?? ''}
    receiver={() => writeWhole}
    onreplay={() => session?.playRegion()}
    onfocus={(has) => onfocus(has ? 'whole' : undefined)}
    bind:element={wholeField}
  />
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-auto-flow: column;
    grid-template: 34px auto / repeat(2, minmax(0, 1fr));
    gap: 0 12px;
    padding: 0 12px 10px;
    border-top: 1px solid var(--line);
    background: var(--surface);
    font-size: 12px;

    --row: 24px;
  }
  label {
    gap: 5px;
    width: 136px;
    font-variant-numeric: tabular-nums;
  }
</style>
