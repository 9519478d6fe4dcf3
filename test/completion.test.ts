// Completion as a person meets it in the bundled languages. `‸` marks the cursor.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: snippets are written that way

import { type CompleteOptions, compileGrammar, complete, parse } from "regraft";
import { json } from "regraft/languages/json";
import { lua } from "regraft/languages/lua";
import { python } from "regraft/languages/python";
import { sql } from "regraft/languages/sql";
import { describe, expect, test } from "vitest";

const LANGUAGES = { json, lua, python, sql };

function at(language, marked: string, options?: CompleteOptions) {
  return complete(parse(LANGUAGES[language] ?? language, marked.replace("‸", "")), marked.indexOf("‸"), options);
}
const labels = (language, marked: string, kinds = "keyword punctuation"): string[] =>
  at(language, marked).items.flatMap(({ kind, label }) => (kinds.includes(kind) ? label : []));

describe("keywords and marks", () => {
  test.each([
    ["json", "‸", "[ false null true {"],
    ["json", '{"a": [1 ‸', ", ]"],
    ["json", '{"a": [1 2], "b": f‸}', "false"],
    ["lua", "if a then else f() e‸nd", "end"],
    ["lua", "x = a =‸ b", "=="],
    ["lua", "x = = 1\nf()\ng()\ne‸", ""],
    ["lua", "if a then\n  x = = 1\n  f()\n  e‸\nend\ny = = 2", "else elseif end"],
    ["lua", "a then\n  f()\n  g()\ne‸nd", "else elseif end"],
    ["python", "if a:\n  b\ne‸", "elif else"],
    ["python", "if a:\n  b\n  e‸", ""],
    ["python", "try:\n  if a:\n    b\n‸", "except finally"],
    ["python", "m‸", "match"],
    ["python", "x = m‸", ""],
    ["python", "x = n‸", "not"],
    ["python", "x = tru‸", "True"],
    ["sql", "DROP TABLE t‸", ""],
    ["sql", "DELETE t;\nSELECT a FROM t ORDER ‸", "BY"],
    ["sql", "SELCT a FROM t WH‸", "WHERE"],
    ["json", '{"a": [1 2] ‸', ", }"],
    ["json", '{"a": tru ‸', ", }"],
    ["json", '[{"a" 1 "b" 2} ‸', ", ]"],
    ["lua", "while a do\n  x = = 1\n  e‸", "end"],
    ["python", "try:\n  f(1 2)\ne‸", "except"],
    ["sql", "SELECT a, FROM t WH‸", "WHERE"],
    ["sql", "SELECT a FROM t WHRE a BE‸", "BEFORE BEGIN BETWEEN"],
    ["sql", "SELECT a FROM t WHERE ;\nINSERT ‸", "INTO OR"],
  ])("%s %j offers %j", (language, marked, expected) => {
    expect(labels(language, marked).sort().join(" ")).toBe(expected);
  });

  test.each([
    ["lua", "-- re‸"],
    ["lua", "--[[ ‸ ]]"],
    ["lua", "--[[ a\nlo‸"],
    ["lua", "x = [=[ ]] ‸"],
    ["lua", 'x = "a‸b"'],
    ["lua", 'x = "a ‸'],
    ["python", 'x = """\n‸\n"""'],
    ["sql", "SELECT /* ‸"],
    ["sql", "SELECT /*‸"],
    ["json", "[1‸2]"],
  ])("%s %j is silent", (language, marked) => {
    expect(at(language, marked)).toMatchObject({ items: [], roles: [], continuation: null });
  });

  test("the whole word is replaced, and neighbours are kept apart", () => {
    expect(at("lua", "x = 1 wh‸ale")).toMatchObject({ from: 6, to: 11, items: [{ insert: "while" }] });
    expect(at("lua", "x = ‸y").items.find(({ label }) => label === "not")?.insert).toBe("not ");
    expect(at("lua", "x = -‸").items.find(({ label }) => label === "-")?.insert).toBe(" -");
  });

  test.each([
    ["sel‸", "select"],
    ["SEL‸", "SELECT"],
    ["Sel‸", "Select"],
    ["SELECT a fr‸", "from"],
    ["select a from t group ‸", "by"],
  ])("%j follows the letter case", (marked, expected) => {
    expect(labels("sql", marked)).toEqual([expected]);
  });
});

