// @ts-check
// Gauss–Legendre quadrature, with its nodes found by Newton's method.

const POINTS = 20;

/** The integral of f from 0 to 1 is the sum of weight × f(node). */
export const RULE = Array.from({ length: POINTS }, (_, k) => {
  let x = Math.cos(Math.PI * (k + 0.75) / (POINTS + 0.5)); // close to a root
  for (let step = 0; step < 5; step++) {
    const { height, slope } = legendre(x);
    x -= height / slope;
  }
  const { slope } = legendre(x);
  return { node: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
});

/**
 * The Legendre polynomial of degree POINTS, by its recurrence.
 * @param {number} x
 */
function legendre(x) {
  let before = 1;
  let height = x;
  for (let degree = 2; degree <= POINTS; degree++) {
    const next = ((2 * degree - 1) * x * height - (degree - 1) * before) / degree;
    before = height;
    height = next;
  }
  return { height, slope: POINTS * (x * height - before) / (x * x - 1) };
}

/**
 * Nodes and weights from 0 to `end`, for an integrand that changes fastest at the two ends.
 * The panels halve in width towards each. The second half mirrors the first, so that the time
 * that is `left` needs no subtraction where it is small.
 * @param {number} end
 * @param {number} steepness the fastest rate in the integrand
 */
export function nodesUpTo(end, steepness) {
  const nodes = [];
  let start = 0;
  for (let halvings = Math.ceil(Math.log2(1 + end * steepness)); halvings >= 0; halvings--) {
    const edge = end / 2 / 2 ** halvings;
    const width = edge - start;
    for (const { node, weight } of RULE) {
      const time = start + width * node;
      nodes.push({ time, left: end - time, weight: width * weight });
      nodes.push({ time: end - time, left: time, weight: width * weight });
    }
    start = edge;
  }
  return nodes;
}
