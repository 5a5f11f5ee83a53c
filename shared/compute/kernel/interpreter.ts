import type { Condition } from './graph';
import type { Block, Expression, Module, Statement, TypeName } from './syntax';
import { type Algebra, condition, integer, type List, list, type Value, withMembers } from './values';

type Variables = Map<string, Value>;
type Returned = { readonly value: Value } | undefined;

/** The backend's accessors. `when` is the condition under which the call is reached. Undefined for other names. */
export type Accessors = (name: string, args: readonly Value[], when: Condition) => Value | undefined;

/**
 * Runs a kernel symbolically: calls are inlined, loops unrolled, and a branch on data becomes a `select` between what
 * its two arms assign. So loop bounds must be known, and `return` may not stand under a branch on data.
 */
export class Interpreter {
  private readonly constants: Variables = new Map();
  private when: Condition = true;

  constructor(
    private readonly module: Module,
    private readonly algebra: Algebra,
    private readonly accessors: Accessors,
  ) {}

  call(name: string, args: readonly Value[]): Value {
    const declared = this.module.functions.get(name);
    if (declared) {
      const variables: Variables = new Map(declared.parameters.map((parameter, i) => [parameter, args[i]]));
      return this.block(declared.body, variables)?.value ?? false;
    }
    const members = this.module.structs.get(name);
    if (members) return withMembers([...args], members);
    const value = this.algebra.call(name, args) ?? this.accessors(name, args, this.when);
    if (value === undefined) throw new Error(`Kernel source: there is no function "${name}"`);
    return value;
  }

  private block(statements: Block, variables: Variables): Returned {
    let returned: Returned;
    const declared: string[] = [];
    for (const statement of statements) {
      if (statement.kind === 'declare') declared.push(statement.name);
      returned = this.execute(statement, variables);
      if (returned) break;
    }
    for (const name of declared) variables.delete(name);
    return returned;
  }

  private execute(statement: Statement, variables: Variables): Returned {
    switch (statement.kind) {
      case 'declare': {
        const { name, type, value } = statement;
        if (variables.has(name)) throw new Error(`Kernel source: "${name}" hides another variable`);
        variables.set(name, value ? this.evaluate(value, variables) : this.zero(type));
        return undefined;
      }
      case 'assign':
        this.assign(statement.target, this.evaluate(statement.value, variables), variables);
        return undefined;
      case 'evaluate':
        this.evaluate(statement.value, variables);
        return undefined;
      case 'return':
        return { value: statement.value ? this.evaluate(statement.value, variables) : false };
      case 'if':
        return this.branch(statement, variables);
      case 'for':
        return this.loop(statement, variables);
    }
  }

  private branch(statement: Extract<Statement, { kind: 'if' }>, variables: Variables): Returned {
    const { graph } = this.algebra;
    const test = condition(this.evaluate(statement.condition, variables));
    if (typeof test === 'boolean') return this.block(test ? statement.yes : statement.no, variables);
    const outer = this.when;
    const taken = new Map(variables);
    this.when = graph.and(outer, test);
    const returnedEarly = this.block(statement.yes, taken);
    this.when = graph.and(outer, graph.not(test));
    if (this.block(statement.no, variables) ?? returnedEarly) {
      throw new Error('Kernel source: "return" may not depend on data; assign to a variable instead');
    }
    this.when = outer;
    for (const [name, value] of taken) {
      variables.set(name, this.algebra.select(this.lookUp(name, variables), value, test));
    }
    return undefined;
  }

  private loop(statement: Extract<Statement, { kind: 'for' }>, variables: Variables): Returned {
    let returned: Returned;
    for (this.execute(statement.start, variables); !returned; this.execute(statement.next, variables)) {
      const goesOn = this.evaluate(statement.condition, variables);
      if (typeof goesOn !== 'boolean') throw new Error('Kernel source: a loop may not depend on data');
      if (!goesOn) break;
      returned = this.block(statement.body, variables);
    }
    if (statement.start.kind === 'declare') variables.delete(statement.start.name);
    return returned;
  }

  private zero(type: TypeName | undefined): Value {
    if (type?.element && type.length) {
      return Array(integer(this.evaluate(type.length, new Map()))).fill(this.zero(type.element));
    }
    return type?.name === 'f32' ? this.algebra.real(0) : this.call(type?.name ?? '', []);
  }

  private assign(target: Expression, value: Value, variables: Variables): void {
    if (target.kind === 'name') {
      variables.set(target.name, value);
    } else if (target.kind === 'index' || target.kind === 'member') {
      const whole = list(this.evaluate(target.base, variables));
      const changed = whole.with(this.position(whole, target, variables), value);
      this.assign(target.base, withMembers(changed, whole.members), variables);
    } else {
      throw new Error('Kernel source: only variables and their parts can be assigned');
    }
  }

  private position(whole: List, part: Extract<Expression, { base: Expression }>, variables: Variables): number {
    const position =
      part.kind === 'index'
        ? integer(this.evaluate(part.index, variables))
        : (whole.members ?? ['x', 'y', 'z']).indexOf(part.name);
    if (whole[position] === undefined) throw new Error(`Kernel source: no such part of ${JSON.stringify(part.base)}`);
    return position;
  }

  private lookUp(name: string, variables: Variables): Value {
    const known = variables.get(name) ?? this.constants.get(name);
    if (known !== undefined) return known;
    const definition = this.module.constants.get(name);
    if (!definition) throw new Error(`Kernel source: "${name}" is not defined`);
    const value = this.evaluate(definition, new Map());
    this.constants.set(name, value);
    return value;
  }

  private evaluate(expression: Expression, variables: Variables): Value {
    switch (expression.kind) {
      case 'literal':
        return expression.float ? this.algebra.real(expression.value) : expression.value;
      case 'name':
        return this.lookUp(expression.name, variables);
      case 'call':
        return this.call(
          expression.name,
          expression.args.map((arg) => this.evaluate(arg, variables)),
        );
      case 'index':
      case 'member': {
        const whole = list(this.evaluate(expression.base, variables));
        return whole[this.position(whole, expression, variables)];
      }
      case 'unary':
        return this.algebra.unary(expression.operator, this.evaluate(expression.operand, variables));
      case 'binary': {
        const { operator } = expression;
        const left = this.evaluate(expression.left, variables);
        if ((operator === '&&' && left === false) || (operator === '||' && left === true)) return left;
        return this.algebra.binary(operator, left, this.evaluate(expression.right, variables));
      }
    }
  }
}
