<script lang="ts">
  import { round } from '../../../../shared/geometry/point.ts';
  import { boundsOf, transformShape } from '../../../../shared/shapes/index.ts';
  import type { Shape } from '../../../../shared/shapes/index.ts';
  import { toMask } from '../../../../shared/shapes/regions.ts';
  import type { Editor } from '../../../editor/editor.svelte.ts';
  import type { Shaped } from '../../../editor/picking.ts';
  import SettledInput from '../../../ui/SettledInput.svelte';

  const { editor, record }: { editor: Editor; record: Shaped } = $props();

  const NAMES = { x: 'X', y: 'Y', w: 'Width', h: 'Height', angle: 'Angle' } as const;
  type Field = keyof typeof NAMES;

  const values = $derived<Partial<Record<Field, number>>>(
    'w' in record.shape ? record.shape : boundsOf(record.shape),
  );
  // A single point has no size to change.
  const fields = $derived(
    (Object.keys(NAMES) as Field[]).filter(
      (field) => field in values && ('w' in record.shape || values[field] || field === 'x' || field === 'y'),
    ),
  );

  /** A shape that is not a rectangle is moved or stretched until its bounds have that value. */
  function changed(shape: Shape, field: Field, value: number): Shape {
    if ('w' in shape) return { ...shape, [field]: field === 'angle' ? ((value % 360) + 360) % 360 : value };
    const from = boundsOf(shape);
    const to = { ...from, [field]: value };
    const [sx, sy] = [to.w / from.w || 1, to.h / from.h || 1];
    const transformed = transformShape(shape, { sx, sy, dx: to.x - from.x * sx, dy: to.y - from.y * sy });
    return shape.kind === 'mask' ? toMask(transformed, editor.imageSize) : transformed;
  }

  /** Made when the field takes the focus, so that what is typed goes to that object even if another is clicked. */
  function setter(field: Field): (text: string) => void {
    const { id } = record;
    return (text) => {
      const [shape, value] = [editor.object(id)?.shape, Number(text.replace(',', '.').trim() || NaN)];
      const isSize = field === 'w' || field === 'h';
      if (!Number.isFinite(value) || (isSize && value <= 0))
        editor.explain(`${NAMES[field]} must be a number${isSize ? ' above 0' : ''}.`);
      else if (shape)
        editor.reshape(`Set ${NAMES[field].toLowerCase()}`, [{ id, shape: changed(shape, field, value) }]);
    };
  }
</script>

<div>
  {#each fields as field (field)}
    <label class="line">
      <span class="soft">{field === 'angle' ? '°' : field.toUpperCase()}</span>
      <SettledInput
        label={NAMES[field]}
        numeric
        disabled={record.locked}
        value={String(round(values[field] ?? 0, 2))}
        receiver={() => setter(field)}
      />
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 4px 12px;
  }
  label {
    gap: 4px;
  }
  span {
    flex: none;
    width: 13px;
  }
</style>
