// Draws a message for the editor views. All of it goes in as text, never as markup.

/** What the message quotes in backticks is set in `code` elements. */
export function drawMessage(document: Document, message: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const [i, textContent] of message.split(/`(.+?)`(?!`)/).entries()) {
    const isQuoted = i % 2 === 1;
    if (isQuoted) fragment.append(Object.assign(document.createElement("code"), { textContent }));
    else if (textContent) fragment.append(textContent);
  }
  return fragment;
}

/** Ghost text on one line. A style sheet draws it from the attribute, so it is never copied or read out as text. */
export function drawHint(document: Document, text: string, className: string): HTMLElement {
  const element = Object.assign(document.createElement("span"), { className, ariaHidden: "true" });
  element.dataset.hint = text.replace(/\s*[\r\n]\s*/g, " ↵ ");
  return element;
}
