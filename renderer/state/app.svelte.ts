import type { CoreEvent, Input, Method, Output } from '../../shared/api.ts';
import type { JobState } from '../../shared/model/jobs.ts';
import { isRun } from '../../shared/model/evaluation.ts';
import { paletteColor, UNLABELLED_COLOR } from '../../shared/model/palette.ts';
import type { Extensions } from '../../shared/model/plugins.ts';
import { FIRST_LABEL_ID, FIRST_LABEL_NAME, TRUTH_LAYER_ID } from '../../shared/model/records.ts';
import type { LabelRecord } from '../../shared/model/records.ts';
import type { WorkspaceState } from '../../shared/model/workspace.ts';
import { listen, send, windowId } from '../bridge/transport.ts';
import { preferences } from './preferences.svelte.ts';
import { router } from './router.svelte.ts';
import { attempt } from './toasts.svelte.ts';

const FIRST_LABEL: LabelRecord = {
  id: FIRST_LABEL_ID,
  name: FIRST_LABEL_NAME,
  color: paletteColor(0),
  index: 0,
  count: 0,
};
const NO_LABEL: LabelRecord = { id: -1, name: 'No label', color: UNLABELLED_COLOR, index: -1, count: 0 };

/** The window's copy of the core's state. */
class App {
  workspace = $state.raw<WorkspaceState>();
  jobs = $state.raw<JobState[]>([]);
  /** Those of the open project. */
  extensions = $state.raw<Extensions>();
  connected = $state(true);
  /** Counts changes to the project, whoever made them. */
  revision = $state(0);
  /** Counts those that the editor did not make itself, and so has to load. */
  outsideRevision = $state(0);

  project = $derived(this.workspace?.project ?? undefined);
  /** Never empty: a project without labels shows the one that its first edit would create. */
  labels = $derived(this.project?.labels.length ? this.project.labels : [FIRST_LABEL]);
  questions = $derived(this.project?.questions ?? []);
  /** The layer being worked in. The core falls back to the truth if the chosen one has gone. */
  layerId = $derived(this.project?.layerId ?? TRUTH_LAYER_ID);
  formats = $derived(this.extensions?.formats ?? this.workspace?.formats ?? []);
  runs = $derived(this.project?.layers.filter(isRun) ?? []);
  /** The one that Evaluate, Audit and the editor show. By default the newest. */
  run = $derived(
    this.runs.find(({ id }) => id === preferences.runs[this.project?.id ?? '']) ??
      this.runs.findLast(({ kind }) => kind === 'predictions') ??
      this.runs.at(-1),
  );
  runId = $derived(this.run?.id);
  author = $derived(preferences.author.trim() || this.workspace?.user);
  #labelsById = $derived(new Map(this.labels.map((label) => [label.id, label])));
  #refreshing: Promise<void> | undefined;
  #stale = false;

  start(): void {
    listen(
      (event) => this.#receive(event),
      (connected) => {
        this.connected = connected;
        if (connected) this.reload();
      },
    );
  }

  /** A method that concerns a layer gets the one being worked in, and one that concerns a run the chosen run. */
  call<M extends Method>(method: M, input: Input<M>): Promise<Output<M>> {
    return send(method, { layerId: this.layerId, runId: this.runId, ...input }, this.project?.id);
  }

  async workIn(layerId: number): Promise<void> {
    if (this.project) preferences.workingLayers[this.project.id] = layerId;
    await this.refresh();
  }

  async loadExtensions(): Promise<void> {
    const projectId = this.project?.id;
    const extensions = await this.call('plugins.list', {}).catch(() => undefined);
    if (projectId === this.project?.id) this.extensions = extensions;
  }

  chooseRun(id: number): void {
    if (this.project) preferences.runs[this.project.id] = id;
  }

  label(id: number | null): LabelRecord {
    return (id === FIRST_LABEL_ID ? this.labels[0] : this.#labelsById.get(id ?? -1)) ?? NO_LABEL;
  }

  /** Has every view load afresh. */
  reload(): void {
    this.#outdate();
    void this.refresh();
  }

  #outdate(): void {
    this.revision++;
    this.outsideRevision++;
  }

  /** Resolves once the state is at least as new as this call. */
  refresh(): Promise<void> {
    this.#stale = true;
    return (this.#refreshing ??= this.#fetchUntilFresh());
  }

  async #fetchUntilFresh(): Promise<void> {
    while (this.#stale) {
      this.#stale = false;
      const chosen = (projectId = ''): number => preferences.workingLayers[projectId] ?? TRUTH_LAYER_ID;
      const layerId = chosen(this.project?.id);
      let state = await attempt(send('workspace.state', { layerId }));
      // Only now is it known which project is open, and so which layer was last worked in.
      if (state && chosen(state.project?.id) !== layerId)
        state = await attempt(send('workspace.state', { layerId: chosen(state.project?.id) }));
      if (!state) break;
      if (this.project && state.project?.layerId !== this.layerId) this.#outdate();
      // A place in one project means nothing in the next. The first keeps the address that it was opened at.
      if (this.project && this.project.id !== state.project?.id) {
        router.replace({ view: 'explore', filter: {} });
        this.extensions = undefined;
      }
      this.workspace = state;
      if (!this.#stale) this.jobs = state.jobs;
    }
    this.#refreshing = undefined;
  }

  #receive(event: CoreEvent): void {
    if (event.type === 'job') {
      const { job } = event;
      const isKnown = this.jobs.some(({ id }) => id === job.id);
      this.jobs = isKnown ? this.jobs.map((each) => (each.id === job.id ? job : each)) : [...this.jobs, job];
    } else if (event.type === 'changed' && event.windowId === windowId) {
      this.revision++;
      void this.refresh();
    } else if (event.type === 'job-ended') void this.refresh();
    // Views of a project that has closed must be gone before they are told to load afresh.
    else if (event.type === 'workspace') void this.refresh().then(() => this.#outdate());
    else this.reload();
  }
}

export const app = new App();
