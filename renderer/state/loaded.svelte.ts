import { untrack } from 'svelte';
import type { Input, Method, Output } from '../../shared/api.ts';
import { messageOf } from '../../shared/errors.ts';
import { app } from './app.svelte.ts';

/**
 * The core's answer to a call that is made again whenever its input or the project changes. One call is
 * out at a time, and the last answer stays until the next arrives. Make it while a component starts.
 */
export class Loaded<M extends Method> {
  value = $state.raw<Output<M>>();
  /** The input that `value` answers. */
  input = $state.raw<Input<M>>();
  problem = $state<string>();
  isLoading = $state(false);
  readonly #method: M;
  #wanted: Input<M> | undefined;
  #attempts = $state(0);

  /** No call is made while `input` gives undefined. */
  constructor(method: M, input: () => Input<M> | undefined) {
    this.#method = method;
    const text = $derived(JSON.stringify(input()) as string | undefined);
    $effect(() => {
      const needs = [text, app.revision, app.layerId, app.runId, this.#attempts] as const;
      this.#wanted = needs[0] === undefined ? undefined : (JSON.parse(needs[0]) as Input<M>);
      untrack(() => this.isLoading || void this.#load());
      return () => (this.#wanted = undefined);
    });
  }

  retry(): void {
    this.#attempts++;
  }

  async #load(): Promise<void> {
    this.isLoading = true;
    while (this.#wanted !== undefined) {
      const input: Input<M> = this.#wanted;
      this.#wanted = undefined;
      try {
        [this.value, this.input, this.problem] = [await app.call(this.#method, input), input, undefined];
      } catch (error) {
        if (!this.#wanted) this.problem = messageOf(error);
      }
    }
    this.isLoading = false;
  }
}
