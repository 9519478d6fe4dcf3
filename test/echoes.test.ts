// One slip of a bracket or an indent in an indented language is one error, and hides no other.

import { parse } from "regraft";
import { python } from "regraft/languages/python";
import { expect, test } from "vitest";

/** `§` marks where each diagnostic starts. */
function check(name, marked) {
  test(name, () => {
    const text = marked.replaceAll("§", "");
    const starts = marked.split("§").slice(0, -1);
    const expected = starts.map((_, i) => starts.slice(0, i + 1).join("").length);
    expect(parse(python, text).diagnostics.map(({ from }) => from)).toEqual(expected);
  });
}

check("a lost closer joins the lines after it", "def f(a=1§:\n  b = 1\n  c = 2\n  return b\n");
check("a stray closer parts the lines after it", "x = ['a' §) , 'b',\n     'c',\n     'd']\ny = 1\n");
check("an else whose if was swallowed", "def f(a:\n  §if a:\n    return 1\n  else:\n    return 2\n");
check("errors in balanced brackets all count", "x = {\n  'a': 1\n  §'b': 2,\n  'c': 3 §4,\n}\n");
check("an error in a sound line under the slip counts", "def f(a=1§:\n  return 1\n  x = §= 2\n");
check("an error in the next statement counts", "f(a = §= 1\ndef g(): pass\nx = (1, §,)\n");

check("a body's first line is not indented", "def f():\n§a = 1\n  b = 2\n  return b\n");
check("a header is as deep as its body", "a = 1\n  §if a:\n  b = 2\nc = 3\n");
check("a first method is as deep as its body", "class A:\n    def f():\n    §a\n  def g():\n    b\n");
check("a header is a little too shallow", "def f():\n  a\n §if a:\n    b\n  c\n");
check("a clause is as deep as its body", "if a:\n  b\n  §else:\n  c\n");
check("two empty bodies both count", "def f():\n§def g():\n§a = 1\n");
check("two stray indents both count", "a\n  §b\nc\n  §d\n");
check("a stray indent and a bad dedent both count", "a\n  §b\nif c:\n    d\n  §e\n");
