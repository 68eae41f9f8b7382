<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import BatchDialog from './BatchDialog.svelte';
  import Chooser from './Chooser.svelte';
  import ExplainDialog from './ExplainDialog.svelte';
  import ExportDialog from './ExportDialog.svelte';
  import ImportDialog from './ImportDialog.svelte';
  import KeysDialog from './KeysDialog.svelte';
  import LabelPicker from './LabelPicker.svelte';
  import MetadataDialog from './MetadataDialog.svelte';
  import Palette from './Palette.svelte';
  import PathPicker from './PathPicker.svelte';
  import QuestionDialog from './QuestionDialog.svelte';
  import ReportDialog from './ReportDialog.svelte';
  import RunModelDialog from './RunModelDialog.svelte';
  import ScenarioDialog from './ScenarioDialog.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import SimilarDialog from './SimilarDialog.svelte';
  import SliceDialog from './SliceDialog.svelte';

  const onclose = (): void => void (dialogs.current = undefined);
</script>

{#if dialogs.current?.name === 'palette'}
  <Palette {onclose} />
{:else if dialogs.current?.name === 'shortcuts'}
  <Shortcuts {onclose} />
{:else if dialogs.current?.name === 'export' && app.workspace}
  <ExportDialog
    formats={app.formats}
    selection={dialogs.current.filter}
    step={dialogs.current.step}
    snapshot={dialogs.current.snapshot}
    {onclose}
  />
{:else if dialogs.current?.name === 'import'}
  <ImportDialog as={dialogs.current.as} {onclose} />
{:else if dialogs.current?.name === 'scenario'}
  <ScenarioDialog test={dialogs.current.test} {onclose} />
{:else if dialogs.current?.name === 'metadata'}
  <MetadataDialog {onclose} />
{:else if dialogs.current?.name === 'slice'}
  <SliceDialog filter={dialogs.current.filter} {onclose} />
{:else if dialogs.current?.name === 'run-model'}
  <RunModelDialog filter={dialogs.current.filter} model={dialogs.current.model} {onclose} />
{:else if dialogs.current?.name === 'similar'}
  <SimilarDialog of={dialogs.current.of} id={dialogs.current.id} {onclose} />
{:else if dialogs.current?.name === 'explain'}
  <ExplainDialog item={dialogs.current.item} {onclose} />
{:else if dialogs.current?.name === 'keys'}
  <KeysDialog item={dialogs.current.item} {onclose} />
{:else if dialogs.current?.name === 'choice'}
  <Chooser request={dialogs.current} {onclose} />
{:else if dialogs.current?.name === 'labels'}
  <LabelPicker request={dialogs.current} {onclose} />
{:else if dialogs.current?.name === 'batch'}
  <BatchDialog filter={dialogs.current.filter} batch={dialogs.current.batch} {onclose} />
{:else if dialogs.current?.name === 'question'}
  <QuestionDialog question={dialogs.current.question} {onclose} />
{:else if dialogs.current?.name === 'report'}
  <ReportDialog report={dialogs.current.report} sourceId={dialogs.current.sourceId} {onclose} />
{/if}

{#if dialogs.picker}
  <PathPicker request={dialogs.picker} ondone={dialogs.picker.settle} />
{/if}
