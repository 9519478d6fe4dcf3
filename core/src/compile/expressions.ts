// Walks the bodies of rules.

import type { Expression, Mention } from "./model.ts";

export function spell(mention: Mention): string {
  return mention.kind === "literal" ? JSON.stringify(mention.text) : mention.name;
}

export function mentionsIn(expression: Expression, found: Mention[] = []): Mention[] {
  const visit = (part: Expression): Mention[] => mentionsIn(part, found);
  if (expression.kind === "literal" || expression.kind === "reference") found.push(expression);
  if ("body" in expression) visit(expression.body);
  if ("parts" in expression) expression.parts.forEach(visit);
  if (expression.kind === "separated") visit(expression.separator);
  if (expression.kind === "notBefore") expression.tokens.forEach(visit);
  if (expression.kind === "anyToken") expression.except.forEach(visit);
  return found;
}

/** Whether it asks somewhere what gap the next token has. */
export function testsGaps(expression: Expression): boolean {
  if (expression.kind === "notBefore") return expression.signs?.some((sign) => sign !== "end") ?? false;
  if (expression.kind === "separated" && testsGaps(expression.separator)) return true;
  return "body" in expression ? testsGaps(expression.body) : "parts" in expression && expression.parts.some(testsGaps);
}

/** A copy of a group, loop or field with `change` applied to what is directly in it. */
export function mapParts(expression: Expression, change: (part: Expression) => Expression): Expression {
  if (expression.kind === "separated") {
    return { ...expression, body: change(expression.body), separator: change(expression.separator) };
  }
  if ("body" in expression) return { ...expression, body: change(expression.body) };
  return "parts" in expression ? { ...expression, parts: expression.parts.map(change) } : expression;
}
