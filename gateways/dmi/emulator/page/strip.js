// The demo's strip of the line: the train, and the balises and signals around it. It is drawn in pixels.

import { COLOUR, el, line, nodes, rect, shape, text } from "./svg.js";

const METRES_PER_PX = 2.4;
const BEHIND_SHARE = 0.2;
const POST_M = 250;
const RAIL = 56;
const ASPECTS = { stop: "#e02020", proceed: "#20c050", caution: COLOUR.yellow };

const strip = document.getElementById("strip");

/** Its nose is at the open cab. `position_m` is the front of cab A. */
function train(desk, x) {
  const [a, b] = [x(desk.position_m), x(desk.position_m - desk.length_m)];
  const [front, rear] = desk.cab === "B" ? [b, a] : [a, b];
  const nose = Math.sign(front - rear) * Math.min(8, Math.abs(front - rear));
  return el("g", { id: "train", "data-cab": desk.cab }, shape(`M${rear} ${RAIL - 3}v-12H${front - nose}l${nose} 7v5Z`, COLOUR.grey));
}

export function showStrip(desk, track) {
  strip.classList.toggle("shown", Boolean(desk && track));
  if (!desk || !track) return;
  const width = strip.clientWidth;
  const span = width * METRES_PER_PX;
  const start = desk.cab === "B" ? desk.position_m - desk.length_m - (1 - BEHIND_SHARE) * span : desk.position_m - BEHIND_SHARE * span;
  const x = (metres) => (metres - start) / METRES_PER_PX;
  const near = (metres) => metres > start - 50 && metres < start + span + 50;
  const small = { height: 9, anchor: "middle", fill: COLOUR.medium_grey };
  const posts = [];
  for (let metres = Math.ceil(start / POST_M) * POST_M; near(metres); metres += POST_M) {
    posts.push(line(`M${x(metres)} ${RAIL}v12`, COLOUR.dark_grey), text(x(metres), RAIL + 20, `${metres} m`, small));
  }
  strip.replaceChildren(
    ...nodes([
      posts,
      line(`M0 ${RAIL}H${width}`, COLOUR.medium_grey, 2),
      track.balises_m.filter(near).map((metres) => rect([x(metres) - 2, RAIL + 2, 4, 5], COLOUR.yellow, { class: "balise" })),
      track.signals
        .filter((signal) => near(signal.at_m))
        .map(({ at_m: metres, aspect, label }) => [
          line(`M${x(metres)} ${RAIL}V26`, COLOUR.medium_grey, 1.5),
          el("circle", { class: "signal", "data-aspect": aspect, cx: x(metres), cy: 25, r: 6, fill: ASPECTS[aspect] }),
          text(x(metres), 9, label, small),
        ]),
      train(desk, x),
    ]),
  );
}
