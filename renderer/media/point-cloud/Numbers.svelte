<script lang="ts">
  import { round } from '../../../shared/geometry/point.ts';
  import { wrapped } from '../../../shared/shapes/cuboid-3d.ts';
  import SettledInput from '../../ui/SettledInput.svelte';
  import { withAxis } from './reshaping.ts';
  import type { Boxed, Session } from './session.svelte.ts';

  const { session, record }: { session: Session; record: Boxed } = $props();
  const { editor } = $derived(session);

  const DEGREE = Math.PI / 180;
  // prettier-ignore
  const FIELDS = [
    ['X', 'position', 0], ['Y', 'position', 1], ['Z', 'position', 2],
    ['Length', 'scale', 0], ['Width', 'scale', 1], ['Height', 'scale', 2],
    ['Yaw', 'rotation', 2], ['Pitch', 'rotation', 1], ['Roll', 'rotation', 0],
  ] as const;

  /** Made when typing starts, so that the text goes to that object even if another is clicked. */
  function setter([name, part, axis]: (typeof FIELDS)[number]): (text: string) => void {
    const { id } = record;
    return (text) => {
      const [shape, typed] = [
        editor.object(id)?.shape,
        Number(text.replace(',', '.').replace('°', '').trim() || NaN),
      ];
      if (!Number.isFinite(typed) || (part === 'scale' && typed <= 0))
        return editor.explain(`${name} must be a number${part === 'scale' ? ' above 0' : ''}.`);
      if (shape?.kind !== 'cuboid-3d') return;
      const value = withAxis(shape[part], axis, part === 'rotation' ? wrapped(typed * DEGREE) : typed);
      editor.reshape(`Set ${name.toLowerCase()}`, [{ id, shape: { ...shape, [part]: value } }]);
    };
  }
</script>

{#each FIELDS as field (field)}
  {@const [name, part, axis] = field}
  {@const value = session.shapeOf(record)[part][axis]}
  <label class="line" class:short={part === 'position'}>
    <span class="soft">{name}</span>
    <SettledInput
      label={name}
      numeric
      disabled={record.locked}
      value={part === 'rotation' ? `${round(value / DEGREE, 1)}°` : String(round(value, 3))}
      receiver={() => setter(field)}
    />
  </label>
{/each}

<style>
  label {
    flex: 0 1 106px;
    gap: 5px;
    min-width: 0;
  }
  .short {
    flex-basis: 84px;
  }
  span {
    flex: none;
  }
</style>
