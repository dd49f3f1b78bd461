// Exact ratios as [numerator, denominator] of BigInt. The denominator is positive, and not reduced.

const ZERO = [0n, 1n];
const ONE = [1n, 1n];

const whole = (number) => [BigInt(number), 1n];
const plus = ([a, b], [c, d]) => (b === d ? [a + c, b] : [a * d + c * b, b * d]);
const minus = (left, [c, d]) => plus(left, [-c, d]);
const times = ([a, b], [c, d]) => [a * c, b * d];
const over = ([a, b], [c, d]) => [a * d, b * c]; // Precondition: the divisor is positive.
const below = ([a, b], [c, d]) => a * d < c * b;
const same = ([a, b], [c, d]) => a * d === c * b;
const lesser = (left, right) => (below(right, left) ? right : left);
const greater = (left, right) => (below(left, right) ? right : left);
const floor = ([a, b]) => a / b - (a % b < 0n ? 1n : 0n);
const ceiling = ([a, b]) => -floor([-a, b]);
const tenTo = (power) => (power < 0 ? [1n, 10n ** BigInt(-power)] : [10n ** BigInt(power), 1n]);

// Floats are only for pixels. Both conversions keep nine binary places below a pixel of any screen.
const PRECISION = 2 ** 24;
const toFloat = ([a, b]) => Number((a * BigInt(PRECISION)) / b) / PRECISION;
const fromFloat = (number) => [BigInt(Math.round(number * PRECISION)), BigInt(PRECISION)];

/** Reads "12", "-1.5" or "10/3". Null for anything else. */
function parse(text) {
  const decimal = /^(-?)(\d*)(?:\.(\d*))?$/.exec(text ?? "");
  if (decimal && (decimal[2] || decimal[3])) {
    const places = decimal[3] ?? "";
    return [BigInt(decimal[1] + decimal[2] + places), 10n ** BigInt(places.length)];
  }
  const ratio = /^(-?\d+)\/(0*[1-9]\d*)$/.exec(text ?? "");
  return ratio && [BigInt(ratio[1]), BigInt(ratio[2])];
}

function reduced([a, b]) {
  let [common, rest] = [b, a < 0n ? -a : a];
  while (rest) [common, rest] = [rest, common % rest];
  return [a / common, b / common];
}

/** How many places write every multiple of 1/denominator; -1 if no number of them does. */
function decimalPlaces(denominator) {
  let places = 0;
  for (; denominator > 1n; places++) {
    const factor = [10n, 5n, 2n].find((divisor) => denominator % divisor === 0n);
    if (!factor) return -1;
    denominator /= factor;
  }
  return places;
}

/** The exact value, with its thousands set apart; "a/b" where no decimal is exact. */
function exactText(value, leastPlaces = 0) {
  const [a, b] = reduced(value);
  const needed = decimalPlaces(b);
  if (needed < 0) return `${a}/${b}`;
  const places = Math.max(needed, leastPlaces);
  const digits = String(((a < 0n ? -a : a) * 10n ** BigInt(places)) / b).padStart(places + 1, "0");
  const units = digits.slice(0, digits.length - places).replace(/\B(?=(\d{3})+$)/g, ",");
  return (a < 0n ? "\u2212" : "") + units + (places ? `.${digits.slice(-places)}` : "");
}

const isWhole = ([a, b]) => a % b === 0n;
const moneyText = (value) => exactText(value, isWhole(value) ? 0 : 2);
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