describe("templates", () => {
  test.each([
    ["lua", "do\n\tif‸\nend", "if ${1:condition} then\n\t\t${2}\n\tend"],
    ["lua", "do\r\n  f()\r\n  whi‸\r\nend", "while ${1:condition} do\r\n    ${2}\r\n  end"],
    ["python", "class A:\n  de‸", "def ${1:function_name}(${2}):\n    ${3}"],
    ["python", "tr‸", "try:\n    ${1}\nexcept:\n    ${2}"],
    ["sql", "sel‸", "select ${1:result_column} from ${2:table_name}"],
    ["sql", "SELECT a FROM t LEF‸", "LEFT JOIN ${1:table_name} ON ${2:condition}"],
    ["sql", "CREATE IND‸", "INDEX ${1:index_name} ON ${2:table_name}(${3:expression})"],
    ["sql", "SELECT CAS‸", "CASE WHEN ${1:condition} THEN ${2:result} END"],
  ])("%s %j offers the whole construct", (language, marked, snippet) => {
    expect(at(language, marked).items.map((item) => item.snippet)).toContain(snippet);
  });

  test.each([
    ["lua", "if‸ a then end"],
    ["lua", "i‸f a then end"],
    ["python", "x = No‸"],
  ])("%s %j offers none", (language, marked) => {
    expect(labels(language, marked, "template")).toEqual([]);
  });

  test("what a snippet would misread is escaped", () => {
    const language = compileGrammar('Use = "use" Name "$" "\\\\" "}"; token Name = /[a-z]+/; skip " ";');
    expect(at(language, "‸").items[1]).toMatchObject({
      insert: "use x $ \\}",
      snippet: "use ${1:x} \\$ \\\\\\}",
    });
  });

  test.each([
    ["json", '{"a": [1‸', "]}"],
    ["json", '{"a": [1‸}', "]"],
    ["json", '{"a"‸}', ': ""'],
    ["json", '{\n  "a": [\n    1‸', "\n  ]\n}"],
    ["lua", "if a ‸", "then\n    \nend"],
    ["lua", "if a th‸", "then\n    \nend"],
    ["lua", "if a ‸\n  f()\nend", "then"],
    ["lua", "if a ‸\n  f()", "then"],
    ["lua", "if a ‸ f() end", "then"],
    ["lua", "do\n  if a ‸\n  f()\nend", "then\n    \n  end"],
    ["lua", "do\n  f(g(1 ‸\n  h()\nend", "))"],
    ["lua", "do\n  if a ‸\n  f()\nend\nx = = 1", "then\n    \n  end"],
    ["lua", "f(g(1 ‸)", ")"],
    ["lua", "do\n  f()\n  ‸", "end"],
    ["python", "def f(a ‸\n  pass", "):"],
    ["python", "x = f([1 ‸\ny = 2", "])"],
    ["python", "for x ‸", "in iterable:\n    "],
    ["sql", "SELECT CASE WHEN a ‸ FROM t", "THEN result END"],
    ["sql", "SELECT CASE WHEN a ‸ END FROM t", "THEN result"],
  ])("%s %j is finished first, with %j", (language, marked, insert) => {
    expect(at(language, marked).items[0].insert).toBe(insert);
  });

  test.each([
    ["lua", "f(a ‸)", ")"],
    ["lua", "if a then\n  f()\n  ‸\nend", "end"],
    ["lua", "do\n  if a then\n    f()\n    ‸\n  end", "end"],
    ["lua", "do\n  x = a ‸", "end"],
    ["json", "[[1‸], 2 3]", "]"],
  ])("%s %j does not put %j first", (language, marked, closer) => {
    const { items, continuation } = at(language, marked);
    expect(items.map(({ label }) => label).indexOf(closer)).toBeGreaterThan(0);
    expect(continuation ?? "").not.toContain(closer);
  });

  test("keywords that force the next are one more item, unless that follows already", () => {
    expect(labels("sql", "SELECT a FROM t ORD‸", "run keyword")).toEqual(["ORDER BY", "ORDER"]);
    expect(labels("sql", "CREATE TABLE I‸", "run")).toEqual(["IF NOT EXISTS"]);
    expect(labels("sql", "SELECT a FROM t ORD‸ BY a", "run")).toEqual([]);
  });

  test("a template follows each text's case and spacing, whatever was completed before", () => {
    const template = (marked, start) => labels("sql", marked, "template").find((label) => start.test(label));
    for (let round = 0; round < 2; round++) {
      expect(template("SELECT ‸", /^cast/i)).toBe("CAST (‹value› AS ‹type›)");
      expect(template("select ‸", /^cast/i)).toBe("cast (‹value› as ‹type›)");
      expect(template("SELECT Ca‸", /^cast/i)).toBe("Cast (‹value› As ‹type›)");
      expect(template("SELECT a = 1, b = 2; ‸", /^update/i)).toBe("UPDATE ‹table name› SET ‹column name› = ‹value›");
      expect(template("SELECT a=1, b=2; ‸", /^update/i)).toBe("UPDATE ‹table name› SET ‹column name›=‹value›");
    }
  });

  test.each([
    ["lua", "if a ‸", "then"],
    ["lua", "if f(a)‸", " then"],
    ["lua", "f(g(1‸", "))"],
    ["lua", "fun‸", "ction"],
    ["lua", "x = ‸", null],
    ["lua", "fun‸c", null],
    ["python", "m‸", null],
    ["sql", "select a from t ord‸", "er by"],
    ["sql", "SELECT a FROM t ‸", null],
  ])("%s %j is continued with %j", (language, marked, continuation) => {
    expect(at(language, marked).continuation).toBe(continuation);
  });
});

