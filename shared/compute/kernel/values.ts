import type { Condition, Graph, Node } from './graph';

/**
 * What a WGSL expression stands for while a kernel is lowered. Integers are always known, and are plain numbers; reals
 * are nodes. Vectors, matrices (as columns) and arrays are lists; a struct is a list that knows its members' names.
 */
export type Value = number | boolean | Node | List;
export type List = readonly Value[] & { readonly members?: readonly string[] };

export const isList = (value: Value): value is List => Array.isArray(value);
const isMatrix = (value: Value): value is List => isList(value) && isList(value[0]);

export function list(value: Value): List {
  if (!isList(value)) throw new Error('Kernel source: a vector, matrix, array or struct is needed');
  return value;
}

export function integer(value: Value): number {
  if (typeof value !== 'number') throw new Error('Kernel source: an index or offset must be a known integer');
  return value;
}

export function condition(value: Value): Condition {
  if (typeof value === 'number' || isList(value)) throw new Error('Kernel source: a condition is needed');
  return value;
}

export const withMembers = (items: Value[], members: List['members']): List => Object.assign(items, { members });

const INTEGER_OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

/** WGSL's operators and built-in functions, on values. */
export class Algebra {
  constructor(readonly graph: Graph) {}

  real(value: Value): Node {
    if (typeof value === 'boolean' || isList(value)) throw new Error('Kernel source: a number is needed');
    return typeof value === 'number' ? this.graph.constant(value) : value;
  }

  /** Applies `scalar` component by component, repeating arguments that are not lists. */
  private spread(args: readonly Value[], scalar: (...args: Value[]) => Value): Value {
    const shape = args.find(isList);
    if (!shape) return scalar(...args);
    const items = shape.map((_, i) =>
      this.spread(
        args.map((arg) => (isList(arg) ? arg[i] : arg)),
        scalar,
      ),
    );
    return withMembers(items, shape.members);
  }

  private sum(terms: readonly Value[]): Value {
    return terms.reduce((total, term) => this.binary('+', total, term));
  }

  private dot(a: Value, b: Value): Value {
    return this.sum(list(this.binary('*', a, b)));
  }

  unary(operator: string, value: Value): Value {
    return operator === '!' ? this.graph.not(condition(value)) : this.binary('-', 0, value);
  }

  binary(operator: string, a: Value, b: Value): Value {
    if (!isList(a) && !isList(b)) return this.scalarBinary(operator, a, b);
    if (operator === '*' && isList(a) && isMatrix(b)) {
      return b.map((column) => (isMatrix(a) ? this.binary('*', a, column) : this.dot(a, column)));
    }
    if (operator === '*' && isMatrix(a) && isList(b)) {
      return this.sum(a.map((column, i) => this.binary('*', column, b[i])));
    }
    return this.spread([a, b], (x, y) => this.scalarBinary(operator, x, y));
  }

  private scalarBinary(operator: string, left: Value, right: Value): Value {
    const { graph } = this;
    if (operator === '&&') return graph.and(condition(left), condition(right));
    if (operator === '||') return graph.or(condition(left), condition(right));
    if (typeof left === 'number' && typeof right === 'number' && operator in INTEGER_OPERATORS) {
      return INTEGER_OPERATORS[operator](left, right);
    }
    const a = this.real(left);
    const b = this.real(right);
    switch (operator) {
      case '+':
        return graph.add(a, b);
      case '-':
        return graph.sub(a, b);
      case '*':
        return graph.mul(a, b);
      case '/':
        return graph.div(a, b);
      case '<':
        return graph.less(a, b);
      case '>':
        return graph.less(b, a);
      case '<=':
        return graph.not(graph.less(b, a));
      case '>=':
        return graph.not(graph.less(a, b));
      case '!=':
        return graph.or(graph.less(a, b), graph.less(b, a));
      case '==':
        return graph.not(condition(this.scalarBinary('!=', a, b)));
      default:
        throw new Error(`Kernel source: "${operator}" does not apply to real numbers`);
    }
  }

  select(no: Value, yes: Value, when: Condition): Value {
    if (typeof when === 'boolean') return when ? yes : no;
    if (no === yes) return no;
    const { graph } = this;
    return this.spread([no, yes], (a, b) => {
      if (a === b) return a;
      if (typeof a !== 'boolean' && typeof b !== 'boolean') return graph.select(this.real(a), this.real(b), when);
      return graph.or(graph.and(graph.not(when), condition(a)), graph.and(when, condition(b)));
    });
  }

  /** Undefined if WGSL has no such function, or the subset leaves it out. */
  call(name: string, args: readonly Value[]): Value | undefined {
    const [a, b, c] = args;
    switch (name) {
      case 'f32':
        return this.real(a);
      case 'vec3i':
      case 'vec3f': {
        const items = args.length === 3 ? args : a !== undefined && isList(a) ? a : [a ?? 0, a ?? 0, a ?? 0];
        return name === 'vec3i' ? items : items.map((item) => this.real(item));
      }
      case 'mat3x3f':
        return args.length === 3 ? args : Array(3).fill(this.call('vec3f', []));
      case 'array':
        return args;
      case 'select':
        return this.select(a, b, condition(c));
      case 'dot':
        return this.dot(a, b);
      case 'length':
        return this.graph.math('sqrt', this.real(this.dot(a, a)));
      case 'normalize':
        return this.binary('*', a, this.graph.div(this.real(1), this.graph.math('sqrt', this.real(this.dot(a, a)))));
      case 'cross': {
        const turn = (v: Value, by: number): List => list(v).map((_, i) => list(v)[(i + by) % 3]);
        return this.binary('-', this.binary('*', turn(a, 1), turn(b, 2)), this.binary('*', turn(a, 2), turn(b, 1)));
      }
      case 'transpose':
        return list(a).map((_, row) => list(a).map((column) => list(column)[row]));
      case 'sqrt':
      case 'abs':
      case 'min':
      case 'max':
        return this.spread(args, (...items) => this.graph.math(name, ...items.map((item) => this.real(item))));
      default:
        return undefined;
    }
  }
}
