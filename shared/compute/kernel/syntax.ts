/** The syntax tree of the WGSL subset that kernels are written in. Types are kept only where they give a zero value. */
export interface TypeName {
  readonly name: string;
  readonly element?: TypeName;
  readonly length?: Expression;
}

export type Expression =
  | { readonly kind: 'literal'; readonly value: number | boolean; readonly float: boolean }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  | { readonly kind: 'member'; readonly base: Expression; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression };

export type Statement =
  | { readonly kind: 'declare'; readonly name: string; readonly type?: TypeName; readonly value?: Expression }
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  | { readonly kind: 'evaluate'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly yes: Block; readonly no: Block }
  | {
      readonly kind: 'for';
      readonly start: Statement;
      readonly condition: Expression;
      readonly next: Statement;
      readonly body: Block;
    };

export type Block = readonly Statement[];

export interface FunctionDeclaration {
  readonly parameters: readonly string[];
  readonly body: Block;
}

export interface Module {
  readonly constants: Map<string, Expression>;
  readonly functions: Map<string, FunctionDeclaration>;
  /** The names of each struct's members, in order. */
  readonly structs: Map<string, readonly string[]>;
}
