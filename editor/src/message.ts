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