describe("names", () => {
  test.each([
    ["sql", "SELECT age FROM users; SELECT 1 FROM ‸", ["users"]],
    ["sql", "SELECT age FROM users WHERE a‸", ["age"]],
    ["sql", "CREATE TABLE t (a INT); SELECT ‸ FROM t", ["a", "t"]],
    ["sql", "CREATE TABLE t (a INT, b ‸", ["INT"]],
    ["sql", 'SELECT 1 FROM "my table"; DELETE FROM my‸', ['"my table"']],
    ["lua", "a.x = 1 b.y = 2 c.z = 3 f(b.‸)", ["y"]],
    ["lua", "f(a.x, b.y, c.z) f(b.‸)", ["y", "z", "x"]],
    ["lua", "local function helper() end\nhe‸", ["helper"]],
    ["lua", "count = 1\nprint(cou‸)", ["count"]],
    ["json", '[{"a": "v", "b": 2}, {"a": 1, ‸}]', ['"b"', '"a"']],
    ["json", '{"a": "v", "b": ‸}', []],
  ])("%s %j offers %j", (language, marked, expected) => {
    expect(labels(language, marked, "name")).toEqual(expected);
  });

  test("without rules for names, the token class is the role", () => {
    const language = compileGrammar('S = (Id "=" E)*; E = Id | E "+" E; token Id = /[a-z]+/; skip " ";');
    expect(labels(language, "ab = cd x = ‸", "name").sort()).toEqual(["ab", "cd", "x"]);
  });

  test("roles and enclosing nodes say what is being written", () => {
    const { roles, enclosing } = at("sql", "SELECT a FROM t JOIN ‸");
    expect(roles).toEqual(expect.arrayContaining(["Name", "TableName"]));
    expect(roles).not.toContain("ColumnName");
    expect(enclosing.map(({ type }) => type)).toEqual(["Join", "From", "SelectCore", "Select", "Script"]);
    const types = (language, marked) => at(language, marked).enclosing.map(({ type }) => type);
    expect(types("python", "def f():\n  x = 1\n  ‸")).toEqual(["Block", "FunctionDefinition", "Module"]);
    expect(types("python", "def f():\n  x = 1\n‸")).toEqual(["Module"]);
    expect(types("lua", "do end ‸")).toEqual(["Chunk"]);
  });

  test("candidates replace the document's names in their role, in their own order", () => {
    const tables = ["users", { label: "user log", insert: '"user log"', detail: "view" }, "orders"];
    const candidates = (role) => (role === "TableName" ? tables : undefined);
    expect(at("sql", "SELECT 1 FROM used; SELECT 1 FROM us‸", { candidates }).items).toEqual([
      { label: "users", kind: "name", insert: "users", detail: "a table name" },
      { label: "user log", kind: "name", insert: '"user log"', detail: "view" },
    ]);
  });
});

test.each([
  ["json", '{"a": [1 2,, "b\r\n}'],
  ["lua", "if a then f(1 --[[ c ]] else = [[ x"],
  ["python", "match x:\n  case 1:\n    f(x\n if\\\n="],
  ["sql", "SELECT key (a FROM; CASE 'x"],
])("every offset of broken %s has a result around it", (language, text) => {
  const doc = parse(LANGUAGES[language], text);
  for (let offset = 0; offset <= text.length; offset++) {
    const { from, to } = complete(doc, offset);
    expect([from <= offset, offset <= to], `offset ${offset}`).toEqual([true, true]);
  }
});

test("a faulty call says what is wrong", () => {
  const doc = parse(sql, "SELECT ");
  expect(() => complete(doc, 8)).toThrow(/offset is 8/);
  expect(() => complete(doc, 7, { candidates: [] as never })).toThrow(/must be a function/);
  for (const bad of ["users", 7, [1], [{ label: "a", insert: 1 }]]) {
    expect(() => complete(doc, 7, { candidates: () => bad as never })).toThrow(/candidates for \w+ must be/);
  }
});

test("a result cannot be changed", () => {
  const result = at("lua", "‸");
  expect([result, result.items, result.items[0], result.roles, result.enclosing].every(Object.isFrozen)).toBe(true);
});
