// The laboratory's reading of what people type, its sentences and its scales.
import { deepStrictEqual as equal, match, ok, throws } from "node:assert";
import { CROWD, EXAMPLES } from "../../book/scripts/logic/laboratory/examples.js";
import { findingsOf } from "../../book/scripts/logic/laboratory/findings.js";
import { printedFor } from "../../book/scripts/logic/laboratory/printed.js";
import { CROWDS, reachFor, stairsOf } from "../../book/scripts/logic/laboratory/scales.js";
import { areaInCommon, onTheEnding, onTheHypothesis } from "../../book/scripts/logic/laboratory/sentences.js";
import { addressOf, readAddress, readValue, usualSetting } from "../../book/scripts/logic/laboratory/setting.js";
import { odds, percent } from "../../book/scripts/logic/laboratory/writing.js";

const [DELTA, GAMMA] = EXAMPLES.Model.letters;
const at = (address) => findingsOf(readAddress(address).setting);

Deno.test("a value may be typed in any usual way", () => {
  for (const typed of ["0.25", " .25 ", "0,25", "1/4", "25%", "¼", "2.5e-1", "０.２５"]) {
    equal(readValue(DELTA, typed), 0.25, typed);
  }
  for (const typed of ["5000", "5,000", "5 000", "5.000", "5e3"]) equal(readValue(CROWD, typed), 5000, typed);
  equal(readValue(GAMMA, "1.250"), 1.25);
});

Deno.test("a value that will not do is refused by its letter, and quoted", () => {
  for (const typed of ["0", "1.01", "-0.5", "abc", "NaN", "Infinity", "1/0", "<b>"]) {
    throws(() => readValue(DELTA, typed), (error) => error.message.includes(`1, and “${typed}” is not`));
  }
  for (const typed of ["1", "2.5", "10001", "1e99"]) throws(() => readValue(CROWD, typed), /N must be a whole/);
  throws(() => readValue(GAMMA, " "), /γ must be a number above 0, and it has been left empty/);
});

Deno.test("an address gives back its setting, to the last digit", () => {
  for (const example of Object.keys(EXAMPLES)) {
    const setting = usualSetting(example);
    for (const { name } of EXAMPLES[example].letters) setting.values[name] = 1 / 7;
    equal(readAddress(addressOf(setting)), { setting, complaints: [] });
  }
  const setting = readAddress("delta=1e-7&gamma=1e21").setting;
  equal(readAddress(addressOf(setting)).setting, setting);
});

Deno.test("an address keeps its good parts, and names each bad one", () => {
  const { setting, complaints } = readAddress("model=pearce&p=x&r=0.9&rho=1&N=50&utm_source=a&project");
  equal(setting.values, { ...usualSetting("pearce").values, r: 0.9, n: 50 });
  equal(complaints.length, 2);
  match(complaints.join(), /p must be .*“x”.*no “rho”/);
  for (const name of ["toString", "__proto__", ""]) {
    match(readAddress(`model=${name}`).complaints[0], /no model called/);
  }
});

Deno.test("a setting with no picture says why", () => {
  throws(() => at("model=pearce&q1=0.6&q2=0.41"), /q₁ \+ q₂ must be at most 1/);
  ok(at("model=pearce&q1=0.07&q2=0.93"));
  throws(() => at("theta2=0"), /everybody hears/);
  throws(() => at("gamma=1e-9&theta2=1e-9"), /too small to compute/);
});

Deno.test("it speaks of the hypothesis only outside it, and is not misled by rounding", () => {
  for (let k = 1; k <= 100; k++) {
    equal(onTheHypothesis(at(`model=daley_kendall&alpha=${k / 100}&n=2`)), "");
  }
  equal(onTheHypothesis(at("gamma=0.1&theta1=0.3&theta2=0.8&n=2")), "");
  match(onTheHypothesis(at("theta2=0.99")), /θ = −0.01 is outside/);
  match(onTheHypothesis(at("theta2=2.0001")), /θ = 1.0001 is outside/);
});

Deno.test("the bell's fit improves with the crowd, and worsens as stubbornness breaks it", () => {
  const fits = (addresses) => addresses.map((address) => areaInCommon(at(address)));
  const [tiny, small, large] = fits(["n=5", "n=50", "n=5000"]);
  ok(tiny < small && small < large && 0.99 < large && large <= 1);
  const [usual, stubborn] = fits(["0.5", "1/7"].map((alpha) => `model=maki_thompson&n=1000&alpha=${alpha}`));
  ok(stubborn < usual - 0.1);
  match(onTheEnding(at("delta=0.01&n=2000")), /well above 9,900/);
});

Deno.test("the paper's decimals stand beside its own models alone", () => {
  equal(printedFor(at("model=kawachi&alpha=1&beta=1&gamma=1&theta=1").model).x_infinity, "0.284668");
  for (const address of ["delta=0.99", "theta2=2", "gamma=0.5&theta2=0.5"]) equal(printedFor(at(address).model), {});
});

Deno.test("no chance is rounded to never or to always", () => {
  equal([1e-9, 0.00034, 0.2032, 0.99999].map(percent), ["under 0.0001%", "0.034%", "20.3%", "over 99.9%"]);
  equal([0.4, 0.00256].map(odds), ["40.0%", "1 in 390"]);
});

Deno.test("an axis holds still during a drag, unless the picture would be cut off", () => {
  equal(reachFor(1, 20, true), 20);
  equal(reachFor(10, 20, false), 20);
  equal(reachFor(1, 20, false), 1.2);
  equal(reachFor(21, 20, true), 25);
});

Deno.test("stairs keep the area of a law, and N's slider only rises", () => {
  equal(stairsOf([0.1, 0.3, 0.6], 2), [[-0.5, 0], [-0.5, 0.2], [1.5, 0.2], [1.5, 0.6], [2.5, 0.6], [2.5, 0]]);
  ok(CROWDS[0] === 2 && CROWDS.every((size, k) => k === 0 || size > CROWDS[k - 1]));
});
