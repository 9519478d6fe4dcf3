// Draws a chart as SVG. It has no background, and its colours stand out from both white and black.

import type { TopLevelSpec } from "vega-lite";
import type { Chart } from "../benchmark.ts";
import { rounded } from "../measure.ts";

const INK = "#767d86";
const COLOURS = ["#2f81f7", "#d9730d", "#2da44e", "#bf5fd0", "#d6455d", "#15999e"];
const SHAPES = ["circle", "square", "diamond", "triangle-up", "cross", "triangle-down"];
const WIDTH = 520;

export async function drawChart(chart: Chart): Promise<string> {
  // Imported late: the runner has only just installed them.
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  return `${await new View(parse(compile(specOf(chart)).spec), { renderer: "none" }).toSVG()}\n`;
}

function specOf({ kind, title, unit, scale, labels, labelUnit, series }: Chart): TopLevelSpec {
  const points = series.flatMap(({ name, values }) =>
    values.flatMap((value, i) =>
      value === undefined || (scale === "log" && value <= 0)
        ? []
        : { name, label: labels[i], value, text: rounded(value) },
    ),
  );
  const names = series.map(({ name }) => name);
  const color = { field: "name", title: null, scale: { domain: names, range: COLOURS } };
  const shape = { field: "name", title: null, scale: { domain: names, range: SHAPES } };
  const value = {
    field: "value",
    type: "quantitative",
    title: scale === "log" ? `${unit}, logarithmic` : unit,
    scale: { type: scale },
    axis: { format: ",~r", ...(scale === "log" && { values: Array.from({ length: 14 }, (_, i) => 10 ** (i - 5)) }) },
  } as const;
  const common = {
    title,
    width: WIDTH,
    background: "transparent",
    data: { values: points },
    config: {
      aria: false,
      view: { stroke: null },
      title: { color: INK, fontSize: 14, anchor: "start" },
      legend: { labelColor: INK, labelFontSize: 12, labelLimit: 300, orient: "top", columns: 4, symbolOpacity: 1 },
      axis: {
        labelColor: INK,
        titleColor: INK,
        domainColor: INK,
        tickColor: INK,
        gridColor: INK,
        gridOpacity: 0.25,
        labelFontSize: 12,
        labelLimit: 300,
        titleFontSize: 12,
        titleFontWeight: "normal",
      },
    },
  } as const;
  const dots = { mark: { type: "point", filled: true, size: 70, opacity: 1 }, encoding: { color, shape } } as const;

  if (kind === "lines") {
    const x = {
      field: "label",
      type: "quantitative",
      title: labelUnit ?? null,
      scale: { type: "log", nice: false },
    } as const;
    return {
      ...common,
      height: 260,
      encoding: { x: { ...x, axis: { values: labels.map(Number) } }, y: value },
      layer: [{ mark: "line", encoding: { color } }, dots],
    };
  }
  return {
    ...common,
    height: labels.length * (names.length * 13 + 14),
    encoding: {
      x: value,
      y: {
        field: "label",
        type: "nominal",
        title: null,
        sort: labels.map(String),
        axis: { grid: true, tickBand: "extent" },
      },
      yOffset: { field: "name", sort: names },
    },
    layer: [
      // A logarithmic axis has no zero for a bar to start from.
      scale === "log" ? dots : { mark: "bar", encoding: { color } },
      { mark: { type: "text", align: "left", dx: 8, color: INK }, encoding: { text: { field: "text" } } },
    ],
  };
}
