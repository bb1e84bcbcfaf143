import assert from "node:assert/strict";
import { basisOf } from "../../book/scripts/logic/cells.js";
import { fingerprint } from "../../book/scripts/logic/fingerprint.js";
import { gapsIn } from "../../book/scripts/logic/gaps.js";
import { orphansIn, shelfId, shelvedPictures } from "../../book/scripts/logic/outputs.js";
import { cell, CODE, page, right, tried } from "./examples.js";

const PLOT = { kind: "display", text: "<Figure>" };
const VERDICT = { kind: "display", text: "Right." };
const PASSED = tried(CODE, right("Right.", { code: { starter: fingerprint("good") } }));

// What is said of an exercise that holds `source`, and shows the outputs of the code that `ran`.
function said({ source = "good", ran = source, outputs = [PLOT, VERDICT], work = PASSED, stale }) {
  const basis = basisOf([cell("starter", "...", { source: ran })]);
  const starter = { ...cell("starter", "...", { source }), basis, outputs: [] };
  const check = { ...cell("check", "check()", { tags: ["self-check"] }), outputs, stale };
  const cells = source === "..." ? work.cells : { starter: { source } };
  const gaps = gapsIn([starter, check], [{ ...CODE, shortLabel: "1.1" }], { ...work, cells });
  return gaps.map(({ text }) => text).join();
}

Deno.test("nothing is said of an exercise that is whole, blank or never checked", () => {
  assert.equal(said({}), "");
  assert.equal(said({ source: "...", outputs: [] }), "");
  assert.equal(said({ source: "draft", outputs: [], work: page() }), "");
});

Deno.test("a verdict needs the output of the run that earned it", () => {
  const missing = /^1.1: the output .* is missing/;
  assert.match(said({ outputs: [] }), missing);
  assert.match(said({ outputs: [{ ...VERDICT, isAlone: true }] }), missing);
  assert.match(said({ outputs: [{ ...VERDICT, text: "Not yet attempted" }] }), missing);
  assert.match(said({ ran: "other code that passed" }), missing);
  assert.match(said({ outputs: [{ ...PLOT, isLost: true }, VERDICT] }), /plot is not kept/);
  assert.match(said({ stale: "Out of date: the code above has changed." }), /code above has changed/);
});

Deno.test("code that has changed, or is set aside, is owned up to", () => {
  assert.match(said({ source: "draft", ran: "good" }), /has no verdict/);
  const cells = { other: { source: "good", rivalOf: "starter" } };
  assert.match(said({ source: "...", work: { ...PASSED, cells } }), /set aside/);
});

Deno.test("a shelved output and its pictures last as long as its code", () => {
  const output = (pictures) => ({ shown: [{ ...PLOT, pictures }, VERDICT] });
  const [kept, gone] = [shelfId("check", "kept"), shelfId("another", "gone")];
  const outputs = { check: output("now"), [kept]: output("old"), [gone]: output("older") };
  const work = page({ cells: { other: { source: "kept", rivalOf: "starter" } }, outputs });
  assert.deepEqual(orphansIn(work), [gone]);
  assert.deepEqual(shelvedPictures("check", work), ["old"]);
});
