import type { Corpus } from "./corpus.ts";
import { interpolated } from "./javascript.ts";

const BOTH = [
  "let m: Map<string, Array<number>>= new Map(); x = a >> b >>> c; x>>=1; y = a>=b; let n: A<B<C >> = 1",
  "f<T>(y); new A<B>; a?.<T>(); g<T>`a`; const h = f<string>;",
  "x = a! / b! / c; a!.b![0]! = 1; (a as any) = b satisfies C; y = [1] as const",
  "function f<const T extends U = V>(this: A, a?: B, ...c: D[]): asserts a is E; function f() {}",
  "f = <T,>(a: T): a is U => a; g = async <T extends U>(a) => a; h = a ? (b) : c => d",
  "interface A<in out T> extends B.C<T>, D { a?: 1, readonly [k: string]: 2; new (): E\n <T>(a: T): void\n get b(): F }",
  "type A = | { [K in keyof T as B<K>]-?: T[K] } | readonly [a: 1, b?: 2, ...c: 3[]] | (new () => void) & unique symbol",
  "type A = T extends (infer U extends string)[] ? U : typeof import('a').default; type F = <T>(a: T) => T",
  interpolated("type A = `a#{B<C>}`"),
  "@a.b(c) export abstract class A<T> extends B<T> implements C { @d private static readonly e?: F; g!: H; abstract i(): void\n constructor(public j: K) {} accessor l = 1; [m: string]: N }",
  "declare const a: B; declare function c(): void; declare module 'd'; declare global { var e: F }",
  "namespace A.B { export const enum C { D = 1, 'e', } }",
  "import type A from 'a'; import { type B, type as } from 'b'; import C = require('c'); export type { D }; export = E",
  "type F = <T>(\n// a\nb: T) => T; f = <\n/* c */ T,>(a) => a; class A { return<T>(a?: T) {} }; [a as B] = c",
  "let type, declare, namespace; type\nA; declare\nb",
];

export const typescript: Corpus = {
  valid: [...BOTH, "x = <T>y; z = <const>[1]", "let a: B<<T>(c: T) => T>"],
  refused: ["let a: ‸= 1", "a > ‸> b", "type A = B ‸C", "interface A { a: B ‸c: D }", "a <= b ‸<= c"],
  messages: [["let a: = 1", "expected a type, found `=`"]],
  groupings: ["«f<T>(a) + 1»", "«1 + f<T>(a)»", "««a>>b» > c»", "««a + b» as C == d»"],
  trees: [
    [
      "a as B | C",
      "Program(ExpressionStatement(As(Variable UnionType(TypeReference(TypeName) TypeReference(TypeName)))))",
    ],
    ["function f()\n{}", "Program(FunctionDeclaration(FunctionName Parameters Block))"],
  ],
};

export const tsx: Corpus = {
  valid: [...BOTH, "x = <List<Row<{ a: 1 }>> rows={a as B}>(c: d)</List>", "x = <T extends='a'>({b})</T>"],
  refused: ["x = <T>y‸"],
  messages: [],
  groupings: [],
  trees: [["<A />", "Program(ExpressionStatement(Element(SelfClosingTag(TagName))))"]],
};
