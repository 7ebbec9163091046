// Reads the columns that viz/report/packed_column.hpp writes.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const DIGIT_VALUES = Uint8Array.from({ length: 128 }, (_, code) =>
  DIGITS.indexOf(String.fromCharCode(code)),
);
export const TWO_TO_32 = 2 ** 32;
/** Ten digits of five bits are exact in a double. */
const SAFE_DIGITS = 10;

/** @param {string} digits */
function longStep(digits) {
  const value = [...digits].reduceRight(
    (sum, digit) => sum * 32n + BigInt(DIGITS.indexOf(digit) % 32),
    0n,
  );
  return value % 2n ? -(value / 2n) : value / 2n;
}

/**
 * @param {string} text
 * @param {(step: number | bigint, index: number) => void} take Gets each value less the one before.
 * @returns {number} How many values there are.
 */
function readSteps(text, take) {
  let count = 0;
  for (let at = 0, first = 0, value = 0, place = 1; at < text.length; at++) {
    const digit = DIGIT_VALUES[text.charCodeAt(at)];
    value += (digit & 31) * place;
    place *= 32;
    if (digit >= 32) continue;
    if (at - first >= SAFE_DIGITS) take(longStep(text.slice(first, at + 1)), count++);
    else take(value % 2 ? (1 - value) / 2 : value / 2, count++);
    first = at + 1;
    value = 0;
    place = 1;
  }
  return count;
}

/** @param {string} text Values past 2^53 come out rounded. */
export function unpackNumbers(text) {
  const values = new Float64Array(text.length);
  let value = 0;
  return values.subarray(
    0,
    readSteps(text, (step, index) => (values[index] = value += Number(step))),
  );
}

/**
 * Sums the steps in 32-bit halves, since making a bigint of each would be slow.
 * @param {string} text
 */
export function unpackTicks(text) {
  const halves = new Uint32Array(2 * text.length);
  let [low, high] = [0, 0];
  const count = readSteps(text, (step, index) => {
    if (typeof step === "bigint") high += Number(step >> 32n);
    low += typeof step === "bigint" ? Number(BigInt.asUintN(32, step)) : step;
    const carry = Math.floor(low / TWO_TO_32);
    halves[2 * index] = low -= carry * TWO_TO_32;
    halves[2 * index + 1] = high += carry;
  });
  return new BigInt64Array(halves.buffer, 0, count);
}

/**
 * @param {BigInt64Array} times In order from `low` to `high`.
 * @param {bigint} time
 * @returns {number} The index of the first that is later than `time`, or `high`.
 */
export function firstAfter(times, time, low = 0, high = times.length) {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}
