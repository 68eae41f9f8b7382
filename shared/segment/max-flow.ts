// The minimum cut, by the two search trees of Boykov and Kolmogorov (PAMI 2004).

/** Node `n` has the arcs `8n` to `8n + 7`, one for each direction of the grid. The flow uses up the capacities. */
export interface Network {
  /** The node that each arc leads to, or -1. */
  heads: Int32Array;
  capacities: Int32Array;
  /** From the source if positive, and to the sink if negative. */
  terminals: Int32Array;
}

const [FREE, SOURCE, SINK] = [0, 1, 2];
/** In place of the arc to a node's parent. */
const [ROOT, ORPHAN] = [-1, -2];

class Flow {
  readonly trees: Uint8Array;
  readonly #heads: Int32Array;
  readonly #capacities: Int32Array;
  readonly #terminals: Int32Array;
  readonly #parents: Int32Array;
  /** How far each node is from its root, and in which round that was last known to be so. */
  readonly #depths: Int32Array;
  readonly #rounds: Int32Array;
  readonly #isActive: Uint8Array;
  #active: number[] = [];
  readonly #orphans: number[] = [];
  #round = 0;

  constructor({ heads, capacities, terminals }: Network) {
    const count = terminals.length;
    [this.#heads, this.#capacities, this.#terminals] = [heads, capacities, terminals];
    this.trees = new Uint8Array(count);
    this.#parents = new Int32Array(count).fill(ROOT);
    this.#depths = new Int32Array(count);
    this.#rounds = new Int32Array(count);
    this.#isActive = new Uint8Array(count);
    terminals.forEach((capacity, node) => {
      if (capacity === 0) return;
      this.trees[node] = capacity > 0 ? SOURCE : SINK;
      this.#activate(node);
    });
  }

  run(): void {
    while (this.#active.length > 0) {
      const nodes = this.#active;
      this.#active = [];
      for (const node of nodes) {
        this.#isActive[node] = 0;
        for (let bridge = this.#grow(node); bridge >= 0; bridge = this.#grow(node)) {
          this.#round++;
          this.#augment(bridge);
          for (let orphan = this.#orphans.pop(); orphan !== undefined; orphan = this.#orphans.pop())
            this.#adopt(orphan);
        }
      }
    }
  }

  #activate(node: number): void {
    if (!this.#isActive[node]) this.#active.push(node);
    this.#isActive[node] = 1;
  }

  #reverse(arc: number): number {
    return 8 * (this.#heads[arc] ?? 0) + ((arc & 7) ^ 1);
  }

  /** Of an arc from child to parent and its reverse, the one that the flow takes. */
  #carrier(arc: number, tree: number): number {
    return tree === SOURCE ? this.#reverse(arc) : arc;
  }

  /** Takes in free neighbours, until an arc is found from the source's tree to the sink's. */
  #grow(node: number): number {
    const tree = this.trees[node] ?? FREE;
    if (tree === FREE) return -1;
    for (let arc = 8 * node; arc < 8 * node + 8; arc++) {
      const other = this.#heads[arc] ?? -1;
      if (other < 0 || this.trees[other] === tree) continue;
      const back = this.#reverse(arc);
      const carrier = tree === SOURCE ? arc : back;
      if (this.#capacities[carrier] === 0) continue;
      if (this.trees[other] !== FREE) return carrier;
      this.trees[other] = tree;
      this.#parents[other] = back;
      this.#depths[other] = (this.#depths[node] ?? 0) + 1;
      this.#rounds[other] = this.#rounds[node] ?? 0;
      this.#activate(other);
    }
    return -1;
  }

  #augment(bridge: number): void {
    const from = bridge >> 3;
    const to = this.#heads[bridge] ?? 0;
    const amount = Math.min(this.#capacities[bridge] ?? 0, this.#room(from, SOURCE), this.#room(to, SINK));
    this.#push(bridge, amount);
    this.#pushToRoot(from, SOURCE, amount);
    this.#pushToRoot(to, SINK, amount);
  }

  #room(node: number, tree: number): number {
    let least = 2 ** 30 - 1;
    for (let arc = this.#parents[node] ?? ROOT; arc >= 0; arc = this.#parents[node] ?? ROOT) {
      least = Math.min(least, this.#capacities[this.#carrier(arc, tree)] ?? 0);
      node = this.#heads[arc] ?? 0;
    }
    return Math.min(least, Math.abs(this.#terminals[node] ?? 0));
  }

  /** Gives what is left of the arc. */
  #push(arc: number, amount: number): number {
    const back = this.#reverse(arc);
    this.#capacities[back] = (this.#capacities[back] ?? 0) + amount;
    return (this.#capacities[arc] = (this.#capacities[arc] ?? 0) - amount);
  }

  #pushToRoot(node: number, tree: number, amount: number): void {
    for (let arc = this.#parents[node] ?? ROOT; arc >= 0; arc = this.#parents[node] ?? ROOT) {
      if (this.#push(this.#carrier(arc, tree), amount) === 0) this.#orphan(node);
      node = this.#heads[arc] ?? 0;
    }
    this.#terminals[node] = (this.#terminals[node] ?? 0) + (tree === SOURCE ? -amount : amount);
    if (this.#terminals[node] === 0) this.#orphan(node);
  }

  #orphan(node: number): void {
    this.#parents[node] = ORPHAN;
    this.#orphans.push(node);
  }

  /** -1 if the way to the root is broken. */
  #depthOf(start: number): number {
    let steps = 0;
    let node = start;
    for (; this.#rounds[node] !== this.#round; steps++) {
      const arc = this.#parents[node] ?? ORPHAN;
      if (arc === ORPHAN) return -1;
      if (arc === ROOT) break;
      node = this.#heads[arc] ?? 0;
    }
    const depth = steps + (this.#parents[node] === ROOT ? 0 : (this.#depths[node] ?? 0));
    node = start;
    for (let step = 0; step < steps; step++) {
      this.#rounds[node] = this.#round;
      this.#depths[node] = depth - step;
      node = this.#heads[this.#parents[node] ?? 0] ?? 0;
    }
    return depth;
  }

  /** Finds an orphan the parent that is nearest to a root, or else sets it free. */
  #adopt(node: number): void {
    const tree = this.trees[node] ?? FREE;
    let nearest = Infinity;
    let best = -1;
    for (let arc = 8 * node; arc < 8 * node + 8; arc++) {
      const other = this.#heads[arc] ?? -1;
      if (other < 0 || this.trees[other] !== tree || !this.#capacities[this.#carrier(arc, tree)]) continue;
      const depth = this.#depthOf(other);
      if (depth < 0 || depth >= nearest) continue;
      nearest = depth;
      best = arc;
    }
    if (best >= 0) {
      this.#parents[node] = best;
      this.#depths[node] = nearest + 1;
      this.#rounds[node] = this.#round;
      return;
    }
    this.trees[node] = FREE;
    for (let arc = 8 * node; arc < 8 * node + 8; arc++) {
      const other = this.#heads[arc] ?? -1;
      if (other < 0 || this.trees[other] !== tree) continue;
      if (this.#capacities[this.#carrier(arc, tree)]) this.#activate(other);
      if (this.#parents[other] === this.#reverse(arc)) this.#orphan(other);
    }
  }
}

/** 1 for each node on the source's side. */
export function minimumCut(network: Network): Uint8Array {
  const flow = new Flow(network);
  flow.run();
  return flow.trees.map((tree) => Number(tree === SOURCE));
}
