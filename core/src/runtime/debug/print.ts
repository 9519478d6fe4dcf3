// Stacks and contexts as text, for failed assertions and for debugging.

import type { Grammar } from "../language/grammar.ts";
import type { Stack } from "../parser/stack.ts";
import { ANYWHERE, type Context, type StackNode } from "../recognizer/recognizer.ts";

/** Symbols shown of one stack, from the top. */
const SHOWN = 12;

function printState(grammar: Grammar, state: number): string {
  return state === 0 ? "start" : grammar.symbolName(grammar.tables.symbolOf(state));
}

/** The symbols from the bottom up, each with the index of the token after it: `start@0 if@1 Name@2`. */
export function printStack(grammar: Grammar, { states, ends, top }: Stack): string {
  const slots: string[] = [];
  for (let slot = Math.max(0, top - SHOWN); slot <= top; slot++)
    slots.push(`${printState(grammar, states[slot])}@${ends[slot]}`);
  return (top > SHOWN ? "… " : "") + slots.join(" ");
}

/** A line for each top, along its first links. `?` is an unknown bottom, and `+` marks a node with further links. */
export function printContext(grammar: Grammar, context: Context): string {
  if (context === ANYWHERE) return "?";
  const printNode = (top: StackNode): string => {
    const symbols: string[] = [];
    let node: StackNode | null = top;
    for (; node && symbols.length < SHOWN; node = node.below) {
      symbols.unshift(`${node.isOpen ? "? " : ""}${printState(grammar, node.state)}${node.others ? "+" : ""}`);
    }
    return (node ? "… " : "") + symbols.join(" ");
  };
  return context.map(printNode).join("\n") || "refused";
}
