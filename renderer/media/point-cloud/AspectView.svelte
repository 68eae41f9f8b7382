<script lang="ts">
  import { clamp, distance } from '../../../shared/geometry/point.ts';
  import type { Point } from '../../../shared/geometry/point.ts';
  import { distanceFrom, placeIn } from '../../../shared/shapes/cuboid-3d.ts';
  import type { Cuboid3d } from '../../../shared/shapes/cuboid-3d.ts';
  import Overlay from '../../editor/canvas/Overlay.svelte';
  import { placeOf, scrollOf } from '../../editor/input.svelte.ts';
  import { preferences } from '../../state/preferences.svelte.ts';
  import Cuboids from './Cuboids.svelte';
  import { dragFrom } from './gestures.ts';
  import Points from './Points.svelte';
  import { moved, resized, turned, withAxis } from './reshaping.ts';
  import type { Boxed, Session } from './session.svelte.ts';
  import { aspectSight } from './sight.ts';
  import type { Aspect } from './sight.ts';

  const { session, aspect, predictions }: { session: Session; aspect: Aspect; predictions: Boxed[] } =
    $props();
  const { sole, extent } = $derived(session);

  const [REACH_PX, SNAP_PX, KNOB_PX] = [7, 4, 22];
  const TURN_STEP = Math.PI / 12;
  const GRIPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => (x || y ? { x, y } : [])));

  const size = $state({ width: 0, height: 0 });
  let share = $state(0.6);
  let pointer = $state.raw<Point>();

  const whole = $derived<Cuboid3d>({
    kind: 'cuboid-3d',
    position: extent.centre,
    rotation: [0, 0, 0],
    scale: extent.size,
  });
  // It follows the stored shape, so that the points hold still during a drag.
  const followed = $derived(sole?.shape);
  const sight = $derived(
    size.width > 0 && size.height > 0
      ? aspectSight(followed ?? whole, aspect, { ...size }, followed ? share : 0.85)
      : undefined,
  );
  const near = $derived(
    predictions.filter(
      ({ shape }) => !followed || distanceFrom(followed.position, shape) < Math.hypot(...followed.scale) / 2,
    ),
  );
  const shape = $derived(sole && !sole.locked && !session.drawn ? session.shapeOf(sole) : undefined);

  function pixelOf({ x, y }: Point, beyond = 0): Point | undefined {
    if (!shape || !sight) return undefined;
    const [across, up] = [Math.abs(shape.scale[aspect.right]) / 2, Math.abs(shape.scale[aspect.up]) / 2];
    const own = withAxis(
      withAxis([0, 0, 0], aspect.right, x * across + beyond / sight.scale),
      aspect.up,
      y * up,
    );
    return sight.project(placeIn(shape, own));
  }

  const knob = $derived(pixelOf({ x: 1, y: 0 }, KNOB_PX));

  /** An edge can be taken anywhere along it. The middle is the grip 0, 0. */
  function gripAt(at: Point): Point | 'knob' | undefined {
    const [low, high] = [pixelOf({ x: -1, y: -1 }), pixelOf({ x: 1, y: 1 })];
    if (!knob || !low || !high) return undefined;
    if (distance(at, knob) <= REACH_PX + 2) return 'knob';
    const sideOf = (value: number, from: number, to: number): number => {
      const inward = Math.min(REACH_PX, (to - from) / 4);
      if (value < from - REACH_PX || value > to + REACH_PX) return NaN;
      return Number(value > to - inward) - Number(value < from + inward);
    };
    const grip = { x: sideOf(at.x, low.x, high.x), y: sideOf(-at.y, -low.y, -high.y) };
    return Number.isNaN(grip.x + grip.y) ? undefined : grip;
  }

  const cursor = $derived.by(() => {
    const grip = pointer && gripAt(pointer);
    if (!grip || grip === 'knob') return grip ? 'grab' : 'default';
    if (grip.x && grip.y) return grip.x === grip.y ? 'nesw-resize' : 'nwse-resize';
    return grip.x ? 'ew-resize' : grip.y ? 'ns-resize' : 'move';
  });

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.focus({ preventScroll: true });
    const [from, seen, record] = [placeOf(event), sight, sole];
    const grip = gripAt(from);
    if (!grip || !seen || !record || event.button !== 0) return;
    const angleOf = ({ x, y }: Point): number => Math.atan2(size.height / 2 - y, x - size.width / 2);
    const title = grip === 'knob' ? 'Turn' : grip.x || grip.y ? 'Resize' : 'Move';
    const changed = (at: Point, isStepped: boolean): Cuboid3d => {
      const [x, y, angle] = [at.x - from.x, at.y - from.y, angleOf(at) - angleOf(from)];
      if (grip === 'knob')
        return turned(
          record.shape,
          aspect.normal,
          aspect.turn * (isStepped ? Math.round(angle / TURN_STEP) * TURN_STEP : angle),
        );
      if (title === 'Move') return moved(record.shape, seen.across({ x, y }));
      const snap = preferences.snaps ? { cloud: session.cloud, reach: SNAP_PX / seen.scale } : undefined;
      return resized(record.shape, aspect, grip, { x: x / seen.scale, y: -y / seen.scale }, snap);
    };
    session.begin(
      event,
      dragFrom(from, {
        move: (at, { shiftKey }) => (session.drafts = [{ id: record.id, shape: changed(at, shiftKey) }]),
        end: () => session.commit(title),
      }),
    );
  }
</script>

<div
  role="application"
  aria-label="{aspect.title} view"
  tabindex="-1"
  style:cursor={session.gesture ? 'grabbing' : cursor}
  bind:clientWidth={size.width}
  bind:clientHeight={size.height}
  {onpointerdown}
  onpointermove={(event) => {
    pointer = placeOf(event);
    session.gesture?.move(event);
  }}
  onpointerup={(event) => session.finish(event)}
  onpointercancel={() => session.cancel()}
  onwheel={(event) => {
    event.preventDefault();
    if (!session.gesture) share = clamp(share * Math.exp(-scrollOf(event).y * 0.0012), 0.1, 0.9);
  }}
>
  {#if sight}
    {@const front = pixelOf({ x: 1, y: 0 })}
    <Points {session} {sight} />
    <Overlay>
      <Cuboids {session} {sight} predictions={near} records={sole ? [sole] : session.visible} />
      {#if knob && front}
        <line x1={front.x} y1={front.y} x2={knob.x} y2={knob.y} />
        <circle data-grip="turn" cx={knob.x} cy={knob.y} r="4.5" />
        {#each GRIPS as grip (grip)}
          {@const { x, y } = pixelOf(grip) ?? knob}
          <rect data-grip="{grip.x} {grip.y}" x={x - 3.5} y={y - 3.5} width="7" height="7" rx="1.5" />
        {/each}
      {/if}
    </Overlay>
  {/if}
  <span>{aspect.title}</span>
</div>

<style>
  div {
    position: relative;
    overflow: hidden;
    outline: none;
    touch-action: none;
  }
  div:not(:first-child) {
    border-top: 1px solid #33363e;
  }
  rect,
  circle {
    fill: #fff;
    stroke: #111;
  }
  line {
    stroke: #fff;
  }
  span {
    position: absolute;
    top: 4px;
    left: 4px;
    padding: 0 4px;
    border-radius: 3px;
    background: #0e1014c0;
    color: #c4c7cf;
    font-size: 11px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
