// Builds elements. Strings always become text nodes, so nothing that a user writes is ever read as markup.

type Child = Node | string | false | null | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element #${id}`);
  return element as Kind;
}

/** A line that stands in for a pane's content. */
export function note(text: string): HTMLElement {
  return h("p", { class: "note" }, text);
}

export type Tone = "good" | "warn" | "bad" | "plain";

/** Leaves an unchanged badge alone, so that screen readers do not repeat it. */
export function setBadge(badge: HTMLElement, tone: Tone, text: string): void {
  badge.className = `badge ${tone}`;
  if (badge.textContent !== text) badge.textContent = text;
}

/** Fills a fieldset with radio buttons, and returns the function that checks one. */
export function radioGroup<Value extends string>(
  group: HTMLElement,
  labels: Readonly<Record<Value, string>>,
  onChoose: (value: Value) => void,
): (value: Value) => void {
  const inputs = (Object.keys(labels) as Value[]).map((value) => {
    const input = h("input", { type: "radio", name: group.id, value });
    input.addEventListener("change", () => onChoose(value));
    group.append(h("label", {}, input, h("span", {}, labels[value])));
    return input;
  });
  return (value) => {
    for (const input of inputs) input.checked = input.value === value;
  };
}

export function milliseconds(ms: number): string {
  return `${ms.toLocaleString("en", { maximumFractionDigits: ms < 10 ? 2 : 0 })} ms`;
}
