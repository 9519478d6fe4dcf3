// Writes TypeScript types for the nodes of a language's valid texts: each type, its fields, and what they hold.

import type { Grammar } from "../runtime/language/grammar.ts";
import { END } from "../runtime/language/language-data.ts";

/** For each field, the types of the nodes in it. Children without a field are under "". */
type Fields = Map<string, Set<string>>;

function fieldsByType(grammar: Grammar): Map<string, Fields> {
  const { productions, terminals } = grammar.data;
  const types = new Map<string, Fields>();
  const fieldsOf = (type: string): Fields => types.get(type) ?? (types.set(type, new Map()).get(type) as Fields);
  for (const [index, { type, leaf, symbols }] of productions.entries()) {
    if (index === 0 || type === undefined) continue;
    const fields = fieldsOf(type);
    const add = (field: string, child: string): void => {
      fieldsOf(child);
      fields.set(field, (fields.get(field) ?? new Set<string>()).add(child));
    };
    // Hidden productions are looked through, each once for each field that it may stand in.
    const pending = new Map<string, [production: number, outer: string]>(
      leaf || symbols.length === 0 ? [] : [["", [index, ""]]],
    );
    for (const [production, outer] of pending.values()) {
      for (const [at, symbol] of productions[production].symbols.entries()) {
        const field = productions[production].fields?.[at] ?? outer;
        if (symbol !== END && symbol < terminals.length) add(field, terminals[symbol].name);
        for (const inner of grammar.productionsOf(symbol)) {
          const shown = productions[inner].type;
          if (shown !== undefined) add(field, shown);
          else pending.set(`${inner} ${field}`, [inner, field]);
        }
      }
    }
  }
  return types;
}

/** Declares `NameFields` and `NameNode`. The module must import `SyntaxNode` as `AnyNode`. */
export function nodeTypes(grammar: Grammar, exportName: string): string {
  const name = exportName.replace(/^./u, (first) => first.toUpperCase());
  const entries = [...fieldsByType(grammar)].map(([type, fields]) => {
    const members = [...fields]
      .filter(([field]) => field !== "")
      .map(
        ([field, types]) => ` ${JSON.stringify(field)}: ${[...types].map((one) => JSON.stringify(one)).join(" | ")};`,
      );
    return `  ${JSON.stringify(type)}: {${members.join("")}${members.length > 0 ? " " : ""}};\n`;
  });
  return `/** Each type of node, with its fields and the types of the nodes in them. */
export interface ${name}Fields {
${entries.join("")}}

/** A node of one of these types, in a part of the tree without errors. Testing its \`type\` tells its fields. */
export type ${name}Node<Type = keyof ${name}Fields> = Type extends keyof ${name}Fields ? NodeOfType<Type> : never;

interface NodeOfType<Type extends keyof ${name}Fields> extends Omit<AnyNode, "children" | "field" | "fields"> {
  readonly type: Type;
  readonly children: readonly ${name}Node[];
  field<Name extends keyof ${name}Fields[Type]>(name: Name): ${name}Node<${name}Fields[Type][Name]> | null;
  fields<Name extends keyof ${name}Fields[Type]>(name: Name): readonly ${name}Node<${name}Fields[Type][Name]>[];
}
`;
}
