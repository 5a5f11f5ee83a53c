import type { Block, Expression, Module, Statement, TypeName } from './syntax';

const TOKEN = /\/\/.*|\d+\.?\d*(?:e[+-]?\d+)?|\w+|->|\+\+|&&|\|\||[-+*/<>=!]=|\S/g;
const PRECEDENCE = [['||'], ['&&'], ['==', '!=', '<', '>', '<=', '>='], ['+', '-'], ['*', '/', '%']];

/**
 * Parses the kernel subset of WGSL. General WGSL parsers for JavaScript round literals and constants to f32, which
 * would spoil the f64 backend; this one keeps every digit.
 */
export function parseModule(source: string): Module {
  return new Parser(source).module();
}

class Parser {
  private readonly tokens: string[];
  private position = 0;

  constructor(source: string) {
    this.tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith('//'));
  }

  module(): Module {
    const module: Module = { constants: new Map(), functions: new Map(), structs: new Map() };
    while (this.position < this.tokens.length) {
      if (this.accept('fn')) {
        const name = this.take();
        this.expect('(');
        const parameters = this.list(')', () => this.typedName());
        if (this.accept('->')) this.type();
        module.functions.set(name, { parameters, body: this.block() });
      } else if (this.accept('struct')) {
        const name = this.take();
        this.expect('{');
        module.structs.set(
          name,
          this.list('}', () => this.typedName()),
        );
      } else {
        this.expect('const');
        const name = this.take();
        this.expect('=');
        module.constants.set(name, this.expression());
        this.expect(';');
      }
    }
    return module;
  }

  private take(): string {
    if (this.position >= this.tokens.length) throw new Error('The kernel source ends too early');
    return this.tokens[this.position++];
  }

  private accept(token: string): boolean {
    if (this.tokens[this.position] !== token) return false;
    this.position++;
    return true;
  }

  private expect(token: string): void {
    if (this.accept(token)) return;
    const context = this.tokens.slice(Math.max(0, this.position - 8), this.position + 1).join(' ');
    throw new Error(`Kernel source: expected "${token}" at the end of: ${context}`);
  }

  private list<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(end)) {
      items.push(item());
      if (this.tokens[this.position] !== end) this.expect(',');
    }
    return items;
  }

  private typedName(): string {
    const name = this.take();
    this.expect(':');
    this.type();
    return name;
  }

  private type(): TypeName {
    const name = this.take();
    if (name !== 'array') return { name };
    this.expect('<');
    const element = this.type();
    this.expect(',');
    const length = this.primary();
    this.expect('>');
    return { name, element, length };
  }

  private block(): Block {
    this.expect('{');
    const statements: Statement[] = [];
    while (!this.accept('}')) statements.push(this.statement());
    return statements;
  }

  private statement(): Statement {
    if (this.accept('if')) {
      const condition = this.expression();
      const yes = this.block();
      if (!this.accept('else')) return { kind: 'if', condition, yes, no: [] };
      return {
        kind: 'if',
        condition,
        yes,
        no: this.tokens[this.position] === 'if' ? [this.statement()] : this.block(),
      };
    }
    if (this.accept('for')) {
      this.expect('(');
      const start = this.statement();
      const condition = this.expression();
      this.expect(';');
      const next = this.simpleStatement();
      this.expect(')');
      return { kind: 'for', start, condition, next, body: this.block() };
    }
    const statement = this.simpleStatement();
    this.expect(';');
    return statement;
  }

  private simpleStatement(): Statement {
    if (this.accept('return')) {
      return { kind: 'return', value: this.tokens[this.position] === ';' ? undefined : this.expression() };
    }
    if (this.accept('let') || this.accept('var')) {
      const name = this.take();
      const type = this.accept(':') ? this.type() : undefined;
      return { kind: 'declare', name, type, value: this.accept('=') ? this.expression() : undefined };
    }
    const target = this.postfix();
    if (this.accept('=')) return { kind: 'assign', target, value: this.expression() };
    const update = ['++', '+=', '-=', '*=', '/='].find((token) => this.accept(token));
    if (!update) return { kind: 'evaluate', value: target };
    const right: Expression = update === '++' ? { kind: 'literal', value: 1, float: false } : this.expression();
    return { kind: 'assign', target, value: { kind: 'binary', operator: update[0], left: target, right } };
  }

  private expression(level = 0): Expression {
    if (level === PRECEDENCE.length) return this.unary();
    let left = this.expression(level + 1);
    while (PRECEDENCE[level].includes(this.tokens[this.position])) {
      left = { kind: 'binary', operator: this.take(), left, right: this.expression(level + 1) };
    }
    return left;
  }

  private unary(): Expression {
    const operator = ['-', '!'].find((token) => this.accept(token));
    return operator ? { kind: 'unary', operator, operand: this.unary() } : this.postfix();
  }

  private postfix(): Expression {
    let base = this.primary();
    for (;;) {
      if (this.accept('.')) {
        base = { kind: 'member', base, name: this.take() };
      } else if (this.accept('[')) {
        base = { kind: 'index', base, index: this.expression() };
        this.expect(']');
      } else {
        return base;
      }
    }
  }

  private primary(): Expression {
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const token = this.take();
    if (/^\d/.test(token)) return { kind: 'literal', value: Number(token), float: /[.e]/.test(token) };
    if (token === 'true' || token === 'false') return { kind: 'literal', value: token === 'true', float: false };
    if (!/^\w/.test(token)) throw new Error(`Kernel source: "${token}" cannot open an expression`);
    if (!this.accept('(')) return { kind: 'name', name: token };
    return { kind: 'call', name: token, args: this.list(')', () => this.expression()) };
  }
}
