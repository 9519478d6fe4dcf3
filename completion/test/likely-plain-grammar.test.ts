// Repairs in a grammar as people first write it: no statistics, no declared mistakes, and no highlighted operators.

import { compileGrammar, fixes, likelyRepairs, parse } from "regraft";
import { acceptItem, createSession, hintOf, openFixes } from "regraft/session";
import { expect, test } from "vitest";
import { isSafeFix } from "../src/repair/fixes.ts";

const jobs = compileGrammar(String.raw`
  Jobs = Job*;
  Job = "job" Name ("after" Name)? Block;
  Block = "{" (Wait | Say | When)* "}";
  Wait = "wait" Number ";";
  Say = "say" Exp ";" | "set" Name "=" Exp ";";
  When = "when" Exp Block;
  Exp = Value (("!=" | "==" | "<" | "-" | "*") Value)*;
  Value = Name ("." Name)* | Number | String;
  token Name = /[a-z]+/;
  token Number = /[0-9]+/;
  token String = /"[^"\n]*"/;
  skip /\s+/;
  skip Comment = /\/\/[^\n]*/;
  brackets "{" "}";
  comments line "//";
`);

function sessionAt(marked: string) {
  const session = createSession(jobs, marked.replace("‸", ""), { repairDelay: Infinity });
  session.dispatch({ selection: { anchor: marked.indexOf("‸"), head: marked.indexOf("‸") } });
  return session;
}

test.each([
  ["job a { wait -1; }", false],
  ["job a { wait - 1; }", false],
  ["job a { wait .5; }", false],
  ["job a { say -b; }", false],
  ["job a { say b <* c; }", false],
  ["job a-b { }", false],
  ["job a.b { }", false],
  ["job a { wait 1 }", true],
  ["job a { wiat 1; }", true],
  ["job a { say 'b c'; }", true],
  ["job a { }\n}", true],
])("whether the repair and the first fix of %j are safe: %s", (text, safe) => {
  const doc = parse(jobs, text);
  const [fix] = fixes(doc, doc.diagnostics[0]).fixes;
  expect([likelyRepairs(doc)[0].safe, isSafeFix(fix)]).toEqual([safe, safe]);
});

test.each(["", "when c != d { }\n when e != f { }\n"])(
  "`=` becomes `==`, wherever the cursor is, after %j",
  (before) => {
    const text = `job j {\n ${before} when a = b { }\n}`;
    const doc = parse(jobs, text);
    const meant = text.replace(" = ", " == ");
    expect(likelyRepairs(doc)[0].text).toBe(meant);
    const [error] = doc.diagnostics;
    for (const near of [undefined, error.from, error.to])
      expect(doc.edit(fixes(doc, error, { near }).fixes[0].edits).text).toBe(meant);
  },
);

test.each([
  ["job a { say 'b c'; }", 'job a { say "b c"; }'],
  ["job a { say 'b - c - d'; }", 'job a { say "b - c - d"; }'],
  ["# an old note\njob a { }", "// an old note\njob a { }"],
  ["job a { }\n# old", "job a { }\n// old"],
  ["job a { }\n$ old", "job a { }\n"],
])("every fix for any error of %j fixes the whole mistake", (text, meant) => {
  const doc = parse(jobs, text);
  expect(doc.diagnostics.length).toBeGreaterThan(1);
  for (const error of doc.diagnostics) {
    const results = fixes(doc, error).fixes.map(({ edits }) => doc.edit(edits));
    expect(results[0].text).toBe(meant);
    expect(results.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  }
});

test("a separate mistake on the same line keeps its own fix", () => {
  const doc = parse(jobs, "job a { say $b; wait 1 }");
  const results = doc.diagnostics.map((error) => doc.edit(fixes(doc, error).fixes[0].edits).text.replace(/ /g, ""));
  expect(results).toEqual(["joba{sayb;wait1}", "joba{say$b;wait1;}"]);
});

test("a fix may delete the token that the cursor was only moved to", () => {
  const session = sessionAt("job a { wait *‸ 1; }");
  session.run(openFixes);
  session.run(acceptItem());
  expect(session.text).toBe("job a { wait 1; }");
});

test.each([
  ["job a {\n  wait 1;\n‸\n}", "}"],
  ["job a {\n  wait 1;\n‸\n}\n}\n}\n}", "}"],
  ["job a {\n  when b {\n  ‸\n  }\n  wait 1;\n}", "}"],
])("a surplus closer gets no hint, and stays an error: %j", (marked, typed) => {
  const session = sessionAt(marked);
  session.type(typed);
  expect(session.state.diagnostics).not.toEqual([]);
  expect(hintOf(session.state)).toBeNull();
});

test.each([
  ["job a‸\n}", " ", /\{$/],
  ["job a {\n‸\n  wait 1;\n}", "}", /job .*\{$/],
])("a closer that is not surplus still gets its opener: %j", (marked, typed, hint) => {
  const session = sessionAt(marked);
  session.type(typed);
  session.dispatch({ menu: null });
  expect(hintOf(session.state).text).toMatch(hint);
});
