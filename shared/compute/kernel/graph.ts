import type { Axis, Vec3 } from '../../core/vector';

export type Operator =
  'add' | 'sub' | 'mul' | 'div' | 'neg' | 'sqrt' | 'abs' | 'min' | 'max' | 'less' | 'and' | 'or' | 'not' | 'select';

type Content =
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'uniform'; readonly index: number }
  | { readonly op: 'load'; readonly channel: number; readonly offset: Vec3 }
  | { readonly op: 'outside'; readonly axis: Axis; readonly distance: number }
  | { readonly op: Operator; readonly args: readonly Node[] };

/** One real number or truth value of one cell. */
export type Node = Content & { readonly id: number };
export type Load = Extract<Node, { op: 'load' }>;

/** A truth value, which may be known when the kernel is compiled. */
export type Condition = Node | boolean;

export interface Store {
  readonly channel: number;
  readonly offset: Vec3;
  readonly value: Node;
  readonly when: Node | true;
}

export const argumentsOf = (node: Node): readonly Node[] => ('args' in node ? node.args : []);

const constantOf = (node: Node): number | undefined => (node.op === 'constant' ? node.value : undefined);

/** Every node that the stores need, each after its arguments. */
export function nodesOf(stores: readonly Store[]): Node[] {
  const seen = new Set<Node>();
  const visit = (node: Node): void => {
    if (seen.has(node)) return;
    argumentsOf(node).forEach(visit);
    seen.add(node);
  };
  for (const { value, when } of stores) {
    if (when !== true) visit(when);
    visit(value);
  }
  return [...seen];
}

/** Builds scalar expressions, sharing equal ones and folding constants, so that a term with a zero coefficient vanishes. */
export class Graph {
  private readonly nodes = new Map<string, Node>();

  private intern(key: string, content: Content): Node {
    let node = this.nodes.get(key);
    if (!node) {
      node = { ...content, id: this.nodes.size };
      this.nodes.set(key, node);
    }
    return node;
  }

  private apply(op: Operator, ...args: Node[]): Node {
    return this.intern(`${op} ${args.map((node) => node.id)}`, { op, args });
  }

  private commutative(op: Operator, a: Node, b: Node): Node {
    return a.id < b.id ? this.apply(op, a, b) : this.apply(op, b, a);
  }

  constant(value: number): Node {
    return this.intern(String(value), { op: 'constant', value: value + 0 });
  }

  uniform(index: number): Node {
    return this.intern(`uniform ${index}`, { op: 'uniform', index });
  }

  load(channel: number, offset: Vec3): Node {
    return this.intern(`load ${channel} ${offset}`, { op: 'load', channel, offset });
  }

  outside(axis: Axis, distance: number): Node {
    return this.intern(`outside ${axis} ${distance}`, { op: 'outside', axis, distance });
  }

  neg(a: Node): Node {
    if (a.op === 'constant') return this.constant(-a.value);
    return a.op === 'neg' ? a.args[0] : this.apply('neg', a);
  }

  add(a: Node, b: Node): Node {
    if (a.op === 'constant' && b.op === 'constant') return this.constant(a.value + b.value);
    if (constantOf(a) === 0) return b;
    if (constantOf(b) === 0) return a;
    if (b.op === 'neg') return this.sub(a, b.args[0]);
    if (a.op === 'neg') return this.sub(b, a.args[0]);
    return this.commutative('add', a, b);
  }

  sub(a: Node, b: Node): Node {
    if (a === b) return this.constant(0);
    if (b.op === 'constant' || b.op === 'neg' || constantOf(a) === 0) return this.add(a, this.neg(b));
    if (a.op === 'neg') return this.neg(this.add(a.args[0], b));
    return this.apply('sub', a, b);
  }

  mul(a: Node, b: Node): Node {
    if (a.op === 'constant') return this.scale(a.value, b);
    if (b.op === 'constant') return this.scale(b.value, a);
    if (a.op === 'neg') return this.neg(this.mul(a.args[0], b));
    if (b.op === 'neg') return this.neg(this.mul(a, b.args[0]));
    return this.commutative('mul', a, b);
  }

  private scale(factor: number, a: Node): Node {
    if (a.op === 'constant') return this.constant(factor * a.value);
    if (factor === 0) return this.constant(0);
    if (factor === 1) return a;
    if (factor < 0) return this.neg(this.scale(-factor, a));
    if (a.op === 'neg') return this.neg(this.scale(factor, a.args[0]));
    if (a.op === 'mul' && a.args[0].op === 'constant') return this.scale(factor * a.args[0].value, a.args[1]);
    return this.apply('mul', this.constant(factor), a);
  }

  div(a: Node, b: Node): Node {
    if (b.op !== 'constant') return constantOf(a) === 0 ? a : this.apply('div', a, b);
    return a.op === 'constant' ? this.constant(a.value / b.value) : this.scale(1 / b.value, a);
  }

  math(op: 'sqrt' | 'abs' | 'min' | 'max', ...args: Node[]): Node {
    const values = args.flatMap((node) => constantOf(node) ?? []);
    if (values.length < args.length) return this.apply(op, ...args);
    return this.constant(op === 'min' || op === 'max' ? Math[op](...values) : Math[op](values[0]));
  }

  less(a: Node, b: Node): Condition {
    return a.op === 'constant' && b.op === 'constant' ? a.value < b.value : this.apply('less', a, b);
  }

  not(a: Condition): Condition {
    if (typeof a === 'boolean') return !a;
    return a.op === 'not' ? a.args[0] : this.apply('not', a);
  }

  and(a: Condition, b: Condition): Condition {
    if (typeof a === 'boolean') return a && b;
    if (typeof b === 'boolean') return b && a;
    return a === b ? a : this.commutative('and', a, b);
  }

  or(a: Condition, b: Condition): Condition {
    if (typeof a === 'boolean') return a || b;
    if (typeof b === 'boolean') return b || a;
    return a === b ? a : this.commutative('or', a, b);
  }

  /** In the order of WGSL's `select`. */
  select(no: Node, yes: Node, condition: Node): Node {
    if (no === yes) return no;
    if (condition.op === 'not') return this.select(yes, no, condition.args[0]);
    return this.apply('select', no, yes, condition);
  }
}
