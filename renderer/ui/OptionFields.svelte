<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Json, JsonObject } from '../../shared/model/json.ts';
  import type { OptionSpec } from '../../shared/model/options.ts';
  import { app } from '../state/app.svelte.ts';
  import { toasts } from '../state/toasts.svelte.ts';
  import LabelMapping from './LabelMapping.svelte';
  import { capitalised } from './names.ts';

  const {
    specs,
    values,
    onchange,
  }: { specs: readonly OptionSpec[]; values: JsonObject; onchange(values: JsonObject): void } = $props();

  const titleOf = ({ title, name }: OptionSpec): string =>
    title ?? capitalised(name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));

  const set = (name: string, value: Json | undefined): void =>
    onchange(
      Object.fromEntries(
        Object.entries({ ...values, [name]: value }).filter(
          (entry): entry is [string, Json] => entry[1] !== undefined,
        ),
      ),
    );

  /** Pairs of labels or of subsets start from the project's. */
  const knownFor = ({ name, type }: OptionSpec) =>
    type !== 'pairs'
      ? undefined
      : name === 'label'
        ? app.project?.labels
        : name === 'subset'
          ? app.project?.subsets
          : undefined;
</script>

<div class="fields">
  {#each specs as spec (spec.name)}
    {@const { name, type, help, choices = [] } = spec}
    {@const value = values[name] ?? spec.default}
    {@const known = knownFor(spec)}
    {#if known}
      <div class="whole">
        <LabelMapping
          labels={known}
          map={(value ?? {}) as Record<string, string>}
          mayDrop={name === 'label'}
          onchange={(map) => set(name, map)}
        />
      </div>
    {:else if type === 'pairs' || type === 'shares'}
      {@const rows = Object.entries((value ?? {}) as JsonObject)}
      {@const change = (next: [string, Json][]) => set(name, Object.fromEntries(next))}
      <div class="whole stack" role="group" aria-label={titleOf(spec)}>
        <span class="heading">{titleOf(spec)}</span>
        <div class="line pairs">
          {#each rows as [key, own], index (index)}
            <span class="line pair">
              <input
                class="field"
                aria-label="Name {index + 1}"
                value={key}
                onchange={({ currentTarget: field }) => {
                  if (!rows.some(([other]) => other === field.value))
                    return change(rows.with(index, [field.value, own]));
                  toasts.show('error', `“${field.value}” is listed already. Choose another name.`);
                  field.value = key;
                }}
              />
              <input
                class="field"
                aria-label="Value of {key}"
                type={type === 'shares' ? 'number' : 'text'}
                step="any"
                value={own}
                onchange={({ currentTarget: field }) =>
                  change(rows.with(index, [key, type === 'shares' ? Number(field.value) : field.value]))}
              />
              <button
                type="button"
                class="icon-button"
                aria-label="Remove {key}"
                onclick={() => change(rows.toSpliced(index, 1))}
              >
                <X size={13} />
              </button>
            </span>
          {/each}
          <button
            type="button"
            class="button quiet"
            onclick={() =>
              change([
                ...rows,
                [
                  type === 'shares' && !rows.some(([key]) => key === 'test') ? 'test' : '',
                  type === 'shares' ? 0 : '',
                ],
              ])}
          >
            <Plus size={14} /> Add
          </button>
        </div>
      </div>
    {:else if type === 'flag'}
      <label class="line flag" title={capitalised(help)}>
        <input
          type="checkbox"
          checked={value === true}
          onchange={(event) => set(name, event.currentTarget.checked)}
        />
        {titleOf(spec)}
      </label>
    {:else}
      <label class="stack" class:wide={type === 'text'} title={capitalised(help)}>
        <span class="heading">{titleOf(spec)}</span>
        {#if type === 'choice'}
          <select
            class="field"
            value={value ?? ''}
            onchange={(event) => set(name, event.currentTarget.value || undefined)}
          >
            {#if spec.default === undefined}<option value="">–</option>{/if}
            {#each choices as choice (choice)}<option value={choice}>{choice}</option>{/each}
          </select>
        {:else}
          <input
            class="field"
            {type}
            step="any"
            spellcheck="false"
            placeholder={capitalised(help)}
            value={value ?? ''}
            onchange={({ currentTarget: field }) =>
              set(
                name,
                field.value === '' ? undefined : type === 'number' ? field.valueAsNumber : field.value,
              )}
          />
        {/if}
      </label>
    {/if}
  {/each}
</div>

<style>
  .fields {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 12px;
  }
  label.stack {
    width: 112px;
    white-space: nowrap;
  }
  label.wide {
    flex: 1 1 260px;
  }
  .whole {
    width: 100%;
  }
  .flag {
    height: var(--row);
  }
  .pairs {
    flex-wrap: wrap;
  }
  .pair {
    gap: 2px;
  }
  .pair input {
    width: 76px;
  }
</style>
