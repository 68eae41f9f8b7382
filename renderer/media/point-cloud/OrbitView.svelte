<script lang="ts">
  import type { Point } from '../../../shared/geometry/point.ts';
  import Arrows from '../../editor/canvas/Arrows.svelte';
  import type { Arrow } from '../../editor/canvas/Arrows.svelte';
  import Overlay from '../../editor/canvas/Overlay.svelte';
  import { placeOf, useSpace, zoomFactorOf } from '../../editor/input.svelte.ts';
  import Cuboids from './Cuboids.svelte';
  import { cuboidsAt, drawing, orbiting, panning, relating, selecting } from './gestures.ts';
  import Points from './Points.svelte';
  import type { Boxed, Gesture, Session } from './session.svelte.ts';
  import { orbitSight } from './sight.ts';
  import type { Sight } from './sight.ts';

  const { session, predictions }: { session: Session; predictions: Boxed[] } = $props();
  const { editor, size } = $derived(session);

  const sight = $derived(
    size.width > 0 && size.height > 0 ? orbitSight(session.orbit, { ...size }, session.reach) : undefined,
  );
  let pointer = $state.raw<Point>();
  const space = useSpace(() => pointer !== undefined);
  let pulled = $state.raw<Arrow>();
  const hoverId = $derived(
    sight && pointer && !session.gesture && editor.toolId !== 'cuboid'
      ? cuboidsAt(session, sight, pointer)[0]?.id
      : undefined,
  );
  const links = $derived(
    session.visible.flatMap((record) =>
      (record.relations ?? []).flatMap(({ to, name, twoWay }) => {
        const other = session.visible.find(({ id }) => id === to);
        const ends =
          other && sight?.segment(session.shapeOf(record).position, session.shapeOf(other).position);
        return ends ? { from: ends[0], to: ends[1], name, twoWay } : [];
      }),
    ),
  );
  const cursor = $derived.by(() => {
    if (space.isDown) return 'grab';
    if (editor.toolId !== 'select') return 'crosshair';
    return session.free.some(({ id }) => id === hoverId) ? 'move' : 'default';
  });

  function gestureFor(event: PointerEvent, seen: Sight): Gesture {
    const from = placeOf(event);
    if (event.button !== 0 || space.isDown) return panning(session, seen, from);
    if (event.altKey) return orbiting(session, from);
    if (editor.toolId === 'cuboid') return drawing(session, seen, from);
    if (editor.toolId === 'relation')
      return relating(session, seen, from, (to) => (pulled = { from, to, isDashed: true }));
    return selecting(session, seen, from, event.shiftKey);
  }

  function onwheel(event: WheelEvent): void {
    event.preventDefault();
    if (!sight || session.gesture) return;
    const [at, [x, y, z]] = [placeOf(event), session.orbit.target];
    const [dx, dy, dz] = sight.across({ x: at.x - size.width / 2, y: at.y - size.height / 2 });
    session.zoom(zoomFactorOf(event), sight.onLevel(at, z) ?? [x + dx, y + dy, z + dz]);
  }
</script>

<div
  role="application"
  aria-label="3D view"
  tabindex="-1"
  style:cursor
  bind:clientWidth={session.size.width}
  bind:clientHeight={session.size.height}
  onpointerdown={(event) => {
    event.currentTarget.focus({ preventScroll: true });
    pulled = undefined;
    if (sight) session.begin(event, gestureFor(event, sight));
  }}
  onpointermove={(event) => {
    pointer = placeOf(event);
    session.gesture?.move(event);
  }}
  onpointerup={(event) => session.finish(event)}
  onpointercancel={() => session.cancel()}
  onpointerleave={() => (pointer = undefined)}
  ondblclick={(event) => {
    const [hit] = sight ? cuboidsAt(session, sight, placeOf(event)) : [];
    if (hit) session.focus(hit.shape);
  }}
  oncontextmenu={(event) => event.preventDefault()}
  {onwheel}
>
  {#if sight}
    {@const sensor = sight.project(session.cloud.sensor)}
    <Points {session} {sight} />
    <Overlay>
      {#if sensor}<circle cx={sensor.x} cy={sensor.y} r="4" />{/if}
      <Cuboids {session} {sight} {predictions} {hoverId} records={session.visible} hasNames />
      <Arrows arrows={pulled && session.gesture ? [...links, pulled] : links} />
    </Overlay>
  {/if}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    outline: none;
    touch-action: none;
  }
  circle {
    fill: none;
    stroke: #ffffffb0;
    stroke-width: 1.5;
  }
</style>
