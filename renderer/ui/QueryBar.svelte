<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Search from '@lucide/svelte/icons/search';
  import X from '@lucide/svelte/icons/x';
  import { tick, untrack } from 'svelte';
  import { expectedAt } from '../../shared/query/complete.ts';
  import type { FieldName } from '../../shared/query/fields.ts';
  import { problemIn } from '../../shared/query/parse.ts';
  import type { QueryProblem } from '../../shared/query/syntax.ts';
  import { Loaded } from '../state/loaded.svelte.ts';
  import ListOption from './ListOption.svelte';
  import { suggestionsFor } from './suggestions.ts';
  import type { Suggestion } from './suggestions.ts';

  interface Props {
    label?: string;
    placeholder?: string;
    value: string;
    /** For a query that may be only about these fields, with a check of its own. */
    fields?: readonly FieldName[];
    check?(text: string): QueryProblem | undefined;
    /** Only ever gets a sound query. `isSettled` is false while the user may still be typing. */
    onchange(query: string, isSettled: boolean): void;
  }

  const {
    label = 'Query',
    placeholder = 'A file name, or a query such as label = cat and area < 500',
    value,
    fields,
    check = problemIn,
    onchange,
  }: Props = $props();

  const PAUSE_MS = 350;
  const id = $props.id();

  let input = $state<HTMLInputElement>();
  let text = $state(untrack(() => value));
  let hasFocus = $state(false);
  let isTyping = $state(false);
  let suggestions = $state.raw<Suggestion[]>([]);
  let place = $state(-1);
  let scrollLeft = $state(0);
  let turn = 0;
  let pause: ReturnType<typeof setTimeout> | undefined;

  const keyed = new Loaded('explore.fields', () => (hasFocus ? {} : undefined));
  const fault = $derived(check(text));
  const doubt = new Loaded('explore.doubt', () =>
    value === '' || problemIn(value) ? undefined : { query: value },
  );
  // Half a query is no mistake yet.
  const problem = $derived(
    isTyping ? undefined : (fault ?? (doubt.input?.query === text ? doubt.value : undefined)),
  );

  $effect(() => {
    if (value !== untrack(() => text.trim())) text = value;
  });
  $effect(() => () => clearTimeout(pause));

  export const focus = (): void => input?.select();

  async function suggest(): Promise<void> {
    const own = ++turn;
    const expected = expectedAt(text, input?.selectionStart ?? 0);
    const found = await suggestionsFor(expected, keyed.value ?? [], fields);
    if (own !== turn) return;
    const typed = text.slice(expected.from, expected.to);
    // Right after a whole value or bracket, Enter is the likeliest next key.
    const isWhole =
      (found.length === 1 && found[0]?.text.trim() === typed) ||
      (expected.wants === 'joiner' && /\S$/.test(text) && typed === '');
    [suggestions, place] = [isWhole ? [] : found, -1];
  }

  function settle(): void {
    clearTimeout(pause);
    turn++;
    [suggestions, isTyping] = [[], false];
    if (!fault && text.trim() !== value) onchange(text.trim(), true);
  }

  function oninput(): void {
    isTyping = true;
    clearTimeout(pause);
    pause = setTimeout(() => {
      if (suggestions.length > 0 && text.trim() !== '') return;
      isTyping = fault !== undefined && fault.to >= text.trimEnd().length;
      if (!fault) onchange(text.trim(), false);
    }, PAUSE_MS);
    void suggest();
  }

  async function accept({ text: addition }: Suggestion): Promise<void> {
    const { from, to } = expectedAt(text, input?.selectionStart ?? 0);
    const before = text.slice(0, from) + (/[=<>,]$/.test(text.slice(0, from)) ? ' ' : '') + addition;
    text = before + text.slice(to);
    await tick();
    input?.setSelectionRange(before.length, before.length);
    oninput();
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen =
      suggestions[event.key === 'Tab' && text !== '' && !event.shiftKey ? Math.max(0, place) : place];
    if (event.isComposing) return;
    if (step && suggestions.length === 0) void suggest();
    else if (step) place = (Math.max(place, -step) + step + suggestions.length) % suggestions.length;
    else if (chosen && (event.key === 'Enter' || event.key === 'Tab')) void accept(chosen);
    else if (event.key === 'Enter') settle();
    else if (event.key === 'Escape' && suggestions.length > 0) suggestions = [];
    else return void (event.key === 'Escape' && input?.blur());
    event.preventDefault();
    document.getElementById(`${id}-${place}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<div class="bar field line soft" class:faulty={problem && fault}>
  <Search size={14} />
  <div class="text grow">
    {#if problem}
      <div class="under" aria-hidden="true" style:translate="{-scrollLeft}px">
        {text.slice(0, problem.from)}<mark class:doubt={!fault}>
          {text.slice(problem.from, problem.to) || '  '}
        </mark>
      </div>
    {/if}
    <input
      role="combobox"
      aria-label={label}
      aria-expanded={suggestions.length > 0}
      aria-controls={id}
      aria-activedescendant={place < 0 ? undefined : `${id}-${place}`}
      aria-invalid={Boolean(problem && fault)}
      {placeholder}
      spellcheck="false"
      autocomplete="off"
      bind:this={input}
      bind:value={text}
      {oninput}
      {onkeydown}
      onscroll={() => (scrollLeft = input?.scrollLeft ?? 0)}
      onclick={() => text === '' && suggest()}
      onfocus={() => (hasFocus = true)}
      onblur={() => ((hasFocus = false), settle())}
    />
  </div>
  {#if text !== ''}
    <button
      type="button"
      class="icon-button"
      aria-label="Clear the query"
      onclick={() => ((text = ''), settle())}
    >
      <X size={13} />
    </button>
  {/if}
  {#if suggestions.length > 0}
    <div class="below" {id} role="listbox" aria-label="Suggestions">
      {#each suggestions as suggestion, index (index)}
        <ListOption id="{id}-{index}" isChosen={index === place} onclick={() => accept(suggestion)}>
          <span class="name clip">{suggestion.text}</span>
          <span class="grow clip soft">{suggestion.hint}</span>
        </ListOption>
      {/each}
    </div>
  {:else if problem}
    <p class="below problem line" role="alert">
      <CircleAlert size={14} color={fault ? 'var(--danger)' : 'var(--accent-text)'} />{problem.message}
    </p>
  {/if}
</div>

<style>
  .bar {
    position: relative;
    flex: 1;
    min-width: 180px;
    padding-right: 2px;
  }
  .bar:focus-within {
    border-color: var(--accent-text);
    box-shadow: 0 0 0 1px var(--accent-text);
  }
  .bar.faulty {
    --accent-text: var(--danger);
    border-color: var(--danger);
  }
  .text {
    position: relative;
    overflow: hidden;
  }
  input {
    position: relative;
    width: 100%;
    outline: 0;
    color: var(--text);
    font-variant-ligatures: none;
  }
  .under {
    position: absolute;
    color: transparent;
    font-variant-ligatures: none;
    white-space: pre;
  }
  mark {
    border-radius: 2px;
    background: var(--danger-wash);
    box-shadow: inset 0 -2px var(--danger);
    color: inherit;
  }
  .doubt {
    background: var(--accent-wash);
    box-shadow: inset 0 -2px var(--accent-text);
  }
  .icon-button {
    width: 22px;
    height: 22px;
  }
  .below {
    position: absolute;
    top: calc(100% + 6px);
    left: 0;
    z-index: 3;
    width: max-content;
    min-width: 220px;
    max-width: 560px;
    max-height: 318px;
    padding: 5px;
    overflow: auto;
    border-radius: 8px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    color: var(--text);
    font-variant-ligatures: none;
  }
  .problem {
    padding: 7px 12px;
    pointer-events: none;
  }
  .name {
    min-width: 84px;
    font-weight: 500;
  }
</style>
