// Drawing primitives, in the cells and colours of ERA_ERTMS_015560 (5.1, table 4).

export const COLOUR = {
  white: "#ffffff",
  black: "#000000",
  grey: "#c3c3c3",
  medium_grey: "#969696",
  dark_grey: "#555555",
  background: "#031122",
  shadow: "#081839",
  yellow: "#dfdf00",
  orange: "#ea9100",
  red: "#bf0002",
  pasp_dark: "#21314a",
  pasp_light: "#294a6b",
  // Table 19, for national systems.
  blue: "#0000ea",
  green: "#00ea00",
  light_red: "#ff6060",
  light_green: "#60ff60",
};

const CAPITAL_HEIGHT = 0.72;
const ruler = document.createElement("canvas").getContext("2d");

/** An SVG element. A string among the children becomes a text node, never markup. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...nodes(children));
  return node;
}

/** Flattens nested lists, and drops what a condition left out. */
export const nodes = (children) => children.flat(Infinity).filter(Boolean);

export const at = (x, y, ...children) => el("g", { transform: `translate(${x} ${y})` }, children);

export const rect = ([x, y, width, height], fill, more = {}) =>
  el("rect", { x, y, width, height, fill, ...more });

export const line = (d, stroke, width = 1, more = {}) =>
  el("path", { d, stroke, "stroke-width": width, fill: "none", ...more });

export const shape = (d, fill) => el("path", { d, fill });

export const centre = ([x, y, width, height]) => [x + width / 2, y + height / 2];

export function textWidth(words, height = 12, bold = false) {
  ruler.font = `${bold ? "bold " : ""}${height / CAPITAL_HEIGHT}px Helvetica, Arial, "Liberation Sans", sans-serif`;
  return ruler.measureText(words).width;
}

/** Text centred on y. `height` is that of a capital; words wider than `fit` are condensed. */
export function text(x, y, words, { height = 12, fill = COLOUR.grey, anchor = "start", bold, fit, id } = {}) {
  const condensed = fit && textWidth(words, height, bold) > fit;
  const attributes = {
    id,
    x,
    y: y + height / 2,
    fill,
    "font-size": height / CAPITAL_HEIGHT,
    "font-weight": bold ? "bold" : undefined,
    "text-anchor": anchor,
    textLength: condensed ? fit : undefined,
    lengthAdjust: condensed ? "spacingAndGlyphs" : undefined,
  };
  return el("text", attributes, String(words));
}

/** Breaks words into lines of at most `width` cells. */
export function wrap(words, width, height = 12, bold = false) {
  const lines = [];
  let current = "";
  for (const character of words) {
    current += character;
    if (character === "\n" || textWidth(current.trimEnd(), height, bold) > width) {
      const space = character === "\n" ? current.length - 1 : current.lastIndexOf(" ");
      const cut = space > 0 ? space : current.length - 1;
      lines.push(current.slice(0, cut));
      current = current.slice(cut).trimStart();
    }
  }
  return [...lines, current];
}

function edges([x, y, width, height], inset, topLeft, bottomRight) {
  const [left, top, right, bottom] = [x + inset, y + inset, x + width - inset, y + height - inset];
  return [
    line(`M${left} ${bottom}V${top}H${right}`, topLeft),
    line(`M${left} ${bottom}H${right}V${top}`, bottomRight),
  ];
}

/** 5.1.1.1.2 */
export const sunken = (area) => edges(area, 0.5, COLOUR.black, COLOUR.shadow);

/** 5.1.1.1.3 */
export const lifted = (area) => el("g", { class: "lift" }, sunken(area), edges(area, 1.5, COLOUR.shadow, COLOUR.black));

/** 5.1.1.1.4 */
export const outlined = (area) => edges(area, 0.5, COLOUR.medium_grey, COLOUR.medium_grey);

/** 5.1.1.3 */
export const flashingFrame = ([x, y, width, height], classes = "flash") =>
  rect([x + 1, y + 1, width - 2, height - 2], "none", { stroke: COLOUR.yellow, "stroke-width": 2, class: classes });
