// A worker's entry point: one answer for each question.

import { type Language, loadLanguage } from "regraft";
import { type Question, type Task, tasks } from "./tasks.ts";

let language: Language;

self.onmessage = ({ data: { task, input, saved } }: MessageEvent<Question<Task>>) => {
  try {
    if (saved !== undefined) language = loadLanguage(saved);
    self.postMessage({ result: tasks[task](input as never, language) });
  } catch (error) {
    self.postMessage({ failure: error instanceof Error ? error.message : String(error) });
  }
};
