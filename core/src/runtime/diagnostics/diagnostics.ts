import type { Diagnostic } from "../../api.ts";
import type { Grammar } from "../language/grammar.ts";
import { NEWLINE, UNKNOWN } from "../language/language-data.ts";
import type { Tokens } from "../text/tokens.ts";
import { describeTerminal, quote } from "./expectation.ts";
import type { Refusal } from "./refusals.ts";

/** The errors that people see: the refusals, without those that only follow from an earlier one. */
export function diagnosticsOf(grammar: Grammar, tokens: Tokens, refusals: readonly Refusal[]): Diagnostic[] {
  const { withoutEchoes, rereadAfterLostDelimiters } = grammar.features;
  const kept = withoutEchoes?.(grammar, tokens, refusals) ?? refusals;
  const own = kept.map((refusal) => ({ tokens, offset: 0, refusal }));
  const causes = rereadAfterLostDelimiters?.(grammar, tokens, own) ?? own;
  return causes.map((cause) => diagnosticOf(grammar, cause.tokens, cause.refusal, cause.offset));
}

/** Places a refusal in the text, in which `tokens` start at `offset`, and words it. */
function diagnosticOf(grammar: Grammar, tokens: Tokens, { token, expectation }: Refusal, offset: number): Diagnostic {
  const { expected, phrase } = expectation;
  const kind = tokens.kind(token);
  const { invalid, gap, name } = grammar.data.terminals[kind];
  const { layout } = grammar.data.lexer;
  let from = tokens.from(token);
  let to = tokens.to(token);
  const isLayout = from === to || kind === layout?.newline;
  let found = isLayout ? describeTerminal(grammar, kind) : quote(tokens.text(token));
  if (from === tokens.rope.length) {
    // At the end of the text the error is shown where the last token ends, and a line break is no such token.
    let last = token;
    while (last > 0 && (tokens.kind(last - 1) === layout?.newline || tokens.kind(last - 1) === layout?.dedent)) last--;
    from = to = tokens.endBefore(last);
    found = "the end of the text";
  } else if (from === to) {
    // An empty layout token is shown on the token that it comes before.
    to = tokens.to(tokens.indexAfter(from));
  }
  let message = phrase ? `expected ${phrase}, found ${found}` : `did not expect ${found}`;
  if (kind === UNKNOWN) message = `unexpected ${found}${phrase && `; expected ${phrase}`}`;
  else if (invalid) message = invalid.message;
  else if (gap !== undefined && expected.includes(name)) {
    message = gap === NEWLINE ? `${found} cannot start a new line here` : `expected a space before ${found}`;
  }
  return Object.freeze({ from: offset + from, to: offset + to, message, expected });
}
